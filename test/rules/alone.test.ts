import { describe, expect, test } from 'vitest';
import { formOf, HEARD, isTakenAsDone, pnAt } from '../../protocol/index.js';
import { agreeByTelephone, agreeWithGate, alone, Log, tell, told } from '../support/log.js';
import {
  CONTROL,
  drillNetwork,
  equippedNetwork,
  G1,
  G2,
  given,
  givenStretch,
  W,
  X,
  Y,
  Z,
} from '../support/section.js';
import { byTelephone, clearByTelephone, tslByTelephone } from './alone-scenarios.js';
import { outcome, UP } from './scenarios.js';

const pair = (id, one, other) => {
  const register = given(id);
  return [alone(register, one), alone(register, other)];
};

describe('LR 14: a log of one’s own', () => {
  test('takes nothing before it is begun or after it is closed, and the register takes none of its commands', () => {
    const register = given('W-X');
    const w = new Log(register, W);
    expect(w.try('line-clear.ask', { train: UP }).reason).toBe('log-closed');
    expect(w.try('alone.begin', { contact: 'telephone', checks: [] }).missing).toEqual([
      'no-unrecorded-train',
    ]);
    expect(w.entries).toEqual([]);
    w.begin().own('alone.end');
    expect(w.try('danger.raise', { reason: 'Fire' }).reason).toBe('log-closed');
    expect(w.entries).toHaveLength(2);
    expect(register.send(W, 'alone.begin', { contact: 'none' }).reason).toBe('only-alone');
  });

  test('numbers its forms in a series that neither the server nor a later log uses', () => {
    const register = given('W-X');
    const [early, late] = [0, 1].map((minutes) => {
      const log = new Log(register, W).wait(minutes).begin('none');
      return log.own('interruption.carry', { train: 'LE', asks: 0 }).authority.serial;
    });
    expect(early).toBeGreaterThan(10_000_000);
    expect(late - early).toBe(1000);
  });

  test('closing it spoils a Line Clear that has not been used, even if it is opened again', () => {
    const [w, x] = pair('W-X', W, X);
    clearByTelephone(w, x, UP);
    w.own('alone.end');
    expect(outcome(w.begin().try('train.depart', { train: UP }))).toBe('NO_LINE_CLEAR');
  });

  test('a handover names the trains, and later forms bear the relief’s name', () => {
    const [w, x] = pair('W-X', W, X);
    clearByTelephone(w, x, UP);
    expect(outcome(w.try('alone.handover', { name: 'Relief SM' }))).toBe('HANDOVER_INCOMPLETE');
    w.own('alone.handover', { name: 'Relief SM', trains: [UP] });
    expect(w.own('authority.issue', { train: UP }).authority.issuedBy).toBe('Relief SM');
    expect(w.last.by.staff).not.toBe('sm-w');
  });

  test('a command of unknown outcome counts as done only if it ties something up', () => {
    const section = given('X-Y');
    section.ok(X, 'line.block', { line: 'up', km: 14, cause: 'Rail fracture' });
    const sent = (type, fields) => section.ok(X, type, fields).id;
    const works = sent('works.propose', {
      train: 'TW',
      line: 'up',
      clearsTo: 'X',
      vehicle: 'tower-car',
    });
    const reopening = sent('line.reopen', {
      line: 'up',
      km: 14,
      certifiedBy: 'SSE',
      reference: '7',
    });
    const isDone = (type, re?) => isTakenAsDone(section.state, { type, re });
    const tying = [
      'line-clear.grant',
      'train.depart',
      'danger.raise',
      'working.propose',
      'restoration.propose',
    ];
    const freeing = ['line-clear.confirm', 'line-clear.refuse', 'train.arrive', 'message.decline'];
    expect([...tying, ...freeing].filter((type) => isDone(type))).toEqual(tying);
    expect([isDone('message.accept', works), isDone('message.accept', reopening)]).toEqual([
      true,
      false,
    ]);
  });
});

