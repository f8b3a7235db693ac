import { describe, expect, test } from 'vitest';
import { given, X, Y, Z } from '../support/section.js';
import {
  authorityOf,
  bring,
  cancel,
  change,
  checksWanted,
  comeBack,
  DOWN,
  DOWN_2,
  hold,
  informEveryGate,
  onPaper,
  openTrains,
  outcome,
  PAPER,
  readyForTsl,
  rightLineWorking,
  TSL,
  turn,
  UP,
  UP_2,
} from './scenarios.js';

describe('SR 6.02.1(12): right-line trains in the absolute system', () => {
  test('need only the usual check, and only the gates that are not interlocked', () => {
    const section = rightLineWorking('X-Y');
    section.ok(Y, 'line-clear.ask', { train: DOWN });
    expect(section.send(X, 'line-clear.grant', { train: DOWN })).toMatchObject({
      code: 'GATE_NOT_CLOSED',
      missing: ['G1'],
    });
    hold(section, 'G1', DOWN);
    expect(checksWanted(section, X, 'line-clear.grant', { train: DOWN })).toEqual([
      'reception-clear',
    ]);
    expect(outcome(bring(section, DOWN, 'arrived'))).toBe('accepted');
  });

  test('go one at a time', () => {
    const section = rightLineWorking('X-Y');
    bring(section, DOWN, 'departed');
    expect(outcome(section.send(Y, 'line-clear.ask', { train: DOWN_2 }))).toBe('LINE_OCCUPIED');
  });

  test('wait for the gates to be told of a failure within TSL, though not of one outside it', () => {
    const section = rightLineWorking('X-Y');
    change(section, PAPER);
    expect(outcome(section.send(Y, 'line-clear.ask', { train: DOWN }))).toBe('GATE_NOT_INFORMED');
    expect(outcome(onPaper('X-Y').send(Y, 'line-clear.ask', { train: DOWN }))).toBe('accepted');
  });
});

describe('SR 9.12.3(12.1): the first right-line train in the automatic system', () => {
  test('does not leave on the signals alone', () => {
    expect(outcome(rightLineWorking('Y-Z').send(Z, 'train.depart', { train: DOWN }))).toBe(
      'NO_LINE_CLEAR',
    );
  });

  test('needs every gate held, movements stopped and sidings locked', () => {
    const section = rightLineWorking('Y-Z');
    section.ok(Z, 'line-clear.ask', { train: DOWN });
    expect(section.send(Y, 'line-clear.grant', { train: DOWN })).toMatchObject({
      code: 'GATE_NOT_CLOSED',
      rule: 'SR 9.12.3(12.1)',
      missing: ['G3'],
    });
    hold(section, 'G3', DOWN);
    expect(checksWanted(section, Y, 'line-clear.grant', { train: DOWN })).toEqual([
      'reception-clear',
      'movements-stopped',
      'sidings-locked',
    ]);
    expect(outcome(section.send(Y, 'line-clear.grant', { train: DOWN }))).toBe('accepted');
  });

  test('does not follow a train that left before TSL began', () => {
    const section = readyForTsl(given('Y-Z'));
    bring(section, DOWN, 'departed');
    change(section, TSL);
    informEveryGate(section);
    expect(outcome(section.send(Z, 'line-clear.ask', { train: DOWN_2 }))).toBe('LINE_OCCUPIED');
  });
});

describe('SR 9.12.3(12.2): the right-line trains after it', () => {
  test('follow once it has left, each on its own Line Clear, with no ticket or hold', () => {
    const section = rightLineWorking('Y-Z');
    bring(section, DOWN, 'authorised');
    expect(outcome(section.send(Z, 'line-clear.ask', { train: DOWN_2 }))).toBe('LINE_OCCUPIED');
    bring(section, DOWN, 'departed');
    expect(outcome(section.send(Z, 'train.depart', { train: DOWN_2 }))).toBe('NO_LINE_CLEAR');
    section.ok(Z, 'line-clear.ask', { train: DOWN_2 });
    expect(checksWanted(section, Y, 'line-clear.grant', { train: DOWN_2 })).toEqual([
      'reception-clear',
    ]);
    expect(authorityOf(section, DOWN_2)).toMatchObject({
      form: 'T/E 912',
      lineClearTicket: false,
      speedKmph: null,
    });
    bring(section, DOWN_2, 'departed');
    expect(openTrains(section)).toEqual([DOWN, DOWN_2]);
  });

  test('become the first train if the one ahead comes back', () => {
    const section = rightLineWorking('Y-Z');
    bring(section, DOWN, 'departed');
    bring(section, DOWN_2, 'authorised');
    comeBack(section, DOWN);
    expect(outcome(section.send(Z, 'train.depart', { train: DOWN_2 }))).toBe('NO_LINE_CLEAR');
    cancel(section, DOWN_2);
    expect(authorityOf(section, DOWN_2)).toMatchObject({ lineClearTicket: true, speedKmph: 25 });
  });
});

test('SR 6.02.1(11): the last train is the last on the wrong line, not one that was stranded', () => {
  const section = given('X-Y');
  bring(section, UP, 'departed');
  change(readyForTsl(section), TSL);
  informEveryGate(section);
  bring(turn(section, 'wrong-line'), UP_2, 'arrived');
  bring(section, UP, 'arrived');

  const propose = (lastTrain) =>
    section.send(Y, 'working.propose', { method: 'right-line', lastTrain });
  expect(outcome(propose(UP))).toBe('LAST_TRAIN_MISMATCH');
  expect(outcome(propose(UP_2))).toBe('accepted');
  expect(outcome(section.send(X, 'message.accept'))).toBe('accepted');
});
