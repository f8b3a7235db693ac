/** Faults that the property test found, each cut down to its few steps. */
import { expect, test } from 'vitest';
import { equippedNetwork, G1, G2, given, X, Y } from '../support/section.js';
import { block, bring, clearDanger, hold, outcome, REASON, UP, UP_2 } from './scenarios.js';

const RELIEF = { train: 'LE/1', line: 'up', clearsTo: 'X' };

/** An up train that has left X, and has stopped between gates G1 and G2 unless `km` says otherwise. */
function stranded(report = 'train.disabled', km = 14) {
  const section = given('X-Y', equippedNetwork());
  bring(section, UP, 'departed');
  section.ok(X, report, { train: UP, km, ...REASON });
  return section;
}

test('LR 13: no relief goes towards a divided train while a part of it is backing', () => {
  const section = stranded('train.divided');
  hold(section, 'G1', UP, 'down');
  section.agree(X, 'train.push-back', { train: UP, ...REASON });
  expect(outcome(section.send(X, 'relief.propose', RELIEF))).toBe('LINE_OCCUPIED');
  section.ok(X, 'train.part', { train: UP, lastVehicle: '40112' });
  expect(outcome(section.send(X, 'relief.propose', RELIEF))).toBe('accepted');
});

test('LR 13: a disabled train that has moved on is no longer there for relief to go to', () => {
  const section = stranded();
  section.agree(Y, 'relief.propose', { ...RELIEF, clearsTo: 'Y' });
  // It crossed this gate before it stopped, so the late report says nothing new.
  section.ok(G1, 'gate.passed', { train: UP });
  expect(section.state.trains.map(({ spoiled }) => spoiled)).toEqual([null, null]);
  section.ok(G2, 'gate.passed', { train: UP });
  expect(outcome(section.send(Y, 'authority.issue', RELIEF))).toBe('NO_LINE_CLEAR');
});

test('LR 13: nor is one that has been let past a signal', () => {
  const section = stranded();
  section.ok(X, 'ibs.authorise', { train: UP });
  expect(outcome(section.send(Y, 'relief.propose', RELIEF))).toBe('OUT_OF_ORDER');
});

test('LR 13: relief has every gate held as far as the train, even beyond a block', () => {
  const section = stranded('train.disabled', 19);
  block(section, 'up', 14);
  section.agree(X, 'relief.propose', RELIEF);
  hold(section, 'G1', 'LE/1', 'up');
  expect(section.send(X, 'authority.issue', RELIEF).params.gates).toEqual(['G2']);
});

test('SR 3.68.3: no instrument is disconnected while a train stands beyond the last stop signal', () => {
  const section = given('X-Y', equippedNetwork());
  section.ok(X, 'signal.passed', { signal: 'X-7', train: UP });
  const notice = { noticeBy: 'JE (Signal)', ...REASON };
  expect(outcome(section.send(Y, 'instrument.disconnect', notice))).toBe('LINE_OCCUPIED');
});

test('LR 12: no train backs towards one that stands beyond the last stop signal', () => {
  const section = stranded();
  section.ok(X, 'signal.passed', { signal: 'X-7', train: UP_2 });
  clearDanger(section);
  hold(section, 'G1', UP, 'down');
  expect(outcome(section.send(X, 'train.push-back', { train: UP, ...REASON }))).toBe(
    'LINE_OCCUPIED',
  );
});

test('SR 3.70.2: a train is not restarted towards the relief that is coming for it', () => {
  const section = stranded('train.disabled', 9.5);
  section.ok(X, 'signal.passed', { signal: 'X-7', train: UP });
  section.agree(Y, 'relief.propose', { ...RELIEF, clearsTo: 'Y' });
  expect(outcome(section.send(X, 'train.restart', { train: UP }))).toBe('LINE_OCCUPIED');
  for (const gate of ['G1', 'G2']) hold(section, gate, RELIEF.train, 'down');
  expect(outcome(section.send(Y, 'authority.issue', RELIEF))).toBe('accepted');
});

test('SR 6.09.9.4: a part that has no engine is not piloted in, so relief can still go for it', () => {
  const section = stranded();
  section.agree(X, 'relief.propose', RELIEF);
  hold(section, 'G1', 'LE/1', 'up');
  section.ok(X, 'authority.issue', RELIEF);
  section.ok(X, 'train.depart', RELIEF);
  section.ok(X, 'train.divided', { train: 'LE/1', km: 13, ...REASON });
  section.ok(X, 'train.part', { train: 'LE/1', lastVehicle: '40112' });
  expect(outcome(section.send(X, 'train.pilot-in', RELIEF))).toBe('LINE_OCCUPIED');
  expect(outcome(section.send(X, 'relief.propose', { ...RELIEF, train: 'LE/2' }))).toBe('accepted');
});

test('LR 13: relief that has yet to leave is spoiled when a disabled train is piloted in', () => {
  const section = stranded();
  section.agree(X, 'relief.propose', RELIEF);
  hold(section, 'G1', 'LE/1', 'up');
  section.ok(X, 'authority.issue', RELIEF);
  section.ok(X, 'train.depart', RELIEF);
  section.ok(X, 'train.disabled', { train: 'LE/1', km: 13, ...REASON });
  section.agree(X, 'relief.propose', { ...RELIEF, train: 'LE/2' });
  section.ok(X, 'train.pilot-in', RELIEF);
  expect(section.state.trains.map(({ spoiled }) => spoiled)).toEqual([null, null, 'disabled']);
});
