/** The "last train" of a proposal. */
import type { Proposal } from '../schemas/messages.js';
import type { Passage } from '../schemas/parts.js';
import type { State } from '../schemas/state.js';
import { passageText, registerDate, registerTime } from '../wording.js';

/** The arrival, if it was entered after entry `seq`. */
export function arrivalAfter(arrival: State['lastArrival'], seq = 0): Passage | null {
  if (!arrival || arrival.seq <= seq) return null;
  const { train, direction, departedAt, arrivedAt } = arrival;
  return { train, direction, departedAt, arrivedAt };
}

/** SR 6.02.1(7)(f): the register's last train, unless the SM states a later one. */
export function latestMovement(
  { lastMovement }: State,
  stated: Proposal['stated'],
): Passage | null {
  if (!stated) return lastMovement;
  const recordedAt = lastMovement?.arrivedAt ?? lastMovement?.departedAt;
  const isLater = !recordedAt || (stated.at !== null && stated.at > recordedAt);
  return isLater
    ? { train: stated.train, direction: null, departedAt: null, arrivedAt: null }
    : lastMovement;
}

export function lastTrainText(
  { layout }: State,
  last: Passage | null,
  stated?: Proposal['stated'],
): string {
  if (!last) return 'Last train: none.';
  const isStated = !last.departedAt && !last.arrivedAt;
  const at = isStated && stated?.at;
  const time = at ? `, at ${registerTime(at, layout)} on ${registerDate(at, layout)}` : '';
  return `Last train: ${passageText(last, layout)}${time}.`;
}

export const lastArrivalSinceNormal = ({ lastArrival, working }: State): Passage | null =>
  arrivalAfter(lastArrival, working.leftNormalSeq);
