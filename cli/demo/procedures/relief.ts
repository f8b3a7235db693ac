/** A disabled or divided train. A colleague's relief brings it to the station that sent the relief. */
import {
  despatcherOf,
  directionFrom,
  isRefusal,
  placeOf,
  receiverOf,
} from '../../../protocol/index.js';
import type { Line, Post, Train } from '../../../protocol/index.js';
import { isWrongLine } from '../../../protocol/network/layout.js';
import { obstructionFor } from '../../../protocol/procedures/relief/path.js';
import { awaitsRelief, convoyOf, isComingBack } from '../../../protocol/state/queries.js';
import { attempt, facesAPerson, firstOf, hasWaited, leads, previewAs } from '../desk.js';
import type { Desk, Habit } from '../desk.js';
import { REASONS } from '../mishaps.js';
import { BREAKDOWNS, hasRun, middleKm, shareAt, victimOf } from '../running.js';

export const reportBreakdown: Habit = (desk) =>
  firstOf(BREAKDOWNS, (mishap) => {
    const { layout } = desk.ground;
    const victim = victimOf(desk.ground, mishap);
    const km = middleKm(layout);
    if (!victim || !leads(desk)) return undefined;
    if (!hasRun(desk, victim, shareAt(layout, victim.direction, km))) return undefined;
    const type = mishap === 'divided' ? 'train.divided' : 'train.disabled';
    const { train, run } = victim;
    return attempt(desk, { type, train, run, km }, { reason: REASONS[mishap] });
  });

/** The crew has been heard from, and a person at the other end has had time to act first. */
export const mayTakeInHand = (desk: Desk): boolean =>
  hasWaited(desk, desk.ground.mishaps.stoppedAtMs, facesAPerson(desk) ? 'initiative' : 'crew');

/** The engine of a divided train takes the front part on, and leaves the rest for relief. */
export const reportPart: Habit = (desk) =>
  firstOf(desk.section.state.trains, (divided) => {
    const { state } = desk.section;
    const { train, run, direction, disabled, backing } = divided;
    if (!disabled?.divided || disabled.parts > 0 || disabled.takenTo || backing) return undefined;
    const isExpected =
      desk.post === receiverOf(state.layout, direction) &&
      convoyOf(state, divided).ahead.length === 0 &&
      hasWaited(desk, desk.ground.mishaps.stoppedAtMs, 'crew');
    const lastVehicle = String(40_000 + (state.seq % 10_000));
    return isExpected
      ? attempt(desk, { type: 'train.part', train, run }, { lastVehicle })
      : undefined;
  });

/** Whether a colleague in rear will have it push back, so that it needs no relief. */
export function willPushBack(desk: Desk, { train, run, direction }: Train): boolean {
  const { layout, people, mishaps } = desk.ground;
  const despatcher = despatcherOf(layout, direction);
  if (!mishaps.stalled.has(run) || people.has(despatcher)) return false;
  const { refusal } = previewAs(desk, despatcher, { type: 'train.push-back', train, run });
  return !refusal || refusal.code === 'GATE_NOT_CLOSED';
}

/** Whether relief from this SM would be let in, and would meet a train that has none yet. */
function couldRelieve({ section: { state } }: Desk, post: Post, line: Line): boolean {
  const direction = directionFrom(state.layout, post);
  const way = { train: '', direction, line, wrongLine: isWrongLine(line, direction) };
  const met = obstructionFor({ state }, way, { purpose: 'relief', clearsTo: placeOf(post) });
  if (isRefusal(met)) return false;
  return state.trains.some((train) => train.train === met.relieves && awaitsRelief(train));
}

/** Relief goes from the station ahead if it can, since no following train is in its way. */
export const sendRelief: Habit = (desk) =>
  firstOf(desk.section.state.trains.filter(awaitsRelief), (train) => {
    const { section, ground, post } = desk;
    const { state } = section;
    const { line, direction, backing, disabled } = train;
    if ((backing && disabled?.parts === 0) || !mayTakeInHand(desk)) return undefined;
    if (state.messages.some(({ type }) => /^(train|relief)\./.test(type))) return undefined;
    const sender = [
      receiverOf(state.layout, direction),
      despatcherOf(state.layout, direction),
    ].find((master) => !ground.people.has(master) && couldRelieve(desk, master, line));
    if (post !== sender || willPushBack(desk, train)) return undefined;
    const engine = { train: `LE/${state.seq % 1000}`, line, clearsTo: placeOf(post) };
    return attempt(desk, { type: 'relief.propose', ...engine });
  });

/** It cannot come out at the station ahead, for a train that has no relief is in its way. */
export const isStuck = ({ section: { state } }: Desk, train: Train): boolean =>
  convoyOf(state, train).ahead.some(awaitsRelief);

/** The end at which a disabled train comes out: where its relief is bound, if that way is open. */
export function endReachedBy(desk: Desk, train: Train): 'rear' | 'ahead' | undefined {
  const { state } = desk.section;
  const isReliefOut = state.trains.some(
    (each) => each.mission?.relieves === train.train && each.departure && !hasRun(desk, each),
  );
  if (!train.disabled?.takenTo || isReliefOut) return undefined;
  if (train.backing || isStuck(desk, train)) return 'rear';
  if (convoyOf(state, train).behind.some(awaitsRelief)) return 'ahead';
  return isComingBack(state, train) ? 'rear' : 'ahead';
}

export const receiveRelieved: Habit = (desk) =>
  firstOf(desk.section.state.trains, (each) => {
    const { train, run } = each;
    if (endReachedBy(desk, each) !== 'ahead') return undefined;
    return (
      attempt(desk, { type: 'train.arrive', train, run }) ??
      attempt(desk, { type: 'train.admit', train, run })
    );
  });
