/** The staff's moves played on the engine alone, with no server. */
import { randomBytes, randomInt } from 'node:crypto';
import {
  decide,
  rulebookOf,
  type Acceptance,
  type DraftEntry,
  type State,
} from '../../../protocol/index.js';
import { staffAt } from '../network.js';
import { filledIn, nextMove, type Move, type Routine } from './moves.js';

export interface Rehearsed {
  move: Move;
  entry: DraftEntry;
  receipt: Acceptance;
}

export const newId = (): string => randomBytes(12).toString('hex');

export function rehearse(state: State, routine: Routine): Rehearsed {
  const move = nextMove(state, routine);
  const body = filledIn(move, state);
  const at = new Date().toISOString();
  const command = { ...body, id: newId(), section: state.layout.id, sentAt: at };
  const { entry, receipt } = decide(state, command, {
    at,
    by: { post: move.by, staff: staffAt(move.by) },
    name: move.by,
    rulebook: rulebookOf(state.layout),
    random: randomInt,
  });
  if (entry && receipt.ok) return { move: { ...move, body }, entry, receipt };
  throw new Error(`The staff's ${body.type} was refused: ${JSON.stringify(receipt)}`);
}
