/** SR 6.02.1 as a path: into temporary single line working, and out of it. */
import {
  controllerOf,
  gatemanOf,
  masterOf,
  unsettledIn,
  type Post,
  type State,
  type StretchView,
} from '../../protocol/index.js';
import { awaitedIn } from '../section/stretch.js';

export interface Stage {
  name:
    | 'blocked'
    | 'reopened'
    | 'sanctioned'
    | 'agreed'
    | 'ends-agreed'
    | 'followed'
    | 'gates-told'
    | 'first-train';
  isDone: boolean;
  /** Who must act, if it is one of the others or may be. */
  awaits: Post[];
}

type Change = 'tsl' | 'normal';

function sanctionOf({ layout, working }: State, method: Change, isAgreed: boolean): Stage {
  const isDone = isAgreed || working.sanctions.some((each) => each.method === method);
  return { name: 'sanctioned', isDone, awaits: [controllerOf(layout)] };
}

/** SR 6.02.1(3): the two ends of a stretch agree first, and then each of its sections. */
function agreement(
  state: State,
  stretch: StretchView | undefined,
  method: Change,
  holdsIn: (register: State) => boolean,
): Stage[] {
  if (!stretch) {
    const proposals = state.messages.filter(({ type }) => type === 'working.propose');
    return [
      sanctionOf(state, method, holdsIn(state)),
      { name: 'agreed', isDone: holdsIn(state), awaits: proposals.map(({ data }) => data.to) },
    ];
  }
  const { whole, sections } = stretch;
  const isDone = holdsIn(whole) && sections.every(holdsIn);
  return [
    sanctionOf(whole, method, holdsIn(whole)),
    { name: 'ends-agreed', isDone: holdsIn(whole), awaits: awaitedIn(whole) },
    { name: 'followed', isDone, awaits: unsettledIn(stretch).flatMap(awaitedIn) },
  ];
}

function telling({ layout, messages, gates }: State, isInForce: boolean): Stage[] {
  if (gates.length === 0) return [];
  const untold = layout.gates.filter(({ id }) =>
    gates.some((gate) => gate.id === id && gate.noticeDue && !gate.unreachable),
  );
  const isOnItsWay = (id: string): boolean =>
    messages.some((message) => message.type === 'gate.inform' && message.data.gate === id);
  const awaits = untold.map((gate) => (isOnItsWay(gate.id) ? gatemanOf(gate.id) : masterOf(gate)));
  return [{ name: 'gates-told', isDone: isInForce && untold.length === 0, awaits }];
}

/** For a section, with its stretch if it has one. Undefined when no such change is under way. */
export function pathOf(
  state: State,
  stretch?: StretchView,
): { way: 'into' | 'out'; stages: Stage[] } | undefined {
  const { layout, lines, gates } = state;
  if (layout.lines !== 'double') return undefined;
  const registers = stretch ? [stretch.whole, ...stretch.sections] : [state];
  const blocks = registers.flatMap((register) => register.blocks);
  const changeTo = (method: Change, holdsIn: (register: State) => boolean): Stage[] => [
    ...agreement(state, stretch, method, holdsIn),
    ...telling(state, holdsIn(state)),
  ];
  if (blocks.length === 0) {
    const isDouble = ({ working }: State): boolean => !working.tsl;
    const isUntold = gates.some(({ noticeDue, unreachable }) => noticeDue && !unreachable);
    if (registers.every(isDouble) && !isUntold) return undefined;
    const reopened: Stage = { name: 'reopened', isDone: true, awaits: [] };
    return { way: 'out', stages: [reopened, ...changeTo('normal', isDouble)] };
  }
  if (new Set(blocks.map(({ line }) => line)).size > 1) return undefined;
  const isSingle = ({ working: { tsl } }: State): boolean =>
    tsl !== null && tsl.line !== blocks[0]?.line;
  const isProven = lines.some(({ line, proven }) => line === state.working.tsl?.line && proven);
  if (isSingle(state) && isProven) return undefined;
  return {
    way: 'into',
    stages: [
      { name: 'blocked', isDone: true, awaits: [] },
      ...changeTo('tsl', isSingle),
      { name: 'first-train', isDone: false, awaits: [] },
    ],
  };
}
