/** The inputs that an action calls for. A field that is not listed here is a line of text. */
import {
  linesOf,
  preview,
  VEHICLES,
  type Action,
  type CommandType,
  type Intent,
  type Post,
  type State,
} from '../../protocol/index.js';
import { isKey, t, type Key } from '../i18n/index.js';
import { lineName, named, postName } from '../section/words.js';
import { subjectOf } from './names.js';
import { read, type Kind, type Moment } from './read.js';

export interface Input {
  /** The command's field, and the input's own name: a list takes one input for each item. */
  field: string;
  name: string;
  kind: Kind;
  label: string;
  isNeeded: boolean;
  /** Seldom wanted, so it is folded away. */
  isFolded: boolean;
  choices?: [value: string, label: string][];
}

const KINDS: Record<string, Kind | undefined> = {
  train: 'train',
  lastTrain: 'train',
  lastVehicle: 'label',
  km: 'km',
  toKm: 'km',
  speedKmph: 'speed',
  pn: 'pn',
  readBack: 'heardPn',
  lastPns: 'heardPn',
  occurredAt: 'time',
  lastTrainAt: 'time',
  follower: 'train',
  lastSent: 'train',
  lastArrived: 'train',
  asks: 'count',
  grants: 'count',
  code: 'code',
  madeAt: 'time',
  theirPn: 'pn',
  answers: 'heardPn',
};

/** These have controls of their own. */
const DRAWN_APART = ['trains', 'particulars'];
const LAST_TRAINS = ['lastSent', 'lastArrived'];
const ALWAYS_SHOWN = [...LAST_TRAINS, 'toKm', 'speedKmph', 'grants'];

/** Those that the engine would not refuse for what they are. */
function vehiclesFor({ command }: Action, state: State, post: Post): string[] {
  return VEHICLES.filter((vehicle) => {
    const intent = Object.assign({ train: '' }, command as Intent<CommandType>, { vehicle });
    const reason = preview(state, post, intent).refusal?.reason;
    return reason !== 'not-for-works' && reason !== 'no-passengers';
  });
}

function choicesOf(field: string, action: Action, state: State, post: Post): Input['choices'] {
  if (field === 'line') return linesOf(state.layout).map((line) => [line, lineName(line)]);
  if (field === 'vehicle') {
    return vehiclesFor(action, state, post).map((each) => [each, named('vehicle', each)]);
  }
  if (field === 'kind') return ['passenger', 'goods'].map((kind) => [kind, named('kind', kind)]);
  return undefined;
}

/** Both are asked for even if the record has no train that way, since the record may be wrong. */
function statesLastTrains(action: Action, { messages }: State): boolean {
  const { type, re } = subjectOf(action);
  const about = type === 'message.accept' ? messages.find(({ id }) => id === re)?.type : type;
  return about === 'restoration.propose';
}

/** In a log, `post` may be another's, and a number of theirs must not be taken for the SM's own. */
function labelOf(field: string, { type }: Action, { alone, layout }: State, post: Post): string {
  const [heard, special] = [`heard.${field}`, `field.${type}.${field}`];
  if (alone && alone.post !== post && isKey(heard))
    return t(heard, { post: postName(post, layout) });
  return isKey(special) ? t(special) : named('field', field);
}

export function inputsOf(action: Action, state: State, post: Post): Input[] {
  const { needs, optional, lastPnsOf = [] } = action;
  const stated = statesLastTrains(action, state) ? LAST_TRAINS : [];
  const fields = [...new Set([...stated, ...needs, ...optional])].filter(
    (field) => !DRAWN_APART.includes(field),
  );
  // On the telephone a number is repeated before the answer's own is given.
  const placeOfField = (field: string): number =>
    field === 'toKm'
      ? needs.indexOf('km') + 0.5
      : field === 'pn'
        ? fields.length
        : fields.indexOf(field);
  return [...fields]
    .sort((one, other) => placeOfField(one) - placeOfField(other))
    .flatMap((field): Input[] => {
      const isNeeded = needs.includes(field);
      const input = {
        field,
        name: field,
        kind: KINDS[field] ?? 'text',
        label: labelOf(field, action, state, post),
        isNeeded,
        // An entry from paper is seldom of this moment, so its time is in view.
        isFolded: !isNeeded && !ALWAYS_SHOWN.includes(field) && action.type !== 'offline.enter',
        choices: choicesOf(field, action, state, post),
      };
      if (field !== 'lastPns') return [input];
      return lastPnsOf.map(({ train, seq }) => ({
        ...input,
        name: `${field} ${seq}`,
        label: t('field.lastPns', { train }),
      }));
    });
}

export type Typed = Partial<Record<string, string>>;
export type Faults = Partial<Record<string, Key>>;

export function readInputs(
  inputs: readonly Input[],
  typed: Typed,
  moment: Moment,
): { values: Record<string, unknown>; faults: Faults } {
  const values: Record<string, unknown> = {};
  const faults: Faults = {};
  for (const { field, name, kind, isNeeded } of inputs) {
    const text = typed[name] ?? '';
    if (!isNeeded && text.trim() === '') continue;
    const reading = read(kind, text, moment);
    if ('fault' in reading) faults[name] = reading.fault;
    else if (name === field) values[field] = reading.value;
    else values[field] = [values[field] ?? [], reading.value].flat();
  }
  return { values, faults };
}
