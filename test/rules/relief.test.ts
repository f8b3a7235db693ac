import { describe, expect, test } from 'vitest';
import { alertsOf, preview, rulebookOf } from '../../protocol/index.js';
import { G1, given, W, X, Y, Z } from '../support/section.js';
import { equipped, failSignal, kindsOf } from './equipped.js';
import * as on from './scenarios.js';
import { bring, checksWanted, hold, outcome, REASON, UP, UP_2 } from './scenarios.js';

const LE = 'LE/1';

function disabled(id = 'X-Y', km = 15, type = 'train.disabled') {
  const section = given(id);
  bring(section, UP, 'departed');
  section.ok(on.ends(section)[1], type, { train: UP, km, ...REASON });
  return section;
}

/** Agrees a mission, holds the gates that are due, and sends it. */
function send(section, post, type, fields) {
  const { train = LE } = fields;
  section.agree(post, type, { train, ...fields });
  for (const master of on.ends(section)) {
    for (const { due, command } of section.actions(master, 'gate.advise')) {
      if (due) section.agree(master, 'gate.advise', command);
    }
  }
  const { authority } = section.ok(post, 'authority.issue', { train });
  section.ok(post, 'train.depart', { train });
  return authority;
}

const relieve = (section, post, clearsTo, train = LE) =>
  send(section, post, 'relief.propose', { line: 'up', clearsTo, train });

const comeBack = (section, post, train) =>
  section.agree(post, 'train.return', { train, ...REASON });

describe('LR 13: relief into an occupied line', () => {
  test('T/A 602 names the km and the station, runs at 15, and quotes the other SM’s number', () => {
    const section = disabled();
    const asked = { train: LE, line: 'up', clearsTo: 'Y' };
    expect(checksWanted(section, Y, 'relief.propose', asked)).toEqual([
      'no-unrecorded-train',
      'train-secured',
    ]);
    const authority = relieve(section, Y, 'Y');
    const agreed = section.entries.find(({ data }) => data.answers?.type === 'relief.propose');
    expect(authority).toMatchObject({
      form: 'T/A 602',
      speedKmph: 15,
      wrongLine: true,
      lineClearTicket: false,
      permitPn: agreed.sealed.pn,
      mission: { km: 15, clearsTo: 'Y', relieves: UP },
      cautions: [{ poorViewKmph: 10 }],
    });
  });

  test.each([
    [
      'from the rear, pushing it on',
      X,
      'Y',
      (s) => [UP, LE].forEach((train) => s.ok(Y, 'train.arrive', { train })),
    ],
    [
      'from the rear, drawing it back',
      X,
      'X',
      (s) => {
        s.ok(X, 'train.pilot-in', { train: LE });
        for (const train of [LE, UP]) comeBack(s, X, train);
      },
    ],
    [
      'from the front, drawing it on',
      Y,
      'Y',
      (s) => {
        comeBack(s, Y, LE);
        s.ok(Y, 'train.arrive', { train: UP });
      },
    ],
    [
      'from the front, pushing it back',
      Y,
      'X',
      (s) => {
        for (const type of ['train.admit', 'train.arrive']) s.ok(X, type, { train: LE });
        comeBack(s, X, UP);
      },
    ],
  ])('%s, both come out and the line is free', (_, post, clearsTo, comeOut) => {
    const section = disabled();
    relieve(section, post, clearsTo);
    comeOut(section);
    hold(section, 'G1', UP_2);
    expect(outcome(section.send(X, 'line-clear.ask', { train: UP_2 }))).toBe('accepted');
  });

  test('never towards a train that may be moving, nor from both ends', () => {
    const section = given('X-Y');
    bring(section, UP, 'departed');
    on.block(section, 'up');
    const asked = { train: 'LE/2', line: 'up', clearsTo: 'Y' };
    expect(outcome(section.send(Y, 'relief.propose', asked))).toBe('LINE_OCCUPIED');
    section.ok(Y, 'train.disabled', { train: UP, km: 14, ...REASON });
    relieve(section, X, 'X');
    expect(outcome(section.send(Y, 'relief.propose', asked))).toBe('LINE_OCCUPIED');
  });

  test('in the automatic system it may not push a train back on to one behind it', () => {
    const section = given('Y-Z');
    for (const train of [UP, UP_2]) bring(section, train, 'departed');
    section.ok(Z, 'train.disabled', { train: UP, km: 26, ...REASON });
    const asked = { train: LE, line: 'up' };
    expect(outcome(section.send(Z, 'relief.propose', { ...asked, clearsTo: 'Y' }))).toBe(
      'LINE_OCCUPIED',
    );
    expect(relieve(section, Z, 'Z').form).toBe('T/C 912');
  });

  test('a change in the obstruction stops the acceptance, or spoils the relief', () => {
    const section = disabled();
    const { id: re } = section.ok(Y, 'relief.propose', { train: LE, line: 'up', clearsTo: 'Y' });
    section.ok(Y, 'train.disabled', { train: UP, km: 18.5, ...REASON });
    expect(outcome(section.send(X, 'message.accept', { re }))).toBe('OUT_OF_ORDER');
    const agreed = disabled();
    agreed.agree(Y, 'relief.propose', { train: LE, line: 'up', clearsTo: 'Y' });
    agreed.ok(Y, 'train.arrive', { train: UP });
    expect(outcome(agreed.send(Y, 'authority.issue', { train: LE }))).toBe('NO_LINE_CLEAR');
  });

  test('only the gates on its way are held, and they stay held for its way back', () => {
    const section = disabled();
    relieve(section, X, 'X');
    expect([on.heldAt(section, 'G1'), on.heldAt(section, 'G2')]).toEqual([[UP, LE], [UP]]);
    section.ok(G1, 'gate.passed', { train: LE });
    expect(section.state.gates[0].holds.at(-1)).toMatchObject({
      train: LE,
      direction: 'down',
      wrongLine: true,
    });
    section.ok(G1, 'gate.passed', { train: LE });
    expect(on.heldAt(section, 'G1')).toEqual([UP]);
  });

  test('it is not the first train of TSL, and raises no alert for the block that it goes to', () => {
    const section = on.rightLineWorking('X-Y');
    relieve(section, X, 'X');
    const watch = {
      nowMs: section.nowMs,
      rulebook: rulebookOf(section.state.layout),
      absentSinceMs: () => undefined,
    };
    expect(alertsOf(section.state, watch)).toEqual([]);
    expect(on.authorityOf(section, on.DOWN).speedKmph).toBe(25);
  });

  test('a km outside the section, or a station that is not its end, is refused by name', () => {
    const section = disabled();
    expect(section.send(X, 'train.disabled', { train: UP, km: 51, ...REASON }).reason).toBe(
      'km-outside',
    );
    expect(section.send(X, 'relief.propose', { train: LE, line: 'up', clearsTo: 'Z' }).reason).toBe(
      'no-such-end',
    );
  });
});

