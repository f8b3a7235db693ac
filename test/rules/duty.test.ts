import { describe, expect, test } from 'vitest';
import { CONTROL, G1, G2, given, INSPECTOR, Section, W, X, Y } from '../support/section.js';
import { bring, CERTIFICATE, DOWN, outcome, PAPER, REASON, UP, UP_2 } from './scenarios.js';

describe('LR 1: each command belongs to a post', () => {
  test.each([
    [CONTROL, 'line-clear.ask', { train: UP }],
    [G1, 'line-clear.ask', { train: UP }],
    [CONTROL, 'working.propose', PAPER],
    [X, 'working.sanction', { method: 'tsl', line: 'down', decidedBy: 'DOM' }],
    [G1, 'line.block', { line: 'up', km: 15, cause: 'Flood' }],
    [CONTROL, 'line.reopen', { line: 'up', km: 15, ...CERTIFICATE }],
    [CONTROL, 'danger.clear', {}],
    [G1, 'danger.clear', {}],
    [INSPECTOR, 'danger.raise', REASON],
    [INSPECTOR, 'duty.take', {}],
    [CONTROL, 'duty.take', {}],
    [X, 'gate.open', {}],
    [X, 'gate.passed', { train: UP }],
    [Y, 'gate.inform', { gate: 'G1' }],
    [Y, 'gate.advise', { gate: 'G1', train: UP, direction: 'up' }],
    [Y, 'gate.release', { gate: 'G1', train: UP }],
    [Y, 'gate.unreachable', { gate: 'G1', ...REASON }],
    [Y, 'gate.defective', { gate: 'G1', ...REASON }],
    [G2, 'gate.defective', { gate: 'G1', ...REASON }],
    [Y, 'gate.restore', { gate: 'G1', reference: 'Memo 8' }],
    [X, 'duty.leave', { post: Y, ...REASON }],
  ])('%s may not send this %s', (post, type, fields) => {
    expect(outcome(given('X-Y').send(post, type, fields))).toBe('WRONG_POST');
  });

  test.each([
    ['line-clear.grant', 'asked', W, X],
    ['line-clear.refuse', 'asked', W, X],
    ['line-clear.confirm', 'granted', X, W],
    ['authority.issue', 'confirmed', X, W],
    ['train.depart', 'confirmed', X, W],
    ['train.arrive', 'departed', W, X],
    ['train.return', 'departed', X, W],
  ])('%s comes from one end only', (type, step, wrongEnd, rightEnd) => {
    const section = given('W-X');
    bring(section, UP, step);
    expect(outcome(section.send(wrongEnd, type, { train: UP, ...REASON }))).toBe('WRONG_POST');
    expect(outcome(section.send(rightEnd, type, { train: UP, ...REASON }))).toBe('accepted');
  });

  test('one person at both posts is not two people', () => {
    const section = new Section('W-X');
    const relief = { staff: 'relief' };
    section.ok(W, 'duty.take', relief);
    section.ok(X, 'duty.take', relief);
    section.ok(W, 'working.propose', { ...PAPER, ...relief });
    section.ok(W, 'line-clear.ask', { train: UP, ...relief });
    expect(outcome(section.send(X, 'message.accept', relief))).toBe('WRONG_POST');
    expect(outcome(section.send(X, 'line-clear.grant', { train: UP, ...relief }))).toBe(
      'WRONG_POST',
    );
  });
});

