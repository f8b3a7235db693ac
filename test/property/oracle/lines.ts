/** Who may be on a line with whom. */
import { equal, ok } from 'node:assert/strict';
import { isOutAndBack } from './events.js';

export const stands = (train) => train.standsAt !== undefined && !train.isBacking;
const isAhead = (other, train) =>
  other.direction === train.direction && other.leftSeq < (train.leftSeq ?? Infinity);
const isBehind = (other, train) => other.direction === train.direction && !isAhead(other, train);

export const ibsFor = (ground, train) =>
  ground.layout.signals?.find(
    (signal) =>
      signal.kind === 'ibs' &&
      ground.faces(signal) === train.direction &&
      !ground.isWrongLine(train),
  );

function isSafeToMove(ground, { line, mission }) {
  ok(!ground.isDanger, 'let go under a danger');
  ok(mission || ground.blocksOn(line).length === 0, 'only a mission enters a blocked line');
}

export function isUnfouled(ground, train) {
  for (const { train: number, direction } of ground.fouling(train.line)) {
    if (train.mission?.meets.some((met) => met.train === number)) continue;
    ok(number === train.train && direction === train.direction, `${number} fouls the line`);
  }
}

/** SR 3.75, GR 9.01 and SR 9.12.3(12.2) are the only rules that let one train follow another. */
function mayFollow(ground, train, other) {
  const isRunningOn = !(other.mission || other.isBacking || other.isIncomplete || stands(other));
  if (!isAhead(other, train) || !isRunningOn || ground.isWrongLine(train)) return false;
  if (ground.isAutomatic) {
    return !ground.isInSignalFailure() && !(ground.tsl && ground.isFirst(train));
  }
  return (
    train.ibs === 'short' && other.ibs === 'cleared' && ground.isIbsSound(ibsFor(ground, train))
  );
}

export function ordinaryTrainMayEnter(ground, train) {
  const { tsl } = ground;
  isSafeToMove(ground, train);
  equal(train.line, tsl?.line ?? ground.usualLine(train.direction), 'the line in use');
  if (tsl) equal(train.direction, tsl.flow, 'the phase of TSL');
  for (const other of ground.othersWith(train)) {
    equal(other.direction, train.direction, 'opposing trains on one line');
    ok(mayFollow(ground, train, other), `${train.train} follows ${other.train}`);
  }
  const isOnInstrument = !ground.failedLines.has(train.line) && !ground.isWrongLine(train);
  ok(!isOnInstrument || ground.disconnectedInstruments.size === 0, 'a disconnected instrument');
}

/** Whether a train that stands still lies between the relief and this other one. */
function isShielded(relief, other, others) {
  const isNearer = other.direction === relief.direction ? isBehind : isAhead;
  return others.some((each) => each !== other && stands(each) && isNearer(each, other));
}

export function missionMayEnter(ground, train) {
  const { purpose, relieves, vehicle, elsewhere } = train.mission;
  const others = ground.othersWith(train);
  isSafeToMove(ground, train);
  if (purpose === 'block-ticket') ok(ground.isWrongLine(train) && vehicle !== 'passenger');
  if (relieves === null) {
    const isOnItsWay = elsewhere && ground.layout.stretch && !isOutAndBack(ground, train);
    ok(
      ground.blocksOn(train.line).length > 0 || isOnItsWay,
      'a mission needs a block or a disabled train',
    );
    return equal(others.length, 0, 'only relief enters an occupied line');
  }
  equal(purpose, 'relief');
  ok(
    others.some((each) => each.train === relieves && stands(each)),
    `${relieves} does not stand`,
  );
  for (const other of others.filter((each) => !stands(each))) {
    const says = `relief ${train.train} may meet ${other.train}`;
    ok(other.leftSeq && !other.mission && !other.isBacking, says);
    ok(isShielded(train, other, others), says);
    ok(other.direction === train.direction || isOutAndBack(ground, train), says);
  }
}

/** For a train within the section, at a signal: nothing may be coming the other way. */
export function mayGoOn(ground, train) {
  isSafeToMove(ground, train);
  for (const other of ground.othersWith(train)) {
    const isItsGoal = train.mission?.relieves && stands(other);
    ok(other.direction === train.direction || isItsGoal, `${train.train} meets ${other.train}`);
  }
}

/** SR 3.75.1 */
export function mayPassIbs(ground, train) {
  mayGoOn(ground, train);
  ok(
    ground.othersWith(train).every((other) => isBehind(other, train)),
    'the line beyond the IBS',
  );
}

/** LR 12 and SR 3.75.6.3 */
export function mayBack(ground, train, km) {
  ok(!ground.isDanger, 'backing under a danger');
  for (const other of ground.othersWith(train)) {
    ok(!isBehind(other, train) && !other.mission, `${train.train} backs towards ${other.train}`);
  }
  const isBlocked = ground
    .blocksOn(train.line)
    .some((block) => ground.isBefore(train.direction, block.km, km));
  ok(train.mission || !isBlocked, 'backing over a block');
  isUnfouled(ground, train);
}

/** SR 6.09.9.4. `checks` are those of the SM who reports the last of it. */
export function isWhollyOut(train, checks) {
  ok(checks.includes(train.isDivided ? 'all-parts-out' : 'complete'), 'seen to be whole');
  ok(!train.lacksEngine, `part of ${train.train} is still in the section`);
}

export function isEmpty(ground, line) {
  equal(ground.trainsOn(line).length, 0, `a train is open on the ${line} line`);
  equal(ground.fouling(line).length, 0, `a train fouls the ${line} line`);
}
