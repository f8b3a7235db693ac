import { describe, expect, test } from 'vitest';
import { alertsOf, madeIn, reckon, rulebookOf, strandedBy } from '../../protocol/index.js';
import {
  agreeByTelephone,
  alone,
  carry,
  lastTrainsOf,
  restore,
  runWithout,
  told,
} from '../support/log.js';
import { CONTROL, given, W, X, Y, Z } from '../support/section.js';
import { byTelephone, clearByTelephone, onDoubleLine, tslByTelephone } from './alone-scenarios.js';
import { bring, DOWN, outcome, UP } from './scenarios.js';

const propose = (register, post, fields = lastTrainsOf(register, post)) =>
  register.send(post, 'restoration.propose', fields);

/** X has sent one train without Line Clear, and closed his log. */
function oneSent() {
  const register = given('X-Y');
  const x = alone(register, X, 'none');
  x.own('interruption.authorise', { train: UP });
  x.own('train.depart', { train: UP });
  x.close();
  return register;
}

describe('LR 16: the register takes a log', () => {
  test('whole, with when each entry happened and when it arrived', () => {
    const { register, logs } = byTelephone();
    const kept = register.entries.filter(({ type }) => type === 'offline.entry');
    expect(kept.map(madeIn)).toEqual(logs.flatMap(({ chained }) => chained));
    expect(kept.every(({ at, red, data }) => red && at > data.made.at)).toBe(true);
  });

  test.each([
    ['altered', (entries) => entries.with(1, { ...entries[1], text: 'Nothing.' }), 'log-broken'],
    [
      'given another number',
      (entries) => entries.with(1, { ...entries[1], sealed: { ...entries[1].sealed, pn: 999 } }),
      'log-broken',
    ],
    [
      'stripped of its number',
      (entries) => entries.with(1, { ...entries[1], sealed: undefined }),
      'log-broken',
    ],
    ['left out', (entries) => entries.toSpliced(1, 1), 'log-broken'],
    ['sent twice', (entries) => [entries[0], entries[0]], 'log-has-entry'],
  ])('but no entry that is %s', (_, spoil, reason) => {
    const register = given('W-X');
    const [first, second] = spoil(byTelephone().logs[0].chained);
    register.ok(W, 'offline.entry', { entry: first });
    expect(register.send(W, 'offline.entry', { entry: second }).reason).toBe(reason);
  });

  test('and stops the section even for one that is broken from its start', () => {
    const register = given('W-X');
    expect(
      outcome(register.send(W, 'offline.entry', { entry: byTelephone().logs[0].chained[1] })),
    ).toBe('LOG_REFUSED');
    expect(outcome(register.send(X, 'line-clear.ask', { train: DOWN }))).toBe('NOT_RESTORED');
  });

  test('and heeds its warnings at once, but nothing that relaxes, and none of its serials', () => {
    const register = given('Y-Z');
    const [y, z] = [alone(register, Y), alone(register, Z)];
    told(y, z, 'line.block', { line: 'up', km: 22, cause: 'Rail fracture' });
    agreeByTelephone(y, z, 'line.reopen', {
      line: 'up',
      km: 22,
      certifiedBy: 'SSE',
      reference: '7',
    });
    y.own('axle-counter.failed', { line: 'down', reason: 'No reset' });
    y.upload();
    expect(register.state).toMatchObject({
      blocks: [{ km: 22 }],
      equipment: { axleCounters: ['down'] },
    });
    expect(register.state.serials).toEqual({ 'sm:Y log': 34_030_000 });
  });

  test('and ends the duty of an SM who handed over, until his relief confirms it', () => {
    const register = given('W-X');
    const w = alone(register, W);
    w.own('alone.handover', { name: 'Relief SM' });
    w.close();
    expect(outcome(propose(register, W))).toBe('NOT_ON_DUTY');
    expect(register.send(W, 'duty.take', { checks: [] }).missing).toEqual(['handover-confirmed']);
    register.ok(W, 'duty.take');
    expect(register.last.data.confirms).toMatchObject([{ name: 'Relief SM' }]);
    restore(register, W, X);
  });
});

describe('Appendix E, Part I(II)(13): from the first sign', () => {
  test('no permission is given or completed, while facts and warnings are taken', () => {
    const register = given('X-Y');
    bring(register, UP, 'confirmed');
    bring(register, DOWN, 'departed');
    register.ok(X, 'working.propose', { method: 'paper', cause: 'Cable cut' });
    alone(register, Y).upload();
    const tries = [
      register.send(Y, 'message.accept'),
      register.send(X, 'authority.issue', { train: UP }),
      register.send(X, 'train.depart', { train: UP }),
      register.send(Y, 'line-clear.ask', { train: '4' }),
      register.send(CONTROL, 'working.sanction', { method: 'normal', decidedBy: 'Sr DOM' }),
    ];
    expect(new Set(tries.map(outcome))).toEqual(new Set(['NOT_RESTORED']));
    register.ok(X, 'train.arrive', { train: DOWN });
    register.ok(X, 'danger.raise', { reason: 'Fire' });
    expect(reckon(register.state).trains).toMatchObject([
      { train: DOWN, ended: { event: 'arrived' } },
    ]);
  });

  test('the SMs and the controller are alerted, a train that is in is not overdue, and the section must stay', () => {
    const register = given('W-X');
    bring(register, UP, 'departed');
    const x = alone(register, X);
    const kinds = () =>
      alertsOf(register.state, {
        nowMs: register.nowMs + 3_600_000,
        rulebook: rulebookOf(register.state.layout),
        absentSinceMs: () => undefined,
      }).map(({ kind }) => kind);
    x.upload();
    expect(kinds()).toEqual(['not-restored', 'overdue']);
    x.own('train.arrive', { train: UP });
    x.upload();
    expect(kinds()).toEqual(['not-restored']);
    expect(strandedBy(register.state)).toContainEqual(expect.stringContaining('not yet settled'));
  });

  test('T/I 602 waits for each log to be closed, and for each train to be in', () => {
    const register = oneSent();
    const y = alone(register, Y, 'none').upload();
    expect(propose(register, X).reason).toBe('log-still-open');
    y.close();
    expect(propose(register, X)).toMatchObject({
      reason: 'trains-not-in',
      missing: [UP],
      waitingFor: [Y],
    });
    register.ok(Y, 'offline.enter', { train: UP, event: 'arrived' });
    expect(outcome(propose(register, X))).toBe('accepted');
  });

  test('what one end heard of an arrival does not stand for the other’s own word', () => {
    const register = given('W-X');
    const [w, x] = [alone(register, W), alone(register, X)];
    clearByTelephone(w, x, UP);
    told(w, x, 'train.depart', { train: UP });
    w.ok(X, 'train.arrive', { train: UP, pn: 123 });
    w.close();
    expect(propose(register, W).reason).toBe('trains-not-in');
  });
});

