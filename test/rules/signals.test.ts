import { describe, expect, test } from 'vitest';
import { strandedBy } from '../../protocol/index.js';
import { CONTROL, equippedNetwork, given, W, X, Y, Z } from '../support/section.js';
import { ask, equipped, failSignal, formsOf, kindsOf, NOTICE } from './equipped.js';
import * as on from './scenarios.js';
import {
  authorityOf,
  bring,
  checksWanted,
  DOWN,
  hold,
  outcome,
  REASON,
  UP,
  UP_2,
} from './scenarios.js';

function advised(section, signal, fault?) {
  failSignal(section, signal, fault).agree(section.last.by.post, 'signal.advise', { signal });
  return section;
}

describe('SR 3.68: reporting a signal', () => {
  test('one that the network file lacks is refused by name, and is no entry', () => {
    const section = equipped('X-Y');
    const receipt = section.send(X, 'signal.defective', { signal: 'S9', ...REASON });
    expect(receipt).toMatchObject({ code: 'INVALID', reason: 'no-such-signal' });
    expect(receipt.message).toMatch(/no signal S9.*X-5, X-7/);
    expect(receipt.seq).toBeUndefined();
    expect(given('X-Y').send(X, 'signal.defective', { signal: 'S9', ...REASON }).reason).toBe(
      'no-signals',
    );
  });

  test('it takes one SM, off duty too, and a numbered red entry in the failure register', () => {
    const section = equipped('X-Y');
    section.ok(X, 'duty.leave');
    failSignal(failSignal(section, 'X-5'), 'X-7');
    expect(section.last).toMatchObject({
      red: true,
      data: { form: 'Failure register', serial: 2 },
    });
  });

  test('it spoils a train whose papers do not allow for it, and no other', () => {
    const section = equipped('X-Y');
    for (const train of [UP, DOWN]) bring(section, train, 'authorised');
    failSignal(section, 'X-5');
    expect(outcome(section.send(X, 'train.depart', { train: UP }))).toBe('NO_LINE_CLEAR');
    expect(outcome(section.send(Y, 'train.depart', { train: DOWN }))).toBe('accepted');
  });

  test('a new report voids its restoration, and cannot make light of a signal stuck at off', () => {
    const section = failSignal(equipped('X-Y'), 'Y-1', 'stuck-off');
    section.ok(Y, 'signal.restore', { signal: 'Y-1', reference: 'Memo 3' });
    failSignal(section, 'Y-1', 'failed');
    expect(on.waiting(section)).toEqual([]);
    expect(section.state.equipment.defects).toMatchObject([{ fault: 'stuck-off' }]);
  });

  test('a change of network may not remove it', () => {
    const { state } = failSignal(equipped('X-Y'), 'X-5');
    expect(strandedBy(state, state.layout)).toEqual([]);
    expect(strandedBy(state, { ...state.layout, signals: [] })).toEqual([
      'a defect or a train at signal X-5',
    ]);
  });
});

describe('SR 3.68.5: what a defective signal detects or protects', () => {
  test('its gate must be held in both directions, and the closure is booked on T/A and T/B 1425', () => {
    const section = failSignal(equipped('X-Y'), 'Y-8');
    hold(section, 'G1', UP);
    section.ok(X, 'line-clear.ask', { train: UP });
    expect(section.send(Y, 'line-clear.grant', { train: UP })).toMatchObject({
      missing: ['G2'],
      rule: 'SR 3.68.5',
    });
    hold(section, 'G2', UP);
    const { seq } = section.last;
    section.ok(Y, 'line-clear.grant', { train: UP });
    expect(section.last.data).toMatchObject({ form: 'T/B 1425', gates: [{}, { gate: 'G2', seq }] });
  });

  test('on a single line its points are seen for a train that goes the other way too', () => {
    const section = failSignal(equipped('W-X'), 'X-2');
    bring(section, DOWN, 'confirmed');
    expect(outcome(section.send(X, 'train.depart', { train: DOWN }))).toBe('NO_AUTHORITY');
    expect(checksWanted(section, X, 'authority.issue', { train: DOWN })).toEqual([
      'points-inspected',
    ]);
  });
});

