import { describe, expect, test } from 'vitest';
import { CONTROL, given, W, X, Y, Z, type Section } from '../support/section.js';
import {
  authorityOf,
  block,
  bring,
  CERTIFICATE,
  comeBack,
  DOWN,
  holdEveryGate,
  outcome,
  readyForTsl,
  reopen,
  TSL,
  UP,
  waiting,
  wrongLineWorking,
} from './scenarios.js';

const place = { line: 'up', km: 24 };
const reopening = { ...place, ...CERTIFICATE };
const depart = (section: Section) => outcome(section.send(Y, 'train.depart', { train: UP }));

describe('LR 6: blocking a line', () => {
  test.each([W, X, CONTROL])('%s blocks it alone, at once, for both directions', (post) => {
    const section = given('W-X');
    section.ok(post, 'line.block', { line: 'single', km: 4, cause: 'Flood', checks: [] });
    expect(outcome(section.send(W, 'line-clear.ask', { train: UP }))).toBe('LINE_BLOCKED');
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('LINE_BLOCKED');
  });

  test('the other line stays open', () => {
    const section = given('Y-Z');
    block(section, 'up');
    expect(depart(section)).toBe('LINE_BLOCKED');
    expect(outcome(section.send(Y, 'authority.issue', { train: UP }))).toBe('LINE_BLOCKED');
    expect(outcome(section.send(Z, 'train.depart', { train: DOWN }))).toBe('accepted');
  });

  test('a block on the TSL line stops wrong-line trains', () => {
    const section = wrongLineWorking('X-Y');
    block(section, 'down');
    holdEveryGate(section, UP);
    expect(outcome(section.send(X, 'line-clear.ask', { train: UP }))).toBe('LINE_BLOCKED');
  });

  test('the line must be one of the section’s', () => {
    expect(outcome(given('W-X').send(W, 'line.block', { ...place, cause: 'Flood' }))).toBe(
      'INVALID',
    );
  });
});

describe('LR 6: reopening a line', () => {
  function blocked() {
    const section = given('Y-Z');
    block(section, 'up');
    return section;
  }

  test('records the engineer’s certificate, and takes both SMs', () => {
    const section = blocked();
    expect(outcome(section.send(Y, 'line.reopen', place))).toBe('INVALID');
    section.ok(Y, 'line.reopen', reopening);
    expect(section.last.data).toMatchObject(reopening);
    expect(depart(section)).toBe('LINE_BLOCKED');
    section.ok(Z, 'message.accept');
    expect(outcome(bring(section, UP, 'departed'))).toBe('accepted');
  });

  test.each([{ km: 25 }, { line: 'down' }])(
    'needs a block at that place, unlike %j',
    (elsewhere) => {
      expect(outcome(blocked().send(Y, 'line.reopen', { ...reopening, ...elsewhere }))).toBe(
        'OUT_OF_ORDER',
      );
    },
  );

  test('lifts one block, and the line stays blocked until each is lifted', () => {
    const section = blocked();
    block(section, 'up', 26);
    section.ok(Y, 'line.reopen', reopening);
    reopen(section, 'up', 26);
    expect(depart(section)).toBe('LINE_BLOCKED');
    section.ok(Z, 'message.accept');
    expect(section.state.blocks).toEqual([]);
  });

  test('waits for a train on that line, but not for one on the other', () => {
    const section = given('Y-Z');
    bring(section, UP, 'departed');
    bring(section, DOWN, 'departed');
    block(section, 'up');
    expect(outcome(section.send(Y, 'line.reopen', reopening))).toBe('LINE_OCCUPIED');
    comeBack(section, UP);
    expect(outcome(section.send(Y, 'line.reopen', reopening))).toBe('accepted');
  });

  test('is not accepted if a train has since run on to the line', () => {
    const section = blocked();
    section.ok(Y, 'line.reopen', reopening);
    section.ok(Y, 'train.depart', { train: UP, line: 'up', irregular: 'Ran away' });
    expect(outcome(section.send(Z, 'message.accept'))).toBe('LINE_OCCUPIED');
  });

  test('is voided by a new block at that place, and not by one elsewhere', () => {
    const section = blocked();
    section.ok(Y, 'line.reopen', reopening);
    block(section, 'up', 26);
    expect(waiting(section)).toEqual(['line.reopen']);
    block(section, 'up');
    expect(waiting(section)).toEqual([]);
  });

  test.each([
    ['the last block voids', [], 'NO_SANCTION'],
    ['one block of two keeps', [26], 'accepted'],
  ])('lifting %s an unused sanction for TSL on the other line', (_, others, expected) => {
    const section = readyForTsl(given('Y-Z'));
    for (const km of others) block(section, 'up', km);
    reopen(section, 'up');
    block(section, 'up');
    expect(outcome(section.send(Y, 'working.propose', TSL))).toBe(expected);
  });

  test('does not end TSL', () => {
    const section = wrongLineWorking('Y-Z');
    reopen(section, 'up');
    expect(authorityOf(section, UP).line).toBe('down');
  });
});

test('LR 6: a second report of a block may lengthen it, and never shortens it', () => {
  const section = given('X-Y');
  const extentAfter = (toKm) => {
    section.ok(CONTROL, 'line.block', { line: 'up', km: 14, toKm, cause: 'Flood' });
    return section.state.blocks.map((block) => block.toKm);
  };
  expect([16, undefined, 15, 18].map(extentAfter)).toEqual([[16], [16], [16], [18]]);
});
