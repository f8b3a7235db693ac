/** Whole episodes without the server. Each gives the register and both logs. */
import {
  agreeByTelephone,
  agreeWithGate,
  alone,
  carry,
  lastPnsIn,
  lastTrainsOf,
  restore,
  runWithout,
  told,
} from '../support/log.js';
import { CONTROL, given, W, X, Y, Z } from '../support/section.js';

/** Ask, grant and read-back, by telephone. */
export function clearByTelephone(from, to, train) {
  told(from, to, 'line-clear.ask', { train, lastPns: lastPnsIn(from) });
  told(to, from, 'line-clear.grant', { train });
  told(from, to, 'line-clear.confirm', { train });
}

/** W and X work a train each way on paper Line Clear, with a handover, and come back. */
export function byTelephone(network?) {
  const register = given('W-X', network);
  const [w, x] = [alone(register, W), alone(register, X)];
  agreeByTelephone(w, x, 'working.propose', { method: 'paper', cause: 'Cable cut' });
  for (const [from, to, train] of [
    [w, x, '12727'],
    [x, w, '17406'],
  ]) {
    clearByTelephone(from, to, train);
    from.own('authority.issue', { train });
    told(from, to, 'train.depart', { train });
    told(to, from, 'train.arrive', { train });
  }
  w.own('alone.handover', { name: 'Relief SM of W' });
  w.close();
  x.close();
  register.ok(W, 'duty.take');
  restore(register, W, X);
  return { register, logs: [w, x] };
}

/** X and Y bring in TSL by telephone, and send a wrong-line train past both gates. */
export function tslByTelephone(network?) {
  const register = given('X-Y', network);
  const [x, y] = [alone(register, X), alone(register, Y)];
  told(x, y, 'line.block', { line: 'up', km: 14, cause: 'Rail fracture' });
  for (const log of [x, y]) {
    log.ok(CONTROL, 'working.sanction', { method: 'tsl', line: 'down', decidedBy: 'Sr DOM' });
  }
  const tsl = { method: 'tsl', line: 'down', cause: 'Rail fracture', source: 'Last driver' };
  agreeByTelephone(x, y, 'working.propose', tsl);
  agreeByTelephone(x, y, 'working.propose', { method: 'wrong-line' });
  for (const [log, gate] of [
    [x, 'G1'],
    [y, 'G2'],
  ]) {
    agreeWithGate(log, 'gate.inform', { gate });
    agreeWithGate(log, 'gate.advise', { gate, train: '12727', direction: 'up' });
  }
  clearByTelephone(x, y, '12727');
  x.own('authority.issue', { train: '12727' });
  told(x, y, 'train.depart', { train: '12727' });
  y.own('train.admit', { train: '12727' });
  told(y, x, 'train.arrive', { train: '12727' });
  x.close();
  y.close();
  restore(register, X, Y);
  return { register, logs: [x, y] };
}

/** Two trains follow each other over a double line, and the second's arrival is entered from paper. */
export function onDoubleLine(id = 'X-Y', network?) {
  const [near, far] = id === 'X-Y' ? [X, Y] : [Y, Z];
  const register = given(id, network);
  const [one, other] = [alone(register, near, 'none'), alone(register, far, 'none')];
  runWithout(one, other, 'interruption.authorise', { train: '12727' });
  one.wait(30).own('interruption.authorise', { train: '12729' });
  one.own('train.depart', { train: '12729' });
  one.close();
  other.upload();
  register.ok(far, 'offline.lost', { reason: 'The disk has failed' });
  register.ok(far, 'offline.enter', { train: '12792', event: 'arrived' });
  const { row } = register.state.offline.unsettled.movements.at(-1);
  register.ok(far, 'offline.strike', { row, reason: 'Mistyped' });
  register.ok(far, 'offline.enter', { train: '12729', event: 'arrived' });
  restore(register, far, near);
  return { register, logs: [one, other] };
}

/** Both ends send a vehicle. W's gets through, two trains follow, and the telephone comes back. */
export function onSingleLine(network?) {
  const register = given('W-X', network);
  const [w, x] = [alone(register, W, 'none'), alone(register, X, 'none')];
  x.own('interruption.carry', { train: 'LE2', asks: 1 });
  x.own('train.depart', { train: 'LE2' });
  carry(w, x, { train: 'LE1', asks: 2 });
  x.own('interruption.withdraw', { train: 'LE2', reason: 'It met the other vehicle' });
  carry(x, w, { train: 'LE1', asks: 1 });
  runWithout(w, x, 'interruption.authorise', { train: '12727', follower: '12729' });
  runWithout(w.wait(30), x, 'interruption.carry', { train: '12729', asks: 0 });
  const { data, sealed } = w.entries.findLast(({ type }) => type === 'interruption.carry');
  const { madeAt, grants, asks } = data.carried;
  x.own('carried.copy', { madeAt, grants, asks, theirPn: sealed.pn, answers: sealed.lineClearPn });
  carry(x, w, { train: '17406', asks: 0 });
  w.begin();
  x.begin();
  x.ok(W, 'train.arrive', { train: '17406', pn: 123 });
  agreeByTelephone(w, x, 'restoration.propose', lastTrainsOf(w, W), lastTrainsOf(x, X));
  w.close();
  x.close();
  restore(register, W, X);
  return { register, logs: [w, x] };
}

/** Between them, these make every type of entry that working alone has. */
export const everyEpisodeAlone = () =>
  [byTelephone(), tslByTelephone(), onDoubleLine(), onDoubleLine('Y-Z'), onSingleLine()].flatMap(
    ({ register, logs }) => [register, ...logs],
  );