describe('by telephone', () => {
  test('the other end’s words are entered with its number, and with no check or form of this end’s', () => {
    const [w] = byTelephone().logs;
    const grant = w.entries.find(({ type }) => type === 'line-clear.grant');
    expect(grant).toMatchObject({
      by: { post: X, staff: HEARD },
      offline: { takenBy: 'sm-w' },
      checks: [],
    });
    expect(formOf(grant, X)).toBeUndefined();
    const ticket = w.entries.find(({ type }) => type === 'authority.issue');
    expect(ticket.sealed.lineClearPn).toBe(grant.sealed.pn);
  });

  test('no number is drawn for the other end, and one that this end gave cannot pass for its', () => {
    const [w, x] = pair('W-X', W, X);
    told(w, x, 'working.propose', { method: 'paper', cause: 'Cable cut' });
    const own = w.last.sealed.pn;
    expect(outcome(w.send(X, 'message.accept'))).toBe('INVALID');
    expect(w.send(X, 'message.accept', { pn: own }).reason).toBe('pn-is-yours');
    expect(outcome(w.send(X, 'message.accept', { pn: own + 1, readBack: own + 2 }))).toBe(
      'PN_MISMATCH',
    );
    expect(outcome(w.send(X, 'message.accept', { pn: own + 1 }))).toBe('accepted');
  });

  test('when both ends ask at once, neither console can take down the other’s enquiry', () => {
    const [w, x] = pair('W-X', W, X);
    x.own('line-clear.ask', { train: '2' });
    expect(outcome(tell(w, x, 'line-clear.ask', { train: '1' }))).toBe('LINE_OCCUPIED');
    expect(outcome(w.send(X, 'line-clear.ask', { train: '2' }))).toBe('LINE_OCCUPIED');
    expect(outcome(w.try('line-clear.grant', { train: '1' }))).toBe('WRONG_POST');
    expect(outcome(w.try('train.depart', { train: '1' }))).toBe('NO_LINE_CLEAR');
  });

  test('SR 6.02.1(5): a caller who cannot quote the last number is refused', () => {
    const [w, x] = pair('W-X', W, X);
    agreeByTelephone(w, x, 'working.propose', { method: 'paper', cause: 'Cable cut' });
    clearByTelephone(w, x, UP);
    const given = pnAt(x.state, x.state.trains[0].grantSeq);
    x.ok(W, 'train.depart', { train: UP });
    x.own('train.arrive', { train: UP });
    const ask = (pn) => outcome(x.send(W, 'line-clear.ask', { train: '2', lastPns: [pn] }));
    expect([ask(given + 1), ask(given)]).toEqual(['IDENTITY_MISMATCH', 'accepted']);
  });

  test('each end holds its own gates, and hears only its own gatemen', () => {
    const [x, y] = pair('X-Y', X, Y);
    expect(outcome(x.try('line-clear.ask', { train: UP }))).toBe('GATE_NOT_CLOSED');
    agreeWithGate(x, 'gate.advise', { gate: 'G1', train: UP, direction: 'up' });
    clearByTelephone(x, y, UP);
    told(y, x, 'line-clear.ask', { train: '2' });
    expect(outcome(x.try('line-clear.grant', { train: '2' }))).toBe('GATE_NOT_CLOSED');
    expect(outcome(x.send(G1, 'gate.open'))).toBe('GATE_HELD');
    for (const [post, type, fields] of [
      [G2, 'gate.open', {}],
      [Y, 'authority.issue', { train: '2' }],
      [CONTROL, 'duty.leave', { post: X, reason: 'None' }],
    ]) {
      expect(x.send(post, type, fields).reason).toBe('not-spoken');
    }
  });

  test('a train that needs no Line Clear needs the other SM’s word for his gates', () => {
    const network = drillNetwork();
    network.sections[2].gates[0].interlocked = false;
    const z = alone(given('Y-Z', network), Z);
    expect(outcome(z.try('train.depart', { train: '2' }))).toBe('NO_AUTHORITY');
    expect(z.try('authority.issue', { train: '2', checks: [] }).missing).toEqual([
      'far-gates-closed',
    ]);
  });

  test('a train that is reported to have left is entered, though this end has raised a danger since', () => {
    const [w, x] = pair('W-X', W, X);
    clearByTelephone(w, x, UP);
    x.own('danger.raise', { reason: 'Fire' });
    expect(outcome(tell(w, x, 'train.depart', { train: UP }))).toBe('accepted');
  });

  test('TSL is brought in and worked on its usual forms', () => {
    const authorities = tslByTelephone().logs.flatMap(({ entries }) =>
      entries.flatMap(({ data }) => data.authority ?? []),
    );
    expect(authorities).toMatchObject([
      { form: 'T/D 602', line: 'down', speedKmph: 25, lineClearTicket: true },
      { form: 'T/510', speedKmph: 15 },
    ]);
  });

  test('LR 11: one console cannot bring TSL into a stretch', () => {
    const section = Object.values(givenStretch(equippedNetwork())).find(
      ({ state: { layout } }) => layout.stretch.id !== layout.id,
    );
    const log = alone(section, `sm:${section.state.layout.from.code}`);
    log.own('line.block', { line: 'up', km: section.state.layout.from.km, cause: 'Rail fracture' });
    const tsl = { method: 'tsl', line: 'down', cause: 'Rail fracture', source: 'Last driver' };
    expect(log.try('working.propose', tsl).reason).toBe('stretch-needs-server');
  });
});