describe('SR 3.69: an approach signal', () => {
  test('3.69.1: no train comes until the station in rear has the message, and each has T/369(1)', () => {
    const section = failSignal(equipped('X-Y'), 'Y-1');
    expect(ask(section, UP)).toMatchObject({ code: 'SIGNAL_NOT_ADVISED', waitingFor: [Y] });
    expect(section.actions(Y, 'signal.advise')).toMatchObject([{ due: true }]);
    section.agree(Y, 'signal.advise', { signal: 'Y-1' });
    expect(authorityOf(section, UP)).toMatchObject({
      form: 'T/369(1)',
      signals: [{ id: 'Y-1', kind: 'home', points: ['31'] }],
    });
  });

  test('3.69.4 and 3.69.5: stuck at off, it is advised afresh, covered, and needs a ticket', () => {
    const section = failSignal(advised(equipped('X-Y'), 'Y-1'), 'Y-1', 'stuck-off');
    expect(outcome(ask(section, UP))).toBe('SIGNAL_NOT_ADVISED');
    section.agree(Y, 'signal.advise', { signal: 'Y-1' });
    bring(section, UP, 'asked');
    expect(checksWanted(section, Y, 'line-clear.grant', { train: UP })).toEqual([
      'reception-clear',
      'signal-conditions-met',
      'points-inspected',
      'hand-signal-posted',
      'stuck-signal-covered',
    ]);
    expect(formsOf(authorityOf(section, UP))).toEqual(['T/C 1425', 'T/369(1)']);
  });

  test('stuck at off in the automatic system, it puts each train on Line Clear', () => {
    const section = advised(equipped('Y-Z'), 'Z-1', 'stuck-off');
    expect(outcome(section.send(Y, 'train.depart', { train: UP }))).toBe('NO_LINE_CLEAR');
    section.ok(Y, 'line-clear.ask', { train: UP });
    section.ok(Z, 'line-clear.grant', { train: UP });
    section.ok(Y, 'line-clear.confirm', { train: UP });
    expect(formsOf(section.ok(Y, 'authority.issue', { train: UP }).authority)).toEqual([
      'T/C 1425',
      'T/369(1)',
    ]);
  });

  test('a train already on its way gets T/369(3b) at the signal, once, with its gate held', () => {
    const section = equipped('X-Y');
    hold(section, 'G1', UP);
    section.ok(X, 'line-clear.ask', { train: UP });
    bring(section, UP, 'departed');
    failSignal(section, 'Y-1');
    const named = { train: UP, signal: 'Y-1' };
    expect(outcome(section.send(Y, 'signal.authorise', named))).toBe('GATE_NOT_CLOSED');
    hold(section, 'G2', UP);
    expect(section.ok(Y, 'signal.authorise', named).authority.form).toBe('T/369(3b)');
    expect(outcome(section.send(Y, 'signal.authorise', named))).toBe('OUT_OF_ORDER');
  });
});

