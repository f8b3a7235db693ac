import type { Alone } from '../../schemas/procedures/alone.js';
import type { State } from '../../schemas/state.js';
import { sure } from '../../state/queries.js';

export const aloneIn = ({ alone }: State): Alone => sure(alone, 'log of its own');

export function changeAlone(state: State, change: Partial<Alone>): void {
  state.alone = { ...aloneIn(state), ...change };
}

/** The other end may now take every conditional Line Clear for cancelled, so none is used or entered. */
export function giveUpConditional(state: State): void {
  const { sent } = aloneIn(state);
  changeAlone(state, { held: null, lastIn: null, sent: sent && { ...sent, used: null } });
}
