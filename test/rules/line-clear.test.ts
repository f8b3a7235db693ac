import { describe, expect, test } from 'vitest';
import { given, W, X, Y, Z, type Section } from '../support/section.js';
import {
  bring,
  cancel,
  change,
  checksWanted,
  clearDanger,
  comeBack,
  DOWN,
  DOWN_2,
  ends,
  hold,
  holdEveryGate,
  informEveryGate,
  onPaper,
  outcome,
  PAPER,
  REASON,
  rightLineWorking,
  SYSTEMS,
  turn,
  UP,
  UP_2,
  UP_3,
} from './scenarios.js';

describe('GR 8.01: one train holds a line', () => {
  test.each(['asked', 'granted', 'confirmed', 'authorised', 'departed'])(
    'a single line is closed to both ends while a train is %s',
    (step) => {
      const section = given('W-X');
      bring(section, UP, step);
      expect(outcome(section.send(W, 'line-clear.ask', { train: UP_2 }))).toBe('LINE_OCCUPIED');
      expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('LINE_OCCUPIED');
    },
  );

  test.each([
    ['arrives', 'departed', (section: Section) => bring(section, UP, 'arrived')],
    [
      'is refused',
      'asked',
      (section: Section) => section.ok(X, 'line-clear.refuse', { train: UP, ...REASON }),
    ],
    ['is cancelled', 'authorised', (section: Section) => cancel(section, UP)],
    ['returns', 'departed', (section: Section) => comeBack(section, UP)],
  ])('the line is free once the train %s', (_, step, end) => {
    const section = given('W-X');
    bring(section, UP, step);
    end(section);
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('accepted');
  });

  test('time alone frees nothing', () => {
    const section = given('W-X');
    bring(section, UP, 'asked');
    section.nowMs += 30 * 24 * 60 * 60_000;
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('LINE_OCCUPIED');
  });

  test('on a double line the direction settles the line, whatever the SM names', () => {
    const section = given('X-Y');
    hold(section, 'G1', UP);
    section.ok(X, 'line-clear.ask', { train: UP, line: 'down' });
    section.ok(Y, 'line-clear.ask', { train: DOWN, line: 'up' });
    expect(section.state.trains.map(({ direction, line }) => [direction, line])).toEqual([
      ['up', 'up'],
      ['down', 'down'],
    ]);
  });
});

describe('LR 3: steps and train numbers', () => {
  test('a number is open once in a section, even on the other line', () => {
    const section = given('X-Y');
    bring(section, UP, 'departed');
    expect(outcome(section.send(Y, 'line-clear.ask', { train: UP }))).toBe('OUT_OF_ORDER');
    bring(section, UP, 'arrived');
    expect(outcome(section.send(Y, 'line-clear.ask', { train: UP }))).toBe('accepted');
  });

  test('numbers are compared trimmed and in capitals, and a leading zero counts', () => {
    const section = given('W-X');
    section.ok(W, 'line-clear.ask', { train: ' 07bcn/l ' });
    expect(outcome(section.send(X, 'line-clear.grant', { train: '7BCN/L' }))).toBe('OUT_OF_ORDER');
    expect(outcome(section.send(X, 'line-clear.grant', { train: '07Bcn/L' }))).toBe('accepted');
  });

  test('an answer to an earlier run does not land on a later train of that number', () => {
    const section = given('W-X');
    const earlier = bring(section, UP, 'asked').id;
    cancel(section, UP);
    const later = bring(section, UP, 'asked').id;
    expect(outcome(section.send(X, 'line-clear.grant', { train: UP, run: earlier }))).toBe(
      'OUT_OF_ORDER',
    );
    expect(outcome(section.send(X, 'line-clear.grant', { train: UP, run: later }))).toBe(
      'accepted',
    );
  });

  test.each([
    [X, 'line-clear.grant'],
    [X, 'line-clear.refuse'],
    [W, 'line-clear.confirm'],
    [W, 'line-clear.cancel'],
    [X, 'train.admit'],
    [X, 'train.arrive'],
    [W, 'train.return'],
  ])('%s sends no %s for a train that is not open', (post, type) => {
    expect(outcome(given('W-X').send(post, type, { train: UP, ...REASON }))).toBe('OUT_OF_ORDER');
  });

  test.each([
    ['line-clear.confirm', 'asked', W],
    ['line-clear.grant', 'granted', X],
    ['line-clear.refuse', 'granted', X],
    ['line-clear.confirm', 'confirmed', W],
    ['authority.issue', 'authorised', W],
    ['train.arrive', 'authorised', X],
    ['train.return', 'authorised', W],
    ['train.depart', 'departed', W],
    ['authority.issue', 'departed', W],
    ['line-clear.cancel', 'departed', W],
  ])('%s is out of order for a train that is %s', (type, step, post) => {
    const section = given('W-X');
    bring(section, UP, step);
    expect(outcome(section.send(post, type, { train: UP, ...REASON }))).toBe('OUT_OF_ORDER');
  });
});

