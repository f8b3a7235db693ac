/** LR 16: after an end has worked without the server, a colleague makes good his own end's trains. */
import { directionFrom, opposite, reckon } from '../../../protocol/index.js';
import type { Direction, Movement, ReckonedTrain, State } from '../../../protocol/index.js';
import { lastThrough, running } from '../../../protocol/procedures/restoration/reckoning.js';
import { attempt, firstOf, hasWaited, leads, mayPropose, runningMs } from '../desk.js';
import { lastTrainsFor, type Desk, type Habit } from '../desk.js';

type Side = 'left' | 'ended';

const msOf = ({ at }: Movement): number => Date.parse(at);

const outwards = ({ ground, post }: Desk): Direction => directionFrom(ground.layout, post);

const trainsGoing = (state: State, direction: Direction): ReckonedTrain[] =>
  reckon(state).trains.filter((train) => train.direction === direction);

/** Whether the list of trains is as the logs will leave it. */
const areLogsIn = ({ section }: Desk): boolean =>
  reckon(section.state).ends.every(({ hasOpenLog }) => !hasOpenLog);

/** The time nearest to `likelyMs` that keeps a train in the order in which the other end has it. */
function timeInTurn({ section, nowMs }: Desk, known: Movement, likelyMs: number): string {
  const [theirs, ours]: [Side, Side] =
    known.event === 'left' ? ['left', 'ended'] : ['ended', 'left'];
  let [earliestMs, latestMs] = [likelyMs, nowMs];
  for (const other of trainsGoing(section.state, known.direction)) {
    const [there, here] = [other[theirs], other[ours]];
    if (!there || !here || other.ended?.event !== 'arrived') continue;
    const isAhead = (msOf(there) - msOf(known) || there.row - known.row) < 0;
    if (isAhead) earliestMs = Math.max(earliestMs, msOf(here));
    else latestMs = Math.min(latestMs, msOf(here) - 1);
  }
  return new Date(Math.min(earliestMs, latestMs)).toISOString();
}

/** A colleague who takes over a post has no way into the device that a person worked it from. */
export const reportLostLog: Habit = (desk) => {
  const { section, ground, post } = desk;
  const isOpen = section.state.offline.logs.some((log) => log.post === post && log.isOpen);
  if (!isOpen && !ground.unheardFrom.has(post)) return undefined;
  return attempt(
    desk,
    { type: 'offline.lost' },
    { reason: 'The last SM has left with the device' },
  );
};

/** The register may still have a train open that the list has as arrived, or as come back. */
export const isStillOut = ({ section: { state } }: Desk, run: string, way: Direction): boolean =>
  !state.offline.unsettled || running(state, way).some((left) => left.run === run);

export const enterArrival: Habit = (desk) => {
  const { section, ground, nowMs } = desk;
  const [left] = running(section.state, opposite(outwards(desk)));
  if (!left || !areLogsIn(desk)) return undefined;
  // A device's clock may have been set ahead.
  const leftMs = msOf(left) > nowMs ? -Infinity : msOf(left);
  const dueAtMs = leftMs + runningMs(ground);
  // One that the register saw leave is first given the time to arrive in the usual way.
  const isIn = left.source === 'register' ? hasWaited(desk, dueAtMs, 'inquiry') : nowMs >= dueAtMs;
  if (!isIn) return undefined;
  const occurredAt = timeInTurn(desk, left, msOf(left) + runningMs(ground));
  const arrival = { type: 'offline.enter', train: left.train, event: 'arrived' } as const;
  return attempt(desk, arrival, { occurredAt });
};

export const enterDeparture: Habit = (desk) =>
  firstOf(trainsGoing(desk.section.state, outwards(desk)), ({ train, left, ended }) => {
    if (left || !ended || !areLogsIn(desk)) return undefined;
    const occurredAt = timeInTurn(desk, ended, msOf(ended) - runningMs(desk.ground));
    return attempt(desk, { type: 'offline.enter', train, event: 'left' }, { occurredAt });
  });

/** The arrival is then entered again, in its turn. */
export const strikeOutOfTurn: Habit = (desk) => {
  const { state } = desk.section;
  const { objection } = reckon(state);
  const direction = opposite(outwards(desk));
  if (objection?.reason !== 'last-trains-differ' || objection.params.direction !== direction) {
    return undefined;
  }
  const last = lastThrough(state, direction);
  const row = trainsGoing(state, direction).findLast(
    ({ train, ended }) => train === last?.train && ended?.at === last.arrivedAt,
  )?.ended?.row;
  const reason = 'The paper register has it earlier';
  return row === undefined ? undefined : attempt(desk, { type: 'offline.strike', row }, { reason });
};

export const proposeRestoration: Habit = (desk) =>
  leads(desk) && mayPropose(desk)
    ? attempt(desk, { type: 'restoration.propose' }, lastTrainsFor(desk))
    : undefined;
