import { STATE_FORMAT } from '../constants.js';
import { dutyPostsOf, linesOf } from '../network/layout.js';
import type { Layout } from '../schemas/network.js';
import type { Line } from '../schemas/primitives.js';
import type { Gate, LineState, State } from '../schemas/state.js';

const unusedLine = (line: Line): LineState => ({
  line,
  proven: false,
  reopened: false,
  lastArrival: null,
  lineClears: [],
});

const unusedGate = (id: string, noticeDue: boolean): Gate => ({
  id,
  holds: [],
  reported: null,
  noticeDue,
  defective: false,
  unreachable: false,
});

/** The state of an empty register. */
export const initialState = (layout: Layout): State => ({
  format: STATE_FORMAT,
  seq: 0,
  layout,
  duty: [],
  working: { tsl: null, failure: null, changedSeq: 0, leftNormalSeq: 0, sanctions: [] },
  lines: linesOf(layout).map(unusedLine),
  blocks: [],
  trains: [],
  gates: layout.gates.map((gate) => unusedGate(gate.id, false)),
  messages: [],
  standing: [],
  equipment: { defects: [], disconnections: [], axleCounters: [], overruns: [] },
  calls: { arrived: [], gone: [] },
  alone: null,
  offline: { logs: [], spent: [], unsettled: null },
  episodes: { open: null, unreported: [], signedSeq: null },
  danger: null,
  lastMovement: null,
  lastArrival: null,
  failedReadBacks: [],
  losses: { reported: [], settled: null },
  serials: {},
  unprinted: {},
  lastPnSeqs: {},
  sealed: [],
});

/** Whether two layouts have the same ends, lines and system, and so are worked alike. */
export const isSameTrack = (one: Layout, other: Layout): boolean =>
  one.from.code === other.from.code &&
  one.to.code === other.to.code &&
  one.lines === other.lines &&
  one.system === other.system;

/** Moves a state on to another layout, keeping all that the two have in common. */
export function adoptLayout(state: State, layout: Layout): void {
  if (!isSameTrack(state.layout, layout)) state.lines = linesOf(layout).map(unusedLine);
  state.gates = layout.gates.map(
    ({ id }) =>
      state.gates.find((gate) => gate.id === id) ?? unusedGate(id, state.working.tsl !== null),
  );
  const posts = dutyPostsOf(layout);
  state.duty = state.duty.filter(({ post }) => posts.includes(post));
  state.layout = layout;
}
