/** What the network file's signals govern. */
import { APPROACH_SIGNAL_KINDS, SIGNAL_KINDS } from '../constants.js';
import type { Layout, SignalLayout } from '../schemas/network.js';
import type { SignalFacts } from '../schemas/parts.js';
import type { Direction, Line } from '../schemas/primitives.js';
import { directionFrom, masterOf, opposite, usualLine } from './layout.js';

export const isApproach = ({ kind }: Pick<SignalLayout, 'kind'>): boolean =>
  APPROACH_SIGNAL_KINDS.some((each) => each === kind);

export const signalOf = ({ signals }: Layout, id: string): SignalLayout | undefined =>
  signals?.find((signal) => signal.id === id);

/** The direction of the trains that obey it. */
export function directionAt(layout: Layout, signal: SignalLayout): Direction {
  const outwards = directionFrom(layout, masterOf(signal));
  return isApproach(signal) ? opposite(outwards) : outwards;
}

export const lineAt = (layout: Layout, signal: SignalLayout): Line =>
  usualLine(layout, directionAt(layout, signal));

const isStarter = (signal: SignalLayout): boolean => !isApproach(signal) && signal.kind !== 'ibs';
const rankOf = ({ kind }: SignalLayout): number => SIGNAL_KINDS.findIndex((each) => each === kind);

/** The furthest kind of starter that the file lists at a station lets trains into the section. */
export const isLastStop = ({ signals = [] }: Layout, signal: SignalLayout): boolean =>
  isStarter(signal) &&
  !signals.some(
    (other) =>
      other.station === signal.station && isStarter(other) && rankOf(other) > rankOf(signal),
  );

/** The intermediate block signal that such a train obeys. A wrong-line train obeys none. */
export const ibsFor = (
  layout: Layout,
  { direction, wrongLine }: { direction: Direction; wrongLine: boolean },
): SignalLayout | undefined =>
  layout.signals?.find(
    (signal) => !wrongLine && signal.kind === 'ibs' && directionAt(layout, signal) === direction,
  );

export const hasIbs = ({ signals }: Layout): boolean =>
  signals?.some(({ kind }) => kind === 'ibs') ?? false;

export const hasAxleCounters = (layout: Layout): boolean =>
  layout.axleCounters ?? (layout.system === 'automatic' || hasIbs(layout));

export const factsOf = (layout: Layout, signal: SignalLayout): SignalFacts => ({
  number: signal.number ?? signal.id,
  kind: signal.kind,
  station: signal.station,
  lastStop: isLastStop(layout, signal),
  points: [...(signal.points ?? [])],
  gates: (signal.gates ?? []).map(
    (id) => layout.gates.find((gate) => gate.id === id)?.number ?? id,
  ),
  stationLine: signal.stationLine ?? null,
});