test('SR 6.09.9.4: a divided train holds the line until its last part is out, at either end', () => {
  const section = disabled('X-Y', 15, 'train.divided');
  expect(section.last.data).toMatchObject({ form: 'T/609', serial: 1 });
  const part = { train: UP, lastVehicle: '40112' };
  section.ok(Y, 'train.part', part);
  for (const [post, type] of [
    [Y, 'train.part'],
    [Y, 'train.arrive'],
    [X, 'train.return'],
  ]) {
    expect(section.send(post, type, { ...part, ...REASON })).toMatchObject({
      code: 'LINE_OCCUPIED',
      rule: 'SR 6.09.9.4',
    });
  }
  relieve(section, Y, 'Y');
  comeBack(section, Y, LE);
  section.ok(Y, 'train.part', part);
  expect(outcome(section.send(Y, 'train.arrive', { train: UP }))).toBe('LINE_OCCUPIED');
  relieve(section, X, 'X', 'LE/2');
  section.ok(X, 'train.pilot-in', { train: 'LE/2' });
  comeBack(section, X, 'LE/2');
  expect(checksWanted(section, X, 'train.return', { train: UP, ...REASON })).toEqual([
    'all-parts-out',
  ]);
  comeBack(section, X, UP);
  expect(on.openTrains(section)).toEqual([]);
});

describe('LR 12 and SR 4.12.5: pushing back', () => {
  const named = { train: UP, ...REASON };

  test('is the rear SM’s to permit, once he knows where it stands, with each gate behind it held', () => {
    const running = given('X-Y');
    bring(running, UP, 'departed');
    expect(running.send(X, 'train.push-back', named).reason).toBe('place-unknown');
    const section = disabled('X-Y', 19);
    expect(outcome(section.send(Y, 'train.push-back', named))).toBe('WRONG_POST');
    expect(section.send(X, 'train.push-back', named)).toMatchObject({
      code: 'GATE_NOT_CLOSED',
      missing: ['G1', 'G2'],
    });
    for (const gate of ['G1', 'G2']) hold(section, gate, UP, 'down');
    section.ok(X, 'train.push-back', named);
    section.ok(G1, 'duty.leave');
    expect(outcome(section.send(Y, 'message.accept'))).toBe('GATE_NOT_CLOSED');
  });

  test('not over a block, and no relief is then sent towards it', () => {
    const section = disabled();
    hold(section, 'G1', UP, 'down');
    on.block(section, 'up', 16);
    section.agree(X, 'train.push-back', named);
    expect(
      outcome(section.send(X, 'relief.propose', { train: LE, line: 'up', clearsTo: 'X' })),
    ).toBe('LINE_OCCUPIED');
    const cutOff = disabled();
    on.block(cutOff, 'up', 11);
    expect(outcome(cutOff.send(X, 'train.push-back', named))).toBe('LINE_BLOCKED');
  });

  test('on a double line it is piloted in on a memo, and on a single line received on signals', () => {
    const double = disabled();
    hold(double, 'G1', UP, 'down');
    double.agree(X, 'train.push-back', named);
    expect(double.send(X, 'train.return', named)).toMatchObject({
      code: 'NO_AUTHORITY',
      rule: 'SR 4.12.5',
    });
    expect(double.ok(X, 'train.pilot-in', named).authority).toMatchObject({
      form: 'Pilot-in memo',
      to: 'X',
    });
    const single = disabled('W-X', 4);
    single.agree(W, 'train.push-back', named);
    expect(outcome(single.send(W, 'train.pilot-in', named))).toBe('OUT_OF_ORDER');
    expect(outcome(single.send(W, 'train.return', named))).toBe('accepted');
  });
});

