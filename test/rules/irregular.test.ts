import { describe, expect, test } from 'vitest';
import { given, W, X, Y, Z, type Section } from '../support/section.js';
import {
  block,
  bring,
  clearDanger,
  DOWN,
  openTrains,
  outcome,
  raiseDanger,
  REASON,
  UP,
  UP_2,
  wrongLineWorking,
} from './scenarios.js';

const irregular = 'The driver misread a signal';
const linesHeld = ({ state }: Section) => state.trains.map(({ train, line }) => [train, line]);
const dangerCauses = ({ state }: Section) => state.danger?.causes.map(({ seq }) => seq);

describe('LR 7: an irregular departure is a fact', () => {
  test('it is recorded for a train that was not open, raises a danger and holds the line', () => {
    const section = given('W-X');
    expect(outcome(section.send(W, 'train.depart', { train: UP }))).toBe('NO_LINE_CLEAR');
    const { seq } = section.ok(W, 'train.depart', { train: UP, irregular, checks: [] });
    expect(section.last.data.irregular).toBe(irregular);
    expect(dangerCauses(section)).toEqual([seq]);
    clearDanger(section);
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('LINE_OCCUPIED');
    expect(outcome(section.send(X, 'train.arrive', { train: UP }))).toBe('accepted');
  });

  test('it is recorded into a blocked, occupied line under a danger', () => {
    const section = given('W-X');
    bring(section, DOWN, 'departed');
    block(section, 'single');
    raiseDanger(section);
    section.ok(W, 'train.depart', { train: UP, irregular });
    expect(linesHeld(section)).toEqual([
      [DOWN, 'single'],
      [UP, 'single'],
    ]);
  });

  test('on a double line it must say which line the train took', () => {
    const section = given('X-Y');
    expect(outcome(section.send(X, 'train.depart', { train: UP, irregular }))).toBe('INVALID');
    expect(outcome(section.send(X, 'train.depart', { train: UP, irregular, line: 'single' }))).toBe(
      'INVALID',
    );
  });

  test('it holds the line really taken, and on the wrong line needs admission', () => {
    const section = given('X-Y');
    bring(section, UP, 'confirmed');
    section.ok(X, 'train.depart', { train: UP, irregular, line: 'down' });
    expect(linesHeld(section)).toEqual([[UP, 'down']]);
    clearDanger(section);
    expect(outcome(section.send(Y, 'line-clear.ask', { train: DOWN }))).toBe('LINE_OCCUPIED');
    expect(outcome(section.send(Y, 'train.arrive', { train: UP }))).toBe('NO_AUTHORITY');
    expect(outcome(bring(section, UP, 'arrived'))).toBe('accepted');
  });

  test('it carried no caution, so it does not use up the first train’s run at 25', () => {
    const section = wrongLineWorking('X-Y');
    section.ok(X, 'train.depart', { train: UP, irregular, line: 'down' });
    bring(section, UP, 'arrived');
    clearDanger(section);
    expect(bring(section, UP_2, 'authorised').authority.speedKmph).toBe(25);
  });

  test('it voids a waiting cancellation, which would free the line under the train', () => {
    const section = given('W-X');
    bring(section, UP, 'authorised');
    const { id: re, pn } = section.ok(W, 'line-clear.cancel', { train: UP, ...REASON });
    section.ok(W, 'train.depart', { train: UP, irregular });
    expect(outcome(section.send(X, 'message.accept', { re, readBack: pn }))).toBe('OUT_OF_ORDER');
    expect(openTrains(section)).toEqual([UP]);
  });

  test('it is recorded though the same number is open the other way, and both can be closed', () => {
    const section = given('X-Y');
    bring(section, UP, 'departed');
    section.ok(Y, 'train.depart', { train: UP, irregular, line: 'down' });
    expect(linesHeld(section)).toEqual([
      [UP, 'up'],
      [UP, 'down'],
    ]);
    section.ok(X, 'train.arrive', { train: UP });
    expect(linesHeld(section)).toEqual([[UP, 'up']]);
    section.ok(Y, 'train.arrive', { train: UP });
    expect(linesHeld(section)).toEqual([]);
  });
});

describe('LR 7: an irregular arrival is a fact', () => {
  test('it is recorded for a train that was not open, and frees no other train’s line', () => {
    const section = given('W-X');
    bring(section, UP, 'departed');
    const { seq } = section.ok(X, 'train.arrive', { train: UP_2, irregular });
    expect(dangerCauses(section)).toEqual([seq]);
    expect(openTrains(section)).toEqual([UP]);
  });

  test.each(['asked', 'confirmed', 'departed'])(
    'seen complete, it closes a train that was %s',
    (step) => {
      const section = given('W-X');
      bring(section, UP, step);
      const { seq } = section.ok(X, 'train.arrive', { train: UP, irregular, checks: ['complete'] });
      expect(section.last.checks).toEqual(['complete']);
      expect(dangerCauses(section)).toEqual([seq]);
      expect(openTrains(section)).toEqual([]);
    },
  );

  test.each(['confirmed', 'departed'])(
    'not seen complete, a train that was %s holds its line until it is',
    (step) => {
      const section = given('W-X');
      bring(section, UP, step);
      section.ok(X, 'train.arrive', { train: UP, irregular, checks: [] });
      clearDanger(section);
      expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('LINE_OCCUPIED');
      expect(outcome(section.send(W, 'line-clear.cancel', { train: UP, ...REASON }))).toBe(
        'OUT_OF_ORDER',
      );
      section.ok(X, 'train.arrive', { train: UP });
      expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('accepted');
    },
  );

  test('no train follows on the signals one that may have parted', () => {
    const section = given('Y-Z');
    bring(section, UP, 'departed');
    section.ok(Z, 'train.arrive', { train: UP, irregular, checks: [] });
    clearDanger(section);
    expect(outcome(section.send(Y, 'train.depart', { train: UP_2 }))).toBe('LINE_OCCUPIED');
  });

  test('it is recorded out of turn, leaving the train ahead open', () => {
    const section = given('Y-Z');
    bring(section, UP, 'departed');
    bring(section, UP_2, 'departed');
    section.ok(Z, 'train.arrive', { train: UP_2, irregular });
    expect(openTrains(section)).toEqual([UP]);
  });

  test('it is recorded without a T/510, and even with a repeated PN', () => {
    const section = wrongLineWorking('X-Y');
    const { pn } = bring(section, UP, 'granted');
    bring(section, UP, 'departed');
    expect(outcome(section.send(Y, 'train.arrive', { train: UP, irregular, pn }))).toBe('accepted');
  });
});
