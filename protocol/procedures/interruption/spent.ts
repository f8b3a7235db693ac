/** LR 15: a carried message is acted on once. An end never makes two in one minute. */
import type { Carried } from '../../schemas/procedures/alone.js';
import type { State } from '../../schemas/state.js';

const SPENT_KEPT = 200;

type Named = Pick<Carried, 'direction' | 'madeAt'>;

export const minuteOf = (at: string): number => Math.floor(Date.parse(at) / 60_000);

const nameOf = ({ direction, madeAt }: Named): string => `${direction} ${minuteOf(madeAt)}`;

export const isSpent = ({ offline }: State, message: Named): boolean =>
  offline.spent.includes(nameOf(message));

export function spend(state: State, message: Named): void {
  const spent = [...state.offline.spent, nameOf(message)].slice(-SPENT_KEPT);
  state.offline = { ...state.offline, spent };
}
