import { describe, expect, test } from 'vitest';
import { given, W, X, Y, type Section } from '../support/section.js';
import {
  block,
  bring,
  cancel,
  change,
  checksWanted,
  clearDanger,
  comeBack,
  DOWN,
  openTrains,
  outcome,
  PAPER,
  raiseDanger,
  REASON,
  UP,
  UP_2,
} from './scenarios.js';

const SPOILERS: [string, (section: Section) => void][] = [
  [
    'a danger, though cleared',
    (section) => {
      raiseDanger(section);
      clearDanger(section);
    },
  ],
  ['a change of working', (section) => change(section, PAPER)],
  [
    'its cancellation, though declined',
    (section) => {
      section.ok(X, 'line-clear.cancel', { train: UP, ...REASON });
      section.ok(W, 'message.decline', REASON);
    },
  ],
];

const NEXT_STEPS = [
  ['asked', X, 'line-clear.grant'],
  ['granted', W, 'line-clear.confirm'],
  ['confirmed', W, 'authority.issue'],
  ['authorised', W, 'train.depart'],
];

describe.each([
  ...SPOILERS,
  ['a block on its line', (section: Section) => block(section, 'single')],
])('LR 3: %s', (_, spoil) => {
  test.each(NEXT_STEPS)('spoils a train that is %s, so %s sends no %s', (step, post, type) => {
    const section = given('W-X');
    bring(section, UP, step);
    spoil(section);
    expect(outcome(section.send(post, type, { train: UP }))).toBe('NO_LINE_CLEAR');
    expect(openTrains(section)).toEqual([UP]);
  });
});

describe('LR 3: a spoiled train', () => {
  test.each(SPOILERS)(
    'holds the line after %s, until cancelled and asked for again',
    (_, spoil) => {
      const section = given('W-X');
      bring(section, UP, 'authorised');
      spoil(section);
      expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('LINE_OCCUPIED');
      cancel(section, UP);
      expect(outcome(bring(section, UP, 'arrived'))).toBe('accepted');
    },
  );

  test('may be refused if it was never granted', () => {
    const section = given('W-X');
    bring(section, UP, 'asked');
    raiseDanger(section);
    section.ok(X, 'line-clear.refuse', { train: UP, ...REASON });
    expect(openTrains(section)).toEqual([]);
  });

  test('is made by a return on its line', () => {
    const section = given('Y-Z');
    bring(section, UP, 'departed');
    bring(section, UP_2, 'authorised');
    comeBack(section, UP);
    expect(outcome(section.send(Y, 'train.depart', { train: UP_2 }))).toBe('NO_LINE_CLEAR');
  });

  test('is not made by a return or a block on the other line, nor by a mere proposal', () => {
    const section = given('X-Y');
    bring(section, UP, 'confirmed');
    bring(section, DOWN, 'departed');
    comeBack(section, DOWN);
    block(section, 'down');
    section.ok(X, 'working.propose', PAPER);
    expect(outcome(section.send(X, 'train.depart', { train: UP }))).toBe('accepted');
  });

  test('is never one that has left', () => {
    const section = given('W-X');
    bring(section, UP, 'departed');
    change(section, PAPER);
    block(section, 'single');
    raiseDanger(section);
    expect(section.state.trains.map(({ spoiled }) => spoiled)).toEqual([null]);
    expect(outcome(section.send(X, 'train.arrive', { train: UP }))).toBe('accepted');
  });
});

describe('GR 14.22: cancellation', () => {
  const cancellation = { train: UP, ...REASON };

  test.each([
    [W, X],
    [X, W],
  ])('sent by %s frees the line only when %s accepts', (sender, acceptor) => {
    const section = given('W-X');
    bring(section, UP, 'confirmed');
    section.ok(sender, 'line-clear.cancel', { ...cancellation, checks: [] });
    expect(outcome(section.send(W, 'train.depart', { train: UP }))).toBe('NO_LINE_CLEAR');
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('LINE_OCCUPIED');
    section.ok(acceptor, 'message.accept', { checks: [] });
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('accepted');
  });

  test('the despatching SM takes an authority back before he sends it', () => {
    const section = given('W-X');
    bring(section, UP, 'authorised');
    expect(checksWanted(section, W, 'line-clear.cancel', cancellation)).toEqual([
      'authority-withdrawn',
    ]);
    section.ok(W, 'line-clear.cancel', cancellation);
    expect(outcome(section.send(X, 'message.accept', { checks: [] }))).toBe('accepted');
  });

  test('the despatching SM takes an authority back before he accepts it', () => {
    const section = given('W-X');
    bring(section, UP, 'authorised');
    section.ok(X, 'line-clear.cancel', { ...cancellation, checks: [] });
    expect(checksWanted(section, W, 'message.accept')).toEqual(['authority-withdrawn']);
    section.ok(W, 'message.accept');
    expect(openTrains(section)).toEqual([]);
  });
});