describe('Appendix E, Part I(II)(12): the message on restoration', () => {
  test('has each SM name the last train each way', () => {
    const register = oneSent();
    register.ok(Y, 'offline.enter', { train: UP, event: 'arrived' });
    for (const wrong of [{}, { lastSent: '9' }, { lastSent: UP, lastArrived: UP }]) {
      expect(outcome(propose(register, X, wrong))).toBe('LAST_TRAIN_MISMATCH');
    }
    propose(register, X, { lastSent: UP });
    expect(outcome(register.send(Y, 'message.accept'))).toBe('LAST_TRAIN_MISMATCH');
    register.ok(Y, 'message.accept', { lastArrived: UP });
    bring(register, DOWN, 'arrived');
  });

  test('is void once either record changes', () => {
    const register = given('W-X');
    alone(register, W).close();
    propose(register, W);
    alone(register, X).upload();
    expect(register.state.messages).toEqual([]);
  });

  test('settles no disagreement: an SM strikes out his own row, which stays in view', () => {
    const register = oneSent();
    register.ok(Y, 'offline.enter', { train: UP, event: 'arrived' });
    register.ok(Y, 'offline.enter', { train: '9', event: 'arrived' });
    expect(propose(register, X)).toMatchObject({ reason: 'trains-not-sent', missing: ['9'] });
    const { row } = reckon(register.state).trains.at(-1).ended;
    expect(outcome(register.send(X, 'offline.strike', { row, reason: 'Never sent' }))).toBe(
      'WRONG_POST',
    );
    register.ok(X, 'offline.enter', {
      train: '9',
      event: 'left',
      occurredAt: '2026-01-01T04:00:00Z',
    });
    expect(propose(register, X).reason).toBe('last-trains-differ');
    register.ok(Y, 'offline.strike', { row, reason: 'Wrong time' });
    register.ok(Y, 'offline.enter', {
      train: '9',
      event: 'arrived',
      occurredAt: '2026-01-01T04:11:00Z',
    });
    expect(reckon(register.state)).toMatchObject({
      struck: [{ row, train: '9' }],
      objection: undefined,
    });
  });

  test('takes over the working that both logs have, and has its gates told afresh', () => {
    const { state } = tslByTelephone().register;
    expect(state.working.tsl).toMatchObject({ line: 'down', phase: 'wrong-line' });
    expect(state.gates.map(({ noticeDue }) => noticeDue)).toEqual([true, true]);
    expect(onDoubleLine('Y-Z').register.state.working.failure.method).toBe('signal-failure');
  });

  test('says so when the two ends have different workings, and both must vouch for the choice', () => {
    const register = given('W-X');
    const [w, x] = [alone(register, W), alone(register, X)];
    told(w, x, 'working.propose', { method: 'paper', cause: 'Cable cut' });
    x.own('message.accept');
    w.close();
    x.close();
    const checks = ['no-unrecorded-train', 'papers-withdrawn'];
    expect(propose(register, X, { checks }).missing).toEqual(['working-settled']);
    propose(register, X);
    expect(register.send(W, 'message.accept', { checks }).missing).toEqual(['working-settled']);
    register.ok(W, 'message.accept');
    expect(register.state.working.failure.method).toBe('paper');
  });

  test('is needed by telephone too, after an interruption, and its sender gives up his Line Clear at once', () => {
    const register = given('W-X');
    const [w, x] = [alone(register, W, 'none'), alone(register, X, 'none')];
    carry(w, x, { train: 'LE', asks: 1 });
    for (const log of [w, x]) log.begin();
    expect(outcome(x.try('line-clear.ask', { train: DOWN }))).toBe('NOT_RESTORED');
    expect(propose(w, W).reason).toBe('trains-not-in');
    propose(x, X);
    expect(x.begin('none').own('interruption.carry', { train: 'LE', asks: 0 }).authority.form).toBe(
      'T/B 602',
    );
  });

  test('a log on another device knows of the trains in the register’s list, and promises nothing', () => {
    const register = given('W-X');
    const [w, x] = [alone(register, W, 'none'), alone(register, X, 'none')];
    runWithout(w, x, 'interruption.carry', { train: 'LE', asks: 1 });
    w.upload();
    const vehicle = { train: 'LE2', asks: 0 };
    expect(alone(register, X, 'none').try('interruption.carry', vehicle).reason).toBe(
      'may-be-coming',
    );
    expect(alone(register, W, 'none').wait(60).try('interruption.carry', vehicle).reason).toBe(
      'line-promised',
    );
    expect(outcome(alone(register, X).try('line-clear.ask', { train: DOWN }))).toBe('NOT_RESTORED');
  });
});