describe('SR 3.70.1 and SR 9.06: a departure signal', () => {
  test.each([
    ['X-Y', ['X-5'], ['T/369(3b)'], null],
    ['X-Y', ['X-7'], ['T/C 1425'], null],
    ['X-Y', ['X-5', 'X-7'], ['T/C 1425'], null],
    ['W-X', ['W-5'], ['T/C 1425'], null],
    ['Y-Z', ['Y-5'], ['T/369(3b)'], null],
    ['Y-Z', ['Y-5', 'Y-7'], ['T/369(3b)'], 10],
  ])('in %s, %s is passed on %s, at %s', (id, signals, forms, speedKmph) => {
    const authority = authorityOf(
      signals.reduce((each, signal) => failSignal(each, signal), equipped(id)),
      UP,
    );
    expect([formsOf(authority), authority.speedKmph]).toEqual([forms, speedKmph]);
    expect(authority.signals.map((signal) => signal.id)).toEqual(signals);
  });

  test.each([
    ['Y-1', []],
    ['X-9', []],
    ['X-7', ['S-4']],
  ])('a ticket for signal %s lets him pass these sound starters: %s', (signal, numbers) => {
    const network = equippedNetwork();
    const signals = [{ kind: 'starter', number: 'S-4' }];
    network.sections[1].departures = [{ station: 'X', line: 'up', stationLine: '1', signals }];
    const section = advised(given('X-Y', network), signal, 'stuck-off');
    expect(authorityOf(section, UP).lineClearTicket).toBe(true);
    expect(section.last.data.particulars.signals.map(({ number }) => number)).toEqual(numbers);
  });

  test('in TSL, T/369(3b) goes with a right-line train’s form, and the slower speed binds', () => {
    const section = equipped('Y-Z');
    on.block(section, 'down');
    on.sanction(section, 'tsl', 'up');
    on.change(section, { ...on.TSL, line: 'up' });
    on.informEveryGate(section);
    const authority = authorityOf(failSignal(section, 'Y-7'), UP);
    expect([formsOf(authority), authority.speedKmph]).toEqual([['T/E 912', 'T/369(3b)'], 10]);
    expect(kindsOf(authority)).toEqual(['first-train', 'last-stop-signal']);
  });

  test('once it is restored, by both SMs, nothing is asked of a train', () => {
    const section = failSignal(equipped('X-Y'), 'X-7');
    section.ok(X, 'signal.restore', { signal: 'X-7', reference: 'Memo 3' });
    expect(section.state.equipment.defects).toHaveLength(1);
    section.ok(Y, 'message.accept');
    expect(authorityOf(section, UP).form).toBe('T/A 409');
  });
});

describe('SR 3.69.7 and 3.70.2: a signal passed at on', () => {
  test('a starter: the train draws up on a countersigned memo and T/369(3b), open or not', () => {
    const section = equipped('X-Y');
    section.ok(X, 'signal.passed', { train: UP, signal: 'X-5' });
    expect(section.state.danger).toBeNull();
    expect(checksWanted(section, X, 'train.restart', { train: UP })).toEqual([
      'safe-to-restart',
      'signal-conditions-met',
      'points-inspected',
      'hand-signal-posted',
      'guard-countersigns',
    ]);
    expect(formsOf(section.ok(X, 'train.restart', { train: UP }).authority)).toEqual([
      'Restart memo',
      'T/369(3b)',
    ]);
    expect(on.openTrains(section)).toEqual([]);
  });

  test('the last stop signal, with Line Clear: no danger, and the ticket quotes its number', () => {
    const section = equipped('X-Y');
    const { pn } = bring(section, UP, 'granted');
    bring(section, UP, 'confirmed');
    section.ok(X, 'signal.passed', { train: UP, signal: 'X-7' });
    expect(section.state.danger).toBeNull();
    const { authority } = section.ok(X, 'train.restart', { train: UP });
    expect([formsOf(authority), authority.lineClearPn]).toEqual([['Restart memo', 'T/C 1425'], pn]);
  });

  test('cancelling its Line Clear neither ends the need for a memo nor frees the line', () => {
    const section = equipped('X-Y');
    bring(section, UP, 'confirmed');
    section.ok(X, 'signal.passed', { train: UP, signal: 'X-7' });
    on.cancel(section, UP);
    expect(outcome(ask(section, UP_2))).toBe('LINE_OCCUPIED');
    bring(section, UP, 'authorised');
    expect(outcome(section.send(X, 'train.depart', { train: UP }))).toBe('NO_AUTHORITY');
  });

  test('the last stop signal in the automatic system: 10 km/h to the next', () => {
    const section = equipped('Y-Z');
    section.ok(Y, 'signal.passed', { train: UP, signal: 'Y-7' });
    expect(outcome(section.send(Y, 'train.restart', { train: UP }))).toBe('DANGER');
    on.clearDanger(section);
    expect(section.ok(Y, 'train.restart', { train: UP }).authority.speedKmph).toBe(10);
    expect(on.openTrains(section)).toEqual([UP]);
  });
});