describe('SR 14.25: grant and confirmation', () => {
  test('the grant needs the reception line seen clear, and records only that check', () => {
    const section = given('W-X');
    bring(section, UP, 'asked');
    expect(checksWanted(section, X, 'line-clear.grant', { train: UP })).toEqual([
      'reception-clear',
    ]);
    section.ok(X, 'line-clear.grant', { train: UP });
    expect(section.last.checks).toEqual(['reception-clear']);
    expect(section.last.by).toEqual({ post: X, staff: 'sm-x' });
  });

  test.each(['authority.issue', 'train.depart'])('%s waits until the PN is read back', (type) => {
    const section = given('W-X');
    const attempt = () => outcome(section.send(W, type, { train: UP }));
    expect(attempt()).toBe('NO_LINE_CLEAR');
    bring(section, UP, 'asked');
    expect(attempt()).toBe('NO_LINE_CLEAR');
    bring(section, UP, 'granted');
    expect(attempt()).toBe('NO_LINE_CLEAR');
    bring(section, UP, 'confirmed');
    expect(attempt()).toBe('accepted');
  });
});

describe('SR 6.02.1(5): identity', () => {
  function run(section: Section, train: string, pn: number, step = 'arrived') {
    bring(section, train, 'asked');
    section.ok(ends(section, section.last.data.direction)[1], 'line-clear.grant', { train, pn });
    bring(section, train, step);
  }

  const quote = (section: Section, post: string, train: string, lastPns?: number[]) =>
    outcome(section.send(post, 'line-clear.ask', { train, lastPns }));

  test('a sound instrument needs none', () => {
    const section = given('W-X');
    run(section, UP, 101);
    expect(quote(section, W, UP_2)).toBe('accepted');
  });

  test('a line on paper needs the last three PNs, newest first, of either direction', () => {
    const section = given('W-X');
    run(section, UP, 101);
    run(section, DOWN, 102);
    change(section, PAPER);
    run(section, UP_2, 103);
    run(section, DOWN_2, 104);
    for (const wrong of [undefined, [104], [104, 103], [102, 103, 104], [103, 102, 101]]) {
      expect(quote(section, W, UP_3, wrong)).toBe('IDENTITY_MISMATCH');
    }
    expect(quote(section, W, UP_3, [104, 103, 102])).toBe('accepted');
  });

  test('with fewer trains in the register, it needs as many as there are', () => {
    const section = onPaper('W-X');
    expect(quote(section, W, UP, [101])).toBe('IDENTITY_MISMATCH');
    run(section, UP, 101);
    expect(quote(section, W, UP_2, [])).toBe('IDENTITY_MISMATCH');
    expect(quote(section, W, UP_2, [101])).toBe('accepted');
  });

  test('trains that were cancelled, returned or had no Line Clear are not quoted', () => {
    const section = onPaper('W-X');
    run(section, UP, 101);
    run(section, UP_2, 102, 'confirmed');
    cancel(section, UP_2);
    run(section, UP_2, 103, 'departed');
    comeBack(section, UP_2);
    section.ok(X, 'train.depart', { train: DOWN, irregular: 'Ran away' });
    section.ok(W, 'train.arrive', { train: DOWN });
    clearDanger(section);
    expect(quote(section, W, UP_3, [103, 102, 101])).toBe('IDENTITY_MISMATCH');
    expect(quote(section, W, UP_3, [101])).toBe('accepted');
  });

  test('each line of a double line has its own PNs', () => {
    const section = onPaper('X-Y');
    run(section, DOWN, 102);
    run(section, UP, 101);
    expect(quote(section, Y, DOWN_2, [101, 102])).toBe('IDENTITY_MISMATCH');
    expect(quote(section, Y, DOWN_2, [102])).toBe('accepted');
  });

  test.each(SYSTEMS)(
    'a wrong-line train under $rule needs the last PN alone',
    ({ id, low, rule }) => {
      const section = rightLineWorking(id);
      run(section, DOWN, 102);
      run(section, DOWN_2, 104);
      holdEveryGate(turn(section, 'wrong-line'), UP);
      expect(quote(section, low, UP, [102])).toBe('IDENTITY_MISMATCH');
      expect(section.last.data.rule).toBe(`${rule}(5)`);
      expect(quote(section, low, UP, [104])).toBe('accepted');
    },
  );

  test('a right-line train needs none in the absolute system', () => {
    const section = rightLineWorking('X-Y');
    run(section, DOWN, 102);
    expect(quote(section, Y, DOWN_2)).toBe('accepted');
  });

  test('a right-line train needs the last PN in the automatic system', () => {
    const section = rightLineWorking('Y-Z');
    run(section, DOWN, 102);
    expect(quote(section, Z, DOWN_2)).toBe('IDENTITY_MISMATCH');
    expect(quote(section, Z, DOWN_2, [102])).toBe('accepted');
  });

  test('a right-line train needs three when the TSL line is on paper', () => {
    const section = rightLineWorking('X-Y');
    for (const pn of [101, 102, 103]) run(section, DOWN, pn);
    change(section, PAPER);
    informEveryGate(section);
    expect(quote(section, Y, DOWN_2, [103])).toBe('IDENTITY_MISMATCH');
    expect(quote(section, Y, DOWN_2, [103, 102, 101])).toBe('accepted');
  });
});
