import { describe, expect, test } from 'vitest';
import { entryFor, stateFor } from '../../protocol/index.js';
import { CONTROL, G1, G2, given, INSPECTOR, W, X, Y, type Section } from '../support/section.js';
import { bring, cancel, DOWN, onPaper, outcome, PAPER, REASON, UP, UP_2 } from './scenarios.js';

describe('LR 5: a number from the sender’s own sheet', () => {
  test('may not be the last that the post gave, in a message, an answer or a grant', () => {
    const section = given('W-X');
    section.ok(X, 'working.propose', { ...PAPER, pn: 222 });
    section.ok(X, 'message.decline', REASON);
    expect(outcome(section.send(X, 'working.propose', { ...PAPER, pn: 222 }))).toBe('PN_REPEAT');
    bring(section, UP, 'asked');
    expect(outcome(section.send(X, 'line-clear.grant', { train: UP, pn: 222 }))).toBe('PN_REPEAT');
    section.ok(W, 'working.propose', PAPER);
    expect(outcome(section.send(X, 'message.accept', { pn: 222 }))).toBe('PN_REPEAT');
  });

  test('may be the other post’s last, or the post’s own last but one', () => {
    const section = given('W-X');
    section.ok(W, 'working.propose', { ...PAPER, pn: 222 });
    expect(section.ok(X, 'message.accept', { pn: 222 }).pn).toBe(222);
    bring(section, UP, 'departed');
    expect(section.ok(X, 'train.arrive', { train: UP, pn: 222 }).pn).toBe(222);
  });

  test('stays barred across a handover, because it belongs to the post', () => {
    const section = given('W-X');
    section.agree(W, 'working.propose', { ...PAPER, pn: 222 });
    section.ok(W, 'duty.leave');
    section.ok(W, 'duty.take', { staff: 'relief' });
    const receipt = section.send(W, 'working.propose', {
      method: 'normal',
      pn: 222,
      staff: 'relief',
    });
    expect(outcome(receipt)).toBe('PN_REPEAT');
  });

  test('is not given by a command that is refused', () => {
    const section = given('W-X');
    expect(outcome(section.send(W, 'working.propose', { ...PAPER, pn: 222, checks: [] }))).toBe(
      'CHECK_MISSING',
    );
    expect(section.ok(W, 'working.propose', { ...PAPER, pn: 222 }).pn).toBe(222);
  });

  test.each([
    [9, 'INVALID'],
    [10, 'accepted'],
    [999, 'accepted'],
    [1000, 'INVALID'],
  ])('of %i is %s', (pn, expected) => {
    expect(outcome(given('W-X').send(W, 'working.propose', { ...PAPER, pn }))).toBe(expected);
  });
});

describe('LR 5: a drawn number', () => {
  /** The number drawn for each value that the generator can give. */
  function everyDraw(ownLast: number, othersLast: number): number[] {
    const section = given('W-X');
    section.ok(W, 'working.propose', { ...PAPER, pn: othersLast });
    section.ok(X, 'message.accept', { pn: ownLast });
    bring(section, UP, 'asked');
    const asked = section.state;
    const drawn: number[] = [];
    for (let values = 1; drawn.length < values;) {
      section.state = asked;
      section.random = (bound: number) => {
        values = bound;
        return drawn.length;
      };
      drawn.push(section.ok(X, 'line-clear.grant', { train: UP }).pn);
    }
    return drawn;
  }

  test.each([
    [10, 99],
    [42, 41],
    [98, 99],
    [55, 55],
    [100, 17],
    [345, 678],
  ])('after %i and %i is any other two-digit number, each equally likely', (own, others) => {
    const twoDigits = Array.from({ length: 90 }, (_, index) => index + 10);
    expect(everyDraw(own, others)).toEqual(twoDigits.filter((pn) => pn !== own && pn !== others));
  });
});

describe('LR 5: reading back a Line Clear', () => {
  function missed(times: number) {
    const section = given('W-X');
    bring(section, UP, 'asked');
    section.ok(X, 'line-clear.grant', { train: UP, pn: 345 });
    const confirm = (readBack: number) =>
      outcome(section.send(W, 'line-clear.confirm', { train: UP, readBack }));
    for (let miss = 0; miss < times; miss++) expect(confirm(354)).toBe('PN_MISMATCH');
    return { section, confirm };
  }

  test('two misses leave it good', () => {
    expect(missed(2).confirm(345)).toBe('accepted');
  });

  test('the third miss spoils it, and the train holds the line until cancelled', () => {
    const { section, confirm } = missed(3);
    expect(confirm(345)).toBe('NO_LINE_CLEAR');
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('LINE_OCCUPIED');
    cancel(section, UP);
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('accepted');
  });
});

describe('LR 5: who can learn a number', () => {
  const MEMBERS = [X, Y, G1, G2, CONTROL, INSPECTOR];
  const holds = (view: unknown) => /\b873\b|eight hundred/.test(JSON.stringify(view));

  /** The members who can find 873 in their view of any entry, or of the state. */
  const whoKnows = ({ entries, state }: Section) =>
    MEMBERS.filter((post) =>
      holds([stateFor(state, post), entries.map((entry) => entryFor(entry, post))]),
    );

  test('a Line Clear’s is known to the two SMs and the inspector, through every later use', () => {
    const section = onPaper('X-Y');
    bring(section, UP, 'asked');
    section.ok(Y, 'line-clear.grant', { train: UP, pn: 873 });
    bring(section, UP, 'arrived');
    bring(section, UP_2, 'asked');
    expect(whoKnows(section)).toEqual([X, Y, INSPECTOR]);
  });

  test('one given to a gateman is hidden from the other SM', () => {
    const section = given('X-Y');
    section.agree(X, 'gate.advise', { gate: 'G1', train: UP, direction: 'up', pn: 873 });
    expect(whoKnows(section)).toEqual([X, G1, INSPECTOR]);
  });

  test('a gateman’s is not passed on by the enquiry that relies on it', () => {
    const section = onPaper('X-Y');
    section.ok(X, 'gate.advise', { gate: 'G1', train: UP, direction: 'up' });
    section.ok(G1, 'message.accept', { pn: 873 });
    section.ok(X, 'line-clear.ask', { train: UP });
    bring(section, UP, 'departed');
    expect(whoKnows(section)).toEqual([X, G1, INSPECTOR]);
  });

  test('a refusal shows it neither in its receipt nor to third posts', () => {
    const section = given('X-Y');
    section.ok(X, 'gate.inform', { gate: 'G1', pn: 873 });
    const receipts = [
      section.send(G1, 'message.accept', { readBack: 12 }),
      section.send(X, 'working.propose', { ...PAPER, pn: 873 }),
    ];
    expect(receipts.map(outcome)).toEqual(['PN_MISMATCH', 'PN_REPEAT']);
    expect(holds(receipts)).toBe(false);
    expect(whoKnows(section)).toEqual([X, G1, INSPECTOR]);
  });
});
