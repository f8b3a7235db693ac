import { describe, expect, test } from 'vitest';
import { CONTROL, G2, given, W, X, Y } from '../support/section.js';
import { MESSAGE_KINDS } from './message-kinds.js';
import {
  bring,
  DOWN,
  hold,
  onPaper,
  openTrains,
  outcome,
  PAPER,
  raiseDanger,
  readyForTsl,
  REASON,
  TSL,
  UP,
  UP_2,
  UP_3,
  waiting,
  type Fields,
} from './scenarios.js';

describe.each(MESSAGE_KINDS)('LR 4: $type', ({ type, to, fields, ready }) => {
  function sent() {
    const section = ready();
    const { id } = section.ok(X, type, { ...fields, pn: 345 });
    return { section, re: id };
  }

  test('is accepted by its addressee alone, and once', () => {
    const { section, re } = sent();
    const accept = (post: string) =>
      outcome(section.send(post, 'message.accept', { re, readBack: 345 }));
    expect([X, G2, CONTROL].map(accept)).toEqual(['WRONG_POST', 'WRONG_POST', 'WRONG_POST']);
    expect(accept(to)).toBe('accepted');
    expect(accept(to)).toBe('OUT_OF_ORDER');
  });

  test('bars another on its subject until it is declined', () => {
    const { section } = sent();
    expect(outcome(section.send(X, type, fields))).toBe('MESSAGE_PENDING');
    section.ok(to, 'message.decline', REASON);
    expect(outcome(section.send(X, type, fields))).toBe('accepted');
  });

  test('may be withdrawn by its sender, but not by a third post', () => {
    const { section, re } = sent();
    expect(outcome(section.send(G2, 'message.decline', REASON))).toBe('WRONG_POST');
    section.ok(X, 'message.decline', REASON);
    expect(outcome(section.send(to, 'message.accept', { re, readBack: 345 }))).toBe('OUT_OF_ORDER');
    expect(outcome(section.send(to, 'message.decline', { re, ...REASON }))).toBe('OUT_OF_ORDER');
  });

  test.each([
    [2, 'accepted'],
    [3, 'OUT_OF_ORDER'],
  ])('after %i wrong read-backs, the right one is %s', (misses, expected) => {
    const { section, re } = sent();
    const accept = (readBack: number) =>
      outcome(section.send(to, 'message.accept', { re, readBack }));
    for (let miss = 0; miss < misses; miss++) expect(accept(354)).toBe('PN_MISMATCH');
    expect(accept(345)).toBe(expected);
  });
});

describe('LR 4: subjects', () => {
  test('the working is one subject, whichever SM proposes and whatever the method', () => {
    const section = readyForTsl(given('X-Y'));
    section.ok(X, 'working.propose', PAPER);
    expect(outcome(section.send(Y, 'working.propose', TSL))).toBe('MESSAGE_PENDING');
  });

  test('a train is one subject for both SMs', () => {
    const section = given('W-X');
    bring(section, UP, 'granted');
    section.ok(W, 'line-clear.cancel', { train: UP, ...REASON });
    expect(outcome(section.send(X, 'line-clear.cancel', { train: UP, ...REASON }))).toBe(
      'MESSAGE_PENDING',
    );
  });

  test('advice and release for one gate and train are one subject', () => {
    const section = given('X-Y');
    hold(section, 'G1', UP);
    section.ok(X, 'gate.release', { gate: 'G1', train: UP });
    const receipt = section.send(X, 'gate.advise', { gate: 'G1', train: UP, direction: 'up' });
    expect(outcome(receipt)).toBe('MESSAGE_PENDING');
  });

  test('messages on different subjects wait side by side', () => {
    const section = given('X-Y');
    bring(section, UP, 'asked');
    bring(section, DOWN, 'asked');
    section.ok(X, 'gate.defective', { gate: 'G1', ...REASON });
    raiseDanger(section);
    const messages: [string, string, Fields][] = [
      [X, 'working.propose', PAPER],
      [X, 'danger.clear', {}],
      [X, 'line-clear.cancel', { train: UP, ...REASON }],
      [X, 'line-clear.cancel', { train: DOWN, ...REASON }],
      [X, 'gate.inform', { gate: 'G1' }],
      [Y, 'gate.inform', { gate: 'G2' }],
      [X, 'gate.unreachable', { gate: 'G1', ...REASON }],
      [X, 'gate.restore', { gate: 'G1', reference: 'Memo 8' }],
      [X, 'gate.advise', { gate: 'G1', train: UP_2, direction: 'up' }],
      [X, 'gate.advise', { gate: 'G1', train: UP_3, direction: 'up' }],
      [Y, 'gate.advise', { gate: 'G2', train: UP_2, direction: 'up' }],
    ];
    for (const [post, type, fields] of messages) section.ok(post, type, fields);
    expect(waiting(section)).toEqual(messages.map(([, type]) => type));
  });
});

describe('LR 4: acceptance', () => {
  test('a message changes nothing until it is accepted', () => {
    const section = given('W-X');
    section.ok(W, 'working.propose', PAPER);
    expect(section.state.working.failure).toBeNull();
    section.ok(X, 'message.accept');
    expect(section.state.working.failure.lines).toEqual(['single']);
  });

  test('conditions are tested again, and a refused acceptance leaves the message waiting', () => {
    const section = onPaper('W-X');
    const { id: re } = section.ok(W, 'working.propose', { method: 'normal' });
    bring(section, UP, 'asked');
    expect(outcome(section.send(X, 'message.accept', { re }))).toBe('LINE_OCCUPIED');
    section.ok(X, 'line-clear.refuse', { train: UP, ...REASON });
    expect(outcome(section.send(X, 'message.accept', { re }))).toBe('accepted');
  });

  test('a cancellation is void once the enquiry is refused', () => {
    const section = given('W-X');
    bring(section, UP, 'asked');
    const { id: re, pn } = section.ok(W, 'line-clear.cancel', { train: UP, ...REASON });
    section.ok(X, 'line-clear.refuse', { train: UP, ...REASON });
    bring(section, UP, 'asked');
    expect(outcome(section.send(X, 'message.accept', { re, readBack: pn }))).toBe('OUT_OF_ORDER');
    expect(openTrains(section)).toEqual([UP]);
  });

  test('a return is void once the train has arrived', () => {
    const section = given('W-X');
    bring(section, UP, 'departed');
    section.ok(W, 'train.return', { train: UP, ...REASON });
    section.ok(X, 'train.arrive', { train: UP });
    expect(waiting(section)).toEqual([]);
  });
});
