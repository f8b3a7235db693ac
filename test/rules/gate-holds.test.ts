import { describe, expect, test } from 'vitest';
import { G1, G2, given, X, Y, type Section } from '../support/section.js';
import {
  block,
  bring,
  cancel,
  change,
  checksWanted,
  clearDanger,
  comeBack,
  DOWN,
  heldAt,
  hold,
  outcome,
  PAPER,
  raiseDanger,
  REASON,
  UP,
  UP_2,
} from './scenarios.js';

const advice = { gate: 'G1', train: UP, direction: 'up' };
const release = { gate: 'G1', train: UP };
const ask = (section: Section) => outcome(section.send(X, 'line-clear.ask', { train: UP }));
const open = (section: Section) => outcome(section.send(G1, 'gate.open'));

function held(): Section {
  const section = given('X-Y');
  hold(section, 'G1', UP);
  return section;
}

describe('Annexure IV(2): holding a gate', () => {
  test('a gate that is not interlocked is held once its gateman reports it closed and locked', () => {
    const section = given('X-Y');
    section.ok(X, 'gate.advise', advice);
    expect(section.send(X, 'line-clear.ask', { train: UP })).toMatchObject({
      code: 'GATE_NOT_CLOSED',
      missing: ['G1'],
    });
    expect(checksWanted(section, G1, 'message.accept')).toEqual(['closed-and-locked']);
    section.ok(G1, 'message.accept');
    expect(ask(section)).toBe('accepted');
  });

  test('an interlocked gate need not be held', () => {
    const section = held();
    section.ok(X, 'line-clear.ask', { train: UP });
    expect(outcome(bring(section, UP, 'arrived'))).toBe('accepted');
  });

  test('a hold serves only its own train, in its own direction', () => {
    const section = given('X-Y');
    hold(section, 'G1', UP_2);
    hold(section, 'G1', UP, 'down');
    expect(ask(section)).toBe('GATE_NOT_CLOSED');
  });

  test('the far SM’s gate bars the grant and not the enquiry', () => {
    const section = given('X-Y');
    section.ok(Y, 'line-clear.ask', { train: DOWN });
    expect(outcome(section.send(X, 'line-clear.grant', { train: DOWN }))).toBe('GATE_NOT_CLOSED');
    hold(section, 'G1', DOWN);
    expect(outcome(section.send(X, 'line-clear.grant', { train: DOWN }))).toBe('accepted');
  });

  test.each([
    ['line-clear.grant', 'asked', Y],
    ['authority.issue', 'confirmed', X],
    ['train.depart', 'authorised', X],
  ])('a hold does not count for %s while the gate’s post is empty', (type, step, post) => {
    const section = given('X-Y');
    bring(section, UP, step);
    section.ok(G1, 'duty.leave');
    expect(outcome(section.send(post, type, { train: UP }))).toBe('GATE_NOT_CLOSED');
    section.ok(G1, 'duty.take', { trains: [UP] });
    expect(outcome(section.send(post, type, { train: UP }))).toBe('accepted');
  });

  test('advice against a train’s direction waits until it has left, when it may be backing', () => {
    const section = given('X-Y');
    const backing = { ...advice, direction: 'down' };
    bring(section, UP, 'authorised');
    expect(outcome(section.send(X, 'gate.advise', backing))).toBe('OUT_OF_ORDER');
    bring(section, UP, 'departed');
    section.ok(G1, 'gate.passed', { train: UP });
    section.agree(X, 'gate.advise', backing);
    expect(open(section)).toBe('GATE_HELD');
  });

  test('advice is not accepted if the train has since been opened the other way', () => {
    const section = given('X-Y');
    section.ok(X, 'gate.advise', advice);
    section.ok(Y, 'line-clear.ask', { train: UP });
    expect(outcome(section.send(G1, 'message.accept'))).toBe('OUT_OF_ORDER');
  });

  test('a gate may be advised and informed under a danger and a block', () => {
    const section = given('X-Y');
    raiseDanger(section);
    block(section, 'up');
    section.agree(X, 'gate.inform', { gate: 'G1' });
    section.agree(X, 'gate.advise', advice);
    expect(heldAt(section, 'G1')).toEqual([UP]);
  });
});

