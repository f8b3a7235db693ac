/** A simulated SM's work with trains. What is possible, and which gates are wanting, comes from the engine. */
import {
  directionFrom,
  dutyAt,
  otherEnd,
  receiverOf,
  type CommandBody,
  type Intent,
} from '../../protocol/index.js';
import {
  adviseFor,
  attempt,
  hasWaited,
  openRun,
  reachesAtMs,
  whenDue,
  type Desk,
  type Habit,
} from './desk.js';
import { isStillOut } from './procedures/restoration.js';
import { isHeldAtSignal } from './procedures/signals.js';
import { standingTrains } from './procedures/stretch.js';
import { kindOf } from './railway.js';
import { isIllFated } from './running.js';
import { holdsTrainsBack } from './sm-working.js';

export const confirm = whenDue('line-clear.confirm', (desk, { run }) => {
  const pn = desk.section.pnAt(openRun(desk, run)?.grantSeq ?? null);
  return pn !== undefined && { readBack: desk.ground.mishears ? 10 + ((pn + 1) % 90) : pn };
});

function hasComeIn(desk: Desk, { run }: { run?: string }): object | false {
  const train = openRun(desk, run);
  if (!train || train.disabled || !isStillOut(desk, train.run, train.direction)) return false;
  if (isIllFated(desk, train) || isHeldAtSignal(desk, train)) return false;
  const dueAtMs = reachesAtMs(desk, train, 1);
  const isAtAGate = desk.section.state.gates.some(({ holds }) =>
    holds.some((hold) => hold.train === train.train),
  );
  return (isAtAGate ? hasWaited(desk, dueAtMs, 'gateReport') : desk.nowMs >= dueAtMs) && {};
}

export const admit = whenDue('train.admit', hasComeIn);
export const arrive = whenDue('train.arrive', hasComeIn);

/** A person is offered one train at a time, from either side, with a rest after each. */
function isReceiverReady(desk: Desk): boolean {
  const { section, ground, railway, post } = desk;
  const receiver = otherEnd(ground.layout, post);
  if (!ground.people.has(receiver)) return true;
  if (!dutyAt(section.state, receiver)) return false;
  if (ground.mishaps.unreported.has('following')) return true;
  return railway.grounds.every(({ layout, people, state: { trains, lastArrival } }) => {
    if (!people.has(receiver)) return true;
    if (trains.some(({ direction }) => receiverOf(layout, direction) === receiver)) return false;
    const { direction, arrivedAt } = lastArrival ?? {};
    const wasHis = direction && arrivedAt && receiverOf(layout, direction) === receiver;
    return !wasHis || hasWaited(desk, Date.parse(arrivedAt), 'rest');
  });
}

/** The train that this SM means to send next, if he means to send one. */
export function nextTrain(desk: Desk): string | undefined {
  const { ground, post } = desk;
  const waiting = ground.waiting[directionFrom(ground.layout, post)];
  if (waiting.length === 0) return undefined;
  // A stretch can neither turn nor go back to normal until the trains within it are out.
  const standing = standingTrains(desk).find((train) => waiting.includes(train));
  return standing ?? (holdsTrainsBack(desk) ? undefined : waiting[0]);
}

/** Opens the train, or first advises whichever of this SM's gates stand in the way. */
function open(
  desk: Desk,
  intent:
    | Intent<'line-clear.ask'>
    | Intent<'ibs.follow'>
    | Intent<'train.depart'>
    | Intent<'authority.issue'>,
): CommandBody | undefined {
  const { section, ground, post } = desk;
  const { train } = intent;
  const { refusal, lastPnsOf } = section.preview(intent);
  if (refusal?.reason === 'no-line-clear-in-automatic') {
    return open(desk, { type: 'train.depart', train });
  }
  if (refusal?.code === 'NO_AUTHORITY') return open(desk, { type: 'authority.issue', train });
  if (refusal?.code === 'LINE_OCCUPIED' && intent.type === 'line-clear.ask') {
    return open(desk, { type: 'ibs.follow', train });
  }
  const direction = directionFrom(ground.layout, post);
  if (refusal) return adviseFor(desk, { refusal }, { train, direction });
  const lastPns = lastPnsOf?.flatMap(({ seq }) => section.pnAt(seq) ?? []);
  return attempt(desk, intent, { kind: kindOf(train), ...(lastPns && { lastPns }) });
}

export const startNextTrain: Habit = (desk) => {
  const train = nextTrain(desk);
  if (train === undefined || !isReceiverReady(desk)) return undefined;
  return open(desk, { type: 'line-clear.ask', train });
};
