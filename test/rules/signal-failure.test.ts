import { describe, expect, test } from 'vitest';
import { equippedNetwork, given, X, Y, Z } from '../support/section.js';
import { ask, equipped, failSignals, FAILURE, formsOf, kindsOf } from './equipped.js';
import * as on from './scenarios.js';
import {
  authorityOf,
  bring,
  change,
  checksWanted,
  DOWN,
  DOWN_2,
  outcome,
  sanction,
  UP,
  UP_2,
} from './scenarios.js';

function inTsl(section, phase = 'right-line') {
  change(on.readyForTsl(section), on.TSL);
  on.informEveryGate(section);
  return phase === 'wrong-line' ? on.turn(section, phase) : section;
}

describe.each([
  ['scr-2024', 'SR 9.12.2(A)', 'T/D 912', []],
  ['sr-2024', 'SR 9.12(i)', 'T/D 912', []],
  ['appendix-e', 'Appendix E, Part I(I)', 'Annexure C', ['points-locked']],
])('prolonged signal failure under %s, %s', (rulebook, rule, form, moreChecks) => {
  const failed = () => failSignals(equipped('Y-Z', rulebook));

  test('needs a sanction, both SMs’ checks, and no train on an open line', () => {
    const section = equipped('Y-Z', rulebook);
    expect(section.send(Y, 'working.propose', FAILURE)).toMatchObject({
      code: 'NO_SANCTION',
      rule,
    });
    sanction(section, 'signal-failure');
    bring(section, UP, 'departed');
    expect(outcome(section.send(Y, 'working.propose', FAILURE))).toBe('LINE_OCCUPIED');
    on.block(section, 'up');
    const checks = ['no-unrecorded-train', 'signals-manual'];
    expect(checksWanted(section, Y, 'working.propose', FAILURE)).toEqual(checks);
    section.ok(Y, 'working.propose', FAILURE);
    expect(checksWanted(section, Z, 'message.accept')).toEqual(checks);
  });

  test('takes one train on each line, on Line Clear, with every gate held', () => {
    const section = failed();
    expect(outcome(section.send(Y, 'train.depart', { train: UP }))).toBe('NO_LINE_CLEAR');
    expect(outcome(section.send(Y, 'line-clear.ask', { train: UP }))).toBe('GATE_NOT_CLOSED');
    bring(section, UP, 'asked');
    expect(checksWanted(section, Z, 'line-clear.grant', { train: UP })).toEqual([
      'reception-clear',
      'sidings-locked',
      ...moreChecks,
    ]);
    bring(section, UP, 'confirmed');
    expect(checksWanted(section, Y, 'authority.issue', { train: UP })).toEqual(['points-locked']);
    bring(section, UP, 'departed');
    expect(ask(section, UP_2)).toMatchObject({ code: 'LINE_OCCUPIED', rule });
    expect(outcome(ask(section, DOWN))).toBe('accepted');
  });

  test('the first train on each line runs at 25, and each entry names its rulebook', () => {
    const section = failed();
    expect(authorityOf(section, UP)).toMatchObject({ form, speedKmph: 25, lineClearTicket: true });
    bring(section, UP, 'arrived');
    expect(outcome(ask(section, UP_2, {}))).toBe('IDENTITY_MISMATCH');
    expect(authorityOf(section, UP_2)).toMatchObject({ form, serial: 2, speedKmph: null });
    expect(authorityOf(section, DOWN).speedKmph).toBe(25);
    expect(section.last).toMatchObject({ rulebook, red: true });
  });

  test('ends on a sanction, naming the last train', () => {
    const section = failed();
    bring(section, UP, 'arrived');
    const normal = { method: 'normal', lastTrain: UP };
    expect(outcome(section.send(Y, 'working.propose', normal))).toBe('NO_SANCTION');
    sanction(section, 'normal');
    change(section, normal);
    expect(outcome(section.send(Y, 'train.depart', { train: UP_2 }))).toBe('accepted');
  });

  test.each([
    ['the failure', () => inTsl(failed())],
    ['TSL', () => failSignals(inTsl(equipped('Y-Z', rulebook)))],
  ])('with TSL, when %s came first, no right-line train follows another', (_, begin) => {
    const section = begin();
    on.informEveryGate(section);
    const first = authorityOf(section, DOWN);
    expect(formsOf(first)).toContain(form);
    expect(kindsOf(first).filter((kind) => kind === 'first-train')).toHaveLength(1);
    bring(section, DOWN, 'departed');
    expect(outcome(ask(section, DOWN_2))).toBe('LINE_OCCUPIED');
    bring(section, DOWN, 'arrived');
    expect(authorityOf(section, DOWN_2)).toMatchObject({ lineClearTicket: true, speedKmph: null });
  });
});