describe('LR 2: only the holder of a post works it', () => {
  test.each([
    [X, 'line-clear.ask', { train: UP }],
    [X, 'working.propose', PAPER],
    [X, 'train.depart', { train: UP, line: 'up', irregular: 'Ran away' }],
    [X, 'duty.leave', {}],
    [G1, 'gate.open', {}],
  ])('%s sends no %s before taking duty', (post, type, fields) => {
    expect(outcome(new Section('X-Y').send(post, type, fields))).toBe('NOT_ON_DUTY');
  });

  test.each([
    [X, 'danger.raise', REASON],
    [G1, 'danger.raise', REASON],
    [X, 'line.block', { line: 'up', km: 15, cause: 'Flood' }],
    [X, 'gate.defective', { gate: 'G1', ...REASON }],
    [G1, 'gate.defective', { gate: 'G1', ...REASON }],
  ])('%s may send %s without duty, since it only makes things safer', (post, type, fields) => {
    expect(outcome(new Section('X-Y').send(post, type, fields))).toBe('accepted');
  });

  test('a relief neither works nor takes a post until its holder leaves', () => {
    const section = given('W-X');
    const ask = (staff: string) => outcome(section.send(W, 'line-clear.ask', { train: UP, staff }));
    expect(ask('relief')).toBe('NOT_ON_DUTY');
    expect(outcome(section.send(W, 'duty.take', { staff: 'relief' }))).toBe('DUTY_HELD');
    section.ok(W, 'duty.leave');
    section.ok(W, 'duty.take', { staff: 'relief' });
    expect(ask('sm-w')).toBe('NOT_ON_DUTY');
    expect(ask('relief')).toBe('accepted');
  });

  test('the controller ends a duty, giving the post and a reason', () => {
    const section = given('W-X');
    expect(outcome(section.send(CONTROL, 'duty.leave', { post: W }))).toBe('INVALID');
    expect(outcome(section.send(CONTROL, 'duty.leave', REASON))).toBe('INVALID');
    section.ok(CONTROL, 'duty.leave', { post: W, reason: 'Taken ill' });
    expect(section.last.data).toEqual({ post: W, staff: 'sm-w', reason: 'Taken ill' });
    expect(outcome(section.send(W, 'duty.take', { staff: 'relief' }))).toBe('accepted');
  });

  test('the controller cannot end the duty of an empty post', () => {
    const receipt = new Section('W-X').send(CONTROL, 'duty.leave', { post: W, ...REASON });
    expect(outcome(receipt)).toBe('OUT_OF_ORDER');
  });
});

describe('LR 2: handover', () => {
  function vacated(post: string) {
    const section = given('X-Y');
    bring(section, UP, 'departed');
    section.ok(Y, 'line-clear.ask', { train: DOWN });
    section.ok(post, 'duty.leave');
    return section;
  }

  test.each([[undefined], [[]], [[UP]], [[DOWN]], [[UP, UP]], [[UP, DOWN, UP_2]]])(
    'an SM who names %j has not named exactly the open trains',
    (trains) => {
      expect(outcome(vacated(X).send(X, 'duty.take', { trains }))).toBe('HANDOVER_INCOMPLETE');
    },
  );

  test('an SM names the open trains in any order, and carries on with them', () => {
    const section = vacated(Y);
    section.ok(Y, 'duty.take', { staff: 'relief', trains: [` ${DOWN} `, UP] });
    expect(section.last.data).toEqual({ name: 'Relieving SM', trains: [UP, DOWN] });
    expect(outcome(section.send(Y, 'train.arrive', { staff: 'relief', train: UP }))).toBe(
      'accepted',
    );
  });

  test('a gateman names the trains that his gate is held for, and no others', () => {
    const section = vacated(G1);
    const take = (trains: string[]) => outcome(section.send(G1, 'duty.take', { trains }));
    expect(take([])).toBe('HANDOVER_INCOMPLETE');
    expect(take([UP, DOWN])).toBe('HANDOVER_INCOMPLETE');
    expect(take([UP])).toBe('accepted');
  });

  test('a waiting message passes to the relief', () => {
    const section = given('W-X');
    section.ok(W, 'working.propose', PAPER);
    section.ok(X, 'duty.leave');
    section.ok(X, 'duty.take', { staff: 'relief' });
    expect(outcome(section.send(X, 'message.accept', { staff: 'relief' }))).toBe('accepted');
  });
});