describe('Annexure IV(2): a hold lapses', () => {
  test.each<[string, (section: Section) => void]>([
    [
      'its release is sent, though withdrawn',
      (section) => {
        section.ok(X, 'gate.release', release);
        section.ok(X, 'message.decline', REASON);
      },
    ],
    [
      'its train is spoiled',
      (section) => {
        section.ok(X, 'line-clear.ask', { train: UP });
        cancel(section, UP);
      },
    ],
    [
      'a danger is raised',
      (section) => {
        raiseDanger(section);
        clearDanger(section);
      },
    ],
    ['the working changes', (section) => change(section, PAPER)],
  ])('when %s: the gate stays shut, but must be advised afresh', (_, lapse) => {
    const section = held();
    lapse(section);
    expect(ask(section)).toBe('GATE_NOT_CLOSED');
    expect(open(section)).toBe('GATE_HELD');
    hold(section, 'G1', UP);
    expect(ask(section)).toBe('accepted');
  });

  test('when its advice was sent before a change of working and accepted after it', () => {
    const section = given('X-Y');
    section.ok(X, 'gate.advise', advice);
    change(section, PAPER);
    section.ok(G1, 'message.accept');
    expect(ask(section)).toBe('GATE_NOT_CLOSED');
  });

  test('for no train but the one that is spoiled', () => {
    const section = held();
    bring(section, DOWN, 'asked');
    cancel(section, DOWN);
    expect(ask(section)).toBe('accepted');
  });
});

describe('Annexure IV(2): a hold ends', () => {
  describe.each([false, true])('lapsed: %s', (lapsed) => {
    test.each<[string, (section: Section) => void]>([
      ['passes', (section) => section.ok(G1, 'gate.passed', { train: UP })],
      ['arrives', (section) => bring(section, UP, 'arrived')],
      ['returns', (section) => comeBack(section, UP)],
    ])('when the train %s', (_, end) => {
      const section = given('X-Y');
      bring(section, UP, 'departed');
      if (lapsed) raiseDanger(section);
      expect(open(section)).toBe('GATE_HELD');
      end(section);
      expect(open(section)).toBe('accepted');
    });
  });

  test('by a passing only after the train has left, and only at that gate', () => {
    const section = held();
    const passed = () => outcome(section.send(G1, 'gate.passed', { train: UP }));
    expect(passed()).toBe('OUT_OF_ORDER');
    bring(section, UP, 'authorised');
    expect(passed()).toBe('OUT_OF_ORDER');
    bring(section, UP, 'departed');
    expect([passed(), passed()]).toEqual(['accepted', 'OUT_OF_ORDER']);
    expect(heldAt(section, 'G2')).toEqual([UP]);
  });

  test('for one train at a time, and the gate opens after the last', () => {
    const section = given('X-Y');
    bring(section, DOWN, 'departed');
    bring(section, UP, 'arrived');
    expect(open(section)).toBe('GATE_HELD');
    section.ok(G1, 'gate.passed', { train: DOWN });
    expect(open(section)).toBe('accepted');
  });

  test('not by a cancellation, but when the gateman accepts the release', () => {
    const section = given('X-Y');
    bring(section, UP, 'confirmed');
    cancel(section, UP);
    section.ok(X, 'gate.release', { ...release, checks: [] });
    expect(open(section)).toBe('GATE_HELD');
    section.ok(G1, 'message.accept', { checks: [] });
    expect(open(section)).toBe('accepted');
    expect(outcome(section.send(X, 'gate.release', release))).toBe('OUT_OF_ORDER');
  });
});

describe('Annexure IV(2): release while the train is open', () => {
  test.each(['asked', 'confirmed', 'departed'])('is refused for one that is %s', (step) => {
    const section = given('X-Y');
    bring(section, UP, step);
    block(section, 'down');
    expect(outcome(section.send(X, 'gate.release', release))).toBe('GATE_HELD');
  });

  test('is refused on a blocked line if the train has not left', () => {
    const section = given('X-Y');
    bring(section, UP, 'authorised');
    block(section, 'up');
    expect(outcome(section.send(X, 'gate.release', release))).toBe('GATE_HELD');
  });

  test('is allowed if it stands on a blocked line and the SM knows it to be secured', () => {
    const section = given('X-Y');
    bring(section, UP, 'departed');
    block(section, 'up');
    expect(checksWanted(section, X, 'gate.release', release)).toEqual(['train-secured']);
    section.ok(X, 'gate.release', release);
    section.ok(G1, 'message.accept', { checks: [] });
    expect(open(section)).toBe('accepted');
  });

  test('is not accepted if the train was opened after it was sent', () => {
    const section = held();
    hold(section, 'G2', UP);
    section.ok(Y, 'gate.release', { gate: 'G2', train: UP });
    section.ok(X, 'line-clear.ask', { train: UP });
    expect(outcome(section.send(G2, 'message.accept'))).toBe('GATE_HELD');
    bring(section, UP, 'departed');
    block(section, 'up');
    expect(outcome(section.send(G2, 'message.accept'))).toBe('GATE_HELD');
  });
});