describe('LR 8: a failure ends while TSL goes on', () => {
  const ended = { method: 'failure-ended' };

  test('only when both are in force', () => {
    for (const section of [failSignals(equipped('Y-Z')), inTsl(equipped('Y-Z'))]) {
      expect(outcome(section.send(Y, 'working.propose', ended))).toBe('WRONG_WORKING');
    }
  });

  test('a signal failure needs a sanction, and trains then follow again', () => {
    const section = inTsl(failSignals(equipped('Y-Z')));
    expect(outcome(section.send(Y, 'working.propose', ended))).toBe('NO_SANCTION');
    sanction(section, 'failure-ended');
    expect(checksWanted(section, Y, 'working.propose', ended)).toEqual(['equipment-restored']);
    change(section, ended);
    expect(section.state.working).toMatchObject({ failure: null, tsl: { line: 'down' } });
    on.informEveryGate(section);
    bring(section, DOWN, 'departed');
    expect(outcome(ask(section, DOWN_2))).toBe('accepted');
  });

  test('paper working needs none', () => {
    const section = inTsl(on.onPaper('X-Y'));
    section.agree(X, 'working.propose', ended);
    on.informEveryGate(section);
    expect(authorityOf(section, DOWN)).toMatchObject({ form: 'T/D 602', lineClearTicket: false });
  });
});

test('SR 9.06.2: a single line whose direction cannot be set takes one train either way', () => {
  const network = equippedNetwork();
  network.sections[2].lines = 'single';
  const section = failSignals(given('Y-Z', network));
  expect(authorityOf(section, UP)).toMatchObject({
    form: 'T/D 912',
    line: 'single',
    speedKmph: 25,
  });
  bring(section, UP, 'departed');
  for (const train of [UP_2, DOWN]) {
    expect(ask(section, train)).toMatchObject({ code: 'LINE_OCCUPIED', rule: 'SR 9.06.2' });
  }
});

describe('Appendix E, Part II(I): TSL in the automatic system', () => {
  test.each([
    ['scr-2024', ['T/E 912'], null],
    ['sr-2024', ['T/E 912'], null],
    ['appendix-e', ['Annexure B', 'T/C 1425', 'T/409'], 25],
  ])('under %s a later wrong-line train has %s, at %s', (rulebook, forms, speedKmph) => {
    const section = inTsl(equipped('Y-Z', rulebook), 'wrong-line');
    bring(section, UP, 'arrived');
    const authority = authorityOf(section, UP_2);
    expect([formsOf(authority), authority.speedKmph]).toEqual([forms, speedKmph]);
  });

  test('a later right-line train has a caution order, and no ticket', () => {
    const section = inTsl(equipped('Y-Z', 'appendix-e'));
    bring(section, DOWN, 'departed');
    const authority = authorityOf(section, DOWN_2);
    expect([formsOf(authority), authority.speedKmph]).toEqual([['Annexure B', 'T/409'], null]);
  });

  test('the absolute system is worked as under scr-2024', () => {
    const section = inTsl(equipped('X-Y', 'appendix-e'), 'wrong-line');
    bring(section, UP, 'arrived');
    expect(authorityOf(section, UP_2)).toMatchObject({ form: 'T/D 602', speedKmph: null });
  });
});

test('the controller’s sanction makes the proposal due, to begin the failure and to end it', () => {
  const section = given('Y-Z');
  const due = () =>
    section.actions(Y, 'working.propose').flatMap((each) => (each.due ? each.command.method : []));
  expect(due()).toEqual([]);
  on.sanction(section, 'signal-failure');
  expect(due()).toEqual(['signal-failure']);
  on.change(section, FAILURE);
  expect(due()).toEqual([]);
  on.sanction(section, 'normal');
  expect(due()).toEqual(['normal']);
});
