/** A railway's figures must agree with each other, and with those that it leaves as they are. */
import type { Fault } from '../schemas/faults.js';
import type { Rulebook } from './rulebook.js';

type Path = Fault['path'];

/** A speed in a clear view, then the same in a poor one. */
const VIEWS: [group: Path, clear: string, poor: string][] = [
  [['speedsKmph'], 'signalFailureFirstTrain', 'signalFailurePoorView'],
  [['speedsKmph'], 'ibsAtOn', 'ibsPoorView'],
  [['speedsKmph'], 'relief', 'reliefPoorView'],
  [['noCommunication', 'automatic'], 'speedKmph', 'poorViewKmph'],
  [['noCommunication', 'absolute'], 'speedKmph', 'poorViewKmph'],
  [['noCommunication', 'singleLine'], 'speedKmph', 'poorViewKmph'],
];

export const isKeyed = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce((value, key) => (isKeyed(value) ? value[key] : undefined), root);

/** A figure that is among `known` faults is compared with nothing. */
export function* viewFaults(input: unknown, base: Rulebook, known: Fault[]): Generator<Fault> {
  const faulty = new Set(known.map(({ path }) => path.join('.')));
  for (const [group, clearKey, poorKey] of VIEWS) {
    const read = (key: string): { path: Path; isOwn: boolean; kmph: number } => {
      const path = [...group, key];
      const own = valueAt(input, path);
      const kmph = faulty.has(path.join('.')) ? NaN : Number(own ?? valueAt(base, path));
      return { path, isOwn: own !== undefined, kmph };
    };
    const [clear, poor] = [read(clearKey), read(poorKey)];
    if (!(poor.kmph > clear.kmph)) continue;
    yield poor.isOwn
      ? {
          path: poor.path,
          message: `is ${poor.kmph}, above the ${clear.kmph} km/h of ${clearKey}: a speed in poor view must be no higher than in a clear one`,
        }
      : {
          path: clear.path,
          message: `is ${clear.kmph}, below the ${poor.kmph} km/h that ${base.id} allows in poor view: give ${poorKey} too, as ${clear.kmph} or less`,
        };
  }
}