describe('SR 3.68.3: T/351', () => {
  test('a disconnected signal is defective until it is reconnected, and then restored', () => {
    const section = equipped('X-Y');
    const named = { signal: 'X-7', reference: 'Memo 3', ...NOTICE };
    section.ok(X, 'signal.disconnect', named);
    expect(outcome(section.send(X, 'signal.disconnect', named))).toBe('OUT_OF_ORDER');
    expect(outcome(section.send(X, 'signal.restore', named))).toBe('OUT_OF_ORDER');
    section.ok(X, 'signal.reconnect', named);
    expect(section.last.data).toMatchObject({
      form: 'T/351',
      serial: 2,
      disconnected: { serial: 1 },
    });
    expect(authorityOf(section, UP).lineClearTicket).toBe(true);
  });

  test('a block instrument is disconnected only with no train on either line', () => {
    const section = equipped('X-Y');
    bring(section, DOWN, 'departed');
    expect(outcome(section.send(X, 'instrument.disconnect', NOTICE))).toBe('LINE_OCCUPIED');
  });

  test('one SM cannot bring the instrument back into use', () => {
    const section = equipped('W-X');
    section.ok(W, 'instrument.disconnect', NOTICE);
    expect(section.actions(X, 'working.propose').filter(({ due }) => due)).toMatchObject([
      { command: { method: 'paper' } },
    ]);
    expect(outcome(section.send(W, 'instrument.reconnect', NOTICE))).toBe('WRONG_WORKING');
    on.change(section, on.PAPER);
    expect(outcome(section.send(W, 'working.propose', { method: 'normal' }))).toBe('WRONG_WORKING');
    section.ok(W, 'instrument.reconnect', NOTICE);
    expect(authorityOf(section, UP).form).toBe('T/C 1425');
  });
});

describe('SR 3.68.8: axle counters', () => {
  const up = { line: 'up', ...REASON };

  test('a section that has none says so', () => {
    expect(equipped('W-X').send(W, 'axle-counter.reset', { line: 'single' }).reason).toBe(
      'no-axle-counters',
    );
  });

  test('both SMs verify the line and exchange PNs, in red', () => {
    const section = equipped('X-Y');
    section.ok(Y, 'axle-counter.failed', up);
    expect(outcome(section.send(CONTROL, 'axle-counter.reset', up))).toBe('WRONG_POST');
    expect(checksWanted(section, X, 'axle-counter.reset', up)).toEqual(['section-clear']);
    section.ok(X, 'axle-counter.reset', up);
    const proposed = section.last;
    expect(checksWanted(section, Y, 'message.accept')).toEqual(['section-clear']);
    section.ok(Y, 'message.accept');
    for (const entry of [proposed, section.last]) {
      expect(entry).toMatchObject({ red: true, sealed: { pn: expect.any(Number) } });
    }
    expect(authorityOf(section, UP).form).toBe('T/A 409');
  });

  test('a train that is opened meanwhile stops the acceptance', () => {
    const section = equipped('Y-Z');
    const { id: re } = section.ok(Y, 'axle-counter.reset', up);
    section.ok(Y, 'train.depart', { train: UP });
    expect(outcome(section.send(Z, 'message.accept', { re }))).toBe('LINE_OCCUPIED');
    section.ok(Z, 'train.arrive', { train: UP });
    expect(section.state.messages).toEqual([]);
  });
});
