/** SR 6.02.1 as a path: into temporary single line working, and out of it. */
import { controllerOf, gatemanOf, masterOf, type Post, type State } from '../../protocol/index.js';

export interface Stage {
  name: 'blocked' | 'reopened' | 'sanctioned' | 'agreed' | 'gates-told' | 'first-train';
  isDone: boolean;
  /** Who must act, if it is one of the others or may be. */
  awaits: Post[];
}

function changeTo(state: State, method: 'tsl' | 'normal', isInForce: boolean): Stage[] {
  const { layout, working, messages, gates } = state;
  const isSanctioned = isInForce || working.sanctions.some((each) => each.method === method);
  const proposals = messages.filter(({ type }) => type === 'working.propose');
  const untold = layout.gates.filter(({ id }) =>
    gates.some((gate) => gate.id === id && gate.noticeDue && !gate.unreachable),
  );
  const isOnItsWay = (id: string): boolean =>
    messages.some((message) => message.type === 'gate.inform' && message.data.gate === id);
  const gatesTold: Stage = {
    name: 'gates-told',
    isDone: isInForce && untold.length === 0,
    awaits: untold.map((gate) => (isOnItsWay(gate.id) ? gatemanOf(gate.id) : masterOf(gate))),
  };
  return [
    { name: 'sanctioned', isDone: isSanctioned, awaits: [controllerOf(layout)] },
    { name: 'agreed', isDone: isInForce, awaits: proposals.map(({ data }) => data.to) },
    ...(gates.length > 0 ? [gatesTold] : []),
  ];
}

/** Undefined when no such change is under way. */
export function pathOf(state: State): { way: 'into' | 'out'; stages: Stage[] } | undefined {
  const { layout, blocks, working, lines, gates } = state;
  const { tsl } = working;
  if (layout.lines !== 'double') return undefined;
  if (blocks.length === 0) {
    if (!tsl && !gates.some(({ noticeDue, unreachable }) => noticeDue && !unreachable)) return;
    const reopened: Stage = { name: 'reopened', isDone: true, awaits: [] };
    return { way: 'out', stages: [reopened, ...changeTo(state, 'normal', !tsl)] };
  }
  if (new Set(blocks.map(({ line }) => line)).size > 1) return undefined;
  const isInForce = tsl !== null && tsl.line !== blocks[0]?.line;
  if (isInForce && lines.some(({ line, proven }) => line === tsl.line && proven)) return undefined;
  return {
    way: 'into',
    stages: [
      { name: 'blocked', isDone: true, awaits: [] },
      ...changeTo(state, 'tsl', isInForce),
      { name: 'first-train', isDone: false, awaits: [] },
    ],
  };
}
