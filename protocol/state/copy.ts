import type { State } from '../schemas/state.js';

/** Not a spread: a spread object that then gains a key takes a new shape each time, in Node 20. */
const shallow = <Value extends object>(value: Value): Value => Object.assign({}, value);

/**
 * A state that `apply` may change. Whatever rules only ever replace, such as a duty, an authority
 * or a message's data, is shared with the old one. Its types are read-only, and the tests freeze it.
 */
export const copyOf = (state: State): State => ({
  format: state.format,
  seq: state.seq,
  layout: state.layout,
  duty: state.duty,
  working: {
    tsl: state.working.tsl && shallow(state.working.tsl),
    failure: state.working.failure,
    changedSeq: state.working.changedSeq,
    leftNormalSeq: state.working.leftNormalSeq,
    sanctions: state.working.sanctions,
  },
  lines: state.lines.map((line) => ({
    line: line.line,
    proven: line.proven,
    reopened: line.reopened,
    lastArrival: line.lastArrival,
    lineClears: line.lineClears,
  })),
  blocks: state.blocks,
  trains: state.trains.map(shallow),
  gates: state.gates.map((gate) => ({
    id: gate.id,
    holds: gate.holds.map(shallow),
    reported: gate.reported,
    noticeDue: gate.noticeDue,
    defective: gate.defective,
    unreachable: gate.unreachable,
  })),
  messages: state.messages.map(shallow),
  standing: state.standing,
  equipment: state.equipment,
  calls: state.calls,
  alone: state.alone,
  offline: state.offline,
  episodes: state.episodes,
  danger: state.danger && shallow(state.danger),
  lastMovement: state.lastMovement,
  lastArrival: state.lastArrival,
  failedReadBacks: state.failedReadBacks,
  losses: state.losses,
  serials: state.serials,
  unprinted: state.unprinted,
  lastPnSeqs: state.lastPnSeqs,
  sealed: state.sealed,
});

/** The same record, with one key set. */
export function withKey<Value>(
  record: Readonly<Record<string, Value>>,
  key: string,
  value: NoInfer<Value>,
): Record<string, Value> {
  const next: Record<string, Value> = shallow(record);
  next[key] = value;
  return next;
}