describe('LR 13 and SR 5.10.2: works and the block ticket', () => {
  const blocked = (id = 'X-Y', line = 'up') => {
    const section = given(id);
    on.block(section, line);
    return section;
  };

  test.each([
    ['tower-car', 'X', 'T/1708'],
    ['tower-car', 'Y', 'T/A 1708'],
    ['track-machine', 'X', 'T/465'],
    ['material-train', 'Y', 'T/A 462'],
  ])('a %s that comes out at %s goes on %s', (vehicle, clearsTo, form) => {
    expect(send(blocked(), X, 'works.propose', { line: 'up', clearsTo, vehicle }).form).toBe(form);
  });

  test('T/J 602 is for one train, with no passengers, against a blocked line, and ends in T/510', () => {
    const ticket = { train: LE, line: 'up', vehicle: 'goods', ...REASON };
    const propose = (section, post, more = {}) =>
      section.send(post, 'block-ticket.propose', { ...ticket, ...more }).reason;
    expect(propose(blocked('W-X', 'single'), X)).toBe('needs-double-line');
    expect(propose(given('X-Y'), Y)).toBe('line-not-blocked');
    const section = blocked();
    expect(propose(section, X)).toBe('not-against-the-line');
    expect(propose(section, Y, { vehicle: 'passenger' })).toBe('no-passengers');
    expect(send(section, Y, 'block-ticket.propose', ticket).form).toBe('T/J 602');
    expect(propose(section, Y, { train: 'LE/2' })).toBe('may-be-moving');
    expect(section.send(X, 'train.admit', { train: LE, checks: [] })).toMatchObject({
      rule: 'SR 5.10.2',
      missing: ['stopped-at-signal', 'points-locked', 'route-gates-closed', 'movements-stopped'],
    });
    expect(outcome(section.send(X, 'line.reopen', { line: 'up', km: 15, ...on.CERTIFICATE }))).toBe(
      'LINE_OCCUPIED',
    );
  });
});

describe('LR 13: where relief comes out', () => {
  test('its own number is asked for, even if it is the disabled train’s engine', () => {
    const proposal = { train: UP, line: 'up', clearsTo: 'Y' };
    expect(disabled().send(Y, 'relief.propose', proposal).reason).toBe('needs-own-number');
  });

  test('one that was to come back can arrive at the far end only irregularly', () => {
    const section = given('X-Y');
    on.block(section, 'up');
    relieve(section, X, 'X');
    expect(outcome(section.send(Y, 'train.arrive', { train: LE }))).toBe('NO_AUTHORITY');
    section.ok(Y, 'train.arrive', { train: LE, irregular: 'It ran on' });
    expect([section.state.trains, section.state.danger !== null]).toEqual([[], true]);
  });

  test.each([
    [X, 'Y', ['mission', 'approach-signal']],
    [Y, 'Y', ['mission', 'approach-signal']],
    [X, 'X', ['mission']],
  ])('SR 3.69.1: from %s to %s, past a defective home signal of Y or not', (post, to, kinds) => {
    const section = equipped('X-Y');
    const home = section.state.layout.signals.find(({ kind }) => kind === 'home').id;
    on.block(failSignal(section, home, 'stuck-off'), 'up');
    const proposal = { type: 'relief.propose', train: LE, line: 'up', clearsTo: to };
    const { refusal } = preview(section.state, post, proposal);
    expect(refusal?.code).toBe(to === 'Y' ? 'SIGNAL_NOT_ADVISED' : undefined);
    section.agree(Y, 'signal.advise', { signal: home });
    expect(kindsOf(relieve(section, post, to))).toEqual(kinds);
  });
});

test.each([
  ['X', X, 'train.return'],
  ['Y', Y, 'train.arrive'],
])(
  'once its relief is out at %s, the disabled train is due there alone',
  (clearsTo, post, type) => {
    const section = disabled();
    relieve(section, post, clearsTo);
    if (post === X) section.ok(X, 'train.pilot-in', { train: LE });
    comeBack(section, post, LE);
    const due = [X, Y].flatMap((each) =>
      section
        .actions(each)
        .filter(({ due, possible, command }) => due && possible && command.train === UP)
        .map((action) => [each, action.type]),
    );
    expect(due).toEqual([[post, type]]);
  },
);

test('SR 3.70.1: relief’s own form names a defective last stop signal, and needs no other', () => {
  const section = failSignal(equipped('X-Y'), 'X-7');
  on.block(section, 'up');
  const { form, papers, signals } = relieve(section, X, 'X');
  expect([form, papers, signals.map(({ id }) => id)]).toEqual(['T/A 602', undefined, ['X-7']]);
});
