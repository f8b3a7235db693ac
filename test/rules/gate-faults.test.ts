import { describe, expect, test } from 'vitest';
import { G1, G3, given, X, Y, type Section } from '../support/section.js';
import {
  authorityOf,
  bring,
  change,
  DOWN,
  hold,
  outcome,
  rightLineWorking,
  UP,
} from './scenarios.js';

describe('SR 3.68.5: a defective gate', () => {
  const defect = { gate: 'G3', reason: 'Boom broken' };
  const repair = { gate: 'G3', reference: 'Memo 8' };
  const depart = (section: Section) => outcome(section.send(Y, 'train.depart', { train: UP }));

  test.each([Y, G3])('reported by %s must be held, though interlocked', (post) => {
    const section = given('Y-Z');
    section.ok(post, 'gate.defective', defect);
    expect(depart(section)).toBe('GATE_NOT_CLOSED');
    expect(section.last.data.rule).toBe('SR 3.68.5');
    hold(section, 'G3', UP);
    expect(depart(section)).toBe('accepted');
  });

  test('stops a train that already has its authority', () => {
    const section = given('Y-Z');
    section.ok(Y, 'authority.issue', { train: UP });
    section.ok(G3, 'gate.defective', defect);
    expect(depart(section)).toBe('GATE_NOT_CLOSED');
  });

  test('is sound again only when its gateman accepts the restoration', () => {
    const section = given('Y-Z');
    section.ok(G3, 'gate.defective', defect);
    section.ok(Y, 'gate.restore', repair);
    expect(depart(section)).toBe('GATE_NOT_CLOSED');
    section.ok(G3, 'message.accept');
    expect(depart(section)).toBe('accepted');
    expect(outcome(section.send(Y, 'gate.restore', repair))).toBe('OUT_OF_ORDER');
  });

  test('reported again voids the waiting restoration', () => {
    const section = given('Y-Z');
    section.ok(G3, 'gate.defective', defect);
    const { id: re, pn } = section.ok(Y, 'gate.restore', repair);
    section.ok(G3, 'gate.defective', defect);
    expect(outcome(section.send(G3, 'message.accept', { re, readBack: pn }))).toBe('OUT_OF_ORDER');
  });
});

describe('Annexure IV(3): a gate that cannot be reached', () => {
  const silence = { gate: 'G1', reason: 'Telephone dead' };
  const ask = (section: Section) => outcome(section.send(X, 'line-clear.ask', { train: UP }));

  test('need not be held, once the other SM accepts', () => {
    const section = given('X-Y');
    section.ok(X, 'gate.unreachable', silence);
    expect(ask(section)).toBe('GATE_NOT_CLOSED');
    section.ok(Y, 'message.accept');
    expect(ask(section)).toBe('accepted');
  });

  test('need not be informed or held in TSL, though the other gate must be', () => {
    const section = rightLineWorking('X-Y');
    change(section, { method: 'wrong-line' });
    section.agree(X, 'gate.unreachable', silence);
    expect(ask(section)).toBe('GATE_NOT_INFORMED');
    section.agree(Y, 'gate.inform', { gate: 'G2' });
    expect(ask(section)).toBe('accepted');
    expect(section.send(Y, 'line-clear.grant', { train: UP }).missing).toEqual(['G2']);
    hold(section, 'G2', UP);
    expect(authorityOf(section, UP).cautions.map(({ gate }) => gate)).toEqual([null, 'G1']);
  });

  test.each([
    [UP, X],
    [DOWN, Y],
  ])('is named in a caution that train %s must carry', (train, post) => {
    const section = given('X-Y');
    section.agree(X, 'gate.unreachable', silence);
    section.ok(post, 'line-clear.ask', { train });
    bring(section, train, 'confirmed');
    expect(outcome(section.send(post, 'train.depart', { train }))).toBe('NO_AUTHORITY');
    expect(authorityOf(section, train)).toMatchObject({
      form: 'T/409',
      cautions: [{ kind: 'gate-unreachable', gate: 'G1', text: expect.stringContaining('G1') }],
    });
    expect(outcome(section.send(post, 'train.depart', { train }))).toBe('accepted');
  });

  test('spoils a waiting train that has its authority, but not one that has none', () => {
    const section = given('X-Y');
    bring(section, UP, 'authorised');
    bring(section, DOWN, 'confirmed');
    section.agree(X, 'gate.unreachable', silence);
    expect(outcome(section.send(X, 'train.depart', { train: UP }))).toBe('NO_LINE_CLEAR');
    expect(outcome(bring(section, DOWN, 'departed'))).toBe('accepted');
  });

  test('must be held again as soon as its gateman accepts any message', () => {
    const section = given('X-Y');
    section.agree(X, 'gate.unreachable', silence);
    section.ok(X, 'gate.inform', { gate: 'G1' });
    section.ok(X, 'line-clear.ask', { train: UP });
    bring(section, UP, 'confirmed');
    section.ok(G1, 'message.accept');
    expect(outcome(section.send(X, 'authority.issue', { train: UP }))).toBe('GATE_NOT_CLOSED');
    hold(section, 'G1', UP);
    expect(authorityOf(section, UP).cautions).toEqual([]);
  });

  test('still owes the notice that it missed', () => {
    const section = rightLineWorking('X-Y');
    change(section, { method: 'wrong-line' });
    section.agree(X, 'gate.unreachable', silence);
    section.agree(Y, 'gate.inform', { gate: 'G2' });
    hold(section, 'G1', UP);
    expect(ask(section)).toBe('GATE_NOT_INFORMED');
  });
});
