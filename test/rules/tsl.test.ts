import { describe, expect, test } from 'vitest';
import { given, Y, type Section } from '../support/section.js';
import {
  authorityOf,
  block,
  bring,
  cancel,
  change,
  checksWanted,
  DOWN,
  enquiry,
  holdEveryGate,
  informEveryGate,
  openTrains,
  outcome,
  readyForTsl,
  reopen,
  rightLineWorking,
  sanction,
  SYSTEMS,
  TSL,
  turn,
  UP,
  UP_2,
  UP_3,
  wrongLineWorking,
  type Fields,
} from './scenarios.js';

describe.each(SYSTEMS)('$rule', ({ rule, id, low, high, gate }) => {
  const absolute = id === 'X-Y';
  const propose = (section: Section, proposal: Fields, post = high) =>
    outcome(section.send(post, 'working.propose', proposal));
  const ask = (section: Section, post: string, train: string) =>
    outcome(section.send(post, 'line-clear.ask', enquiry(section, train)));

  describe('(1) and (2): introduction', () => {
    test('the other line must be blocked', () => {
      const section = given(id);
      sanction(section, 'tsl', 'down');
      expect(propose(section, TSL)).toBe('WRONG_WORKING');
      block(section, 'up');
      expect(propose(section, TSL)).toBe('accepted');
    });

    test('a line that is suspected must first be certified', () => {
      const section = readyForTsl(given(id));
      block(section, 'down');
      expect(propose(section, TSL)).toBe('LINE_BLOCKED');
      expect(section.last.data.rule).toBe(`${rule}(2)`);
      reopen(section, 'down');
      expect(propose(section, TSL)).toBe('accepted');
    });

    test.each([
      ['this line is blocked', (section: Section) => block(section, 'down'), 'LINE_BLOCKED'],
      ['the other is reopened', (section: Section) => reopen(section, 'up'), 'WRONG_WORKING'],
    ])('it is not accepted if meanwhile %s', (_, event, code) => {
      const section = readyForTsl(given(id));
      section.ok(low, 'working.propose', TSL);
      event(section);
      expect(outcome(section.send(high, 'message.accept'))).toBe(code);
    });

    test.each(['line', 'cause', 'source'])('the proposal must state the %s', (field) => {
      expect(propose(readyForTsl(given(id)), { ...TSL, [field]: undefined })).toBe('INVALID');
    });

    test('both SMs make the checks, and it starts as right-line working', () => {
      const section = readyForTsl(given(id));
      const checks = ['no-unrecorded-train', absolute ? 'instrument-locked' : 'signals-manual'];
      expect(checksWanted(section, low, 'working.propose', TSL)).toEqual(checks);
      section.ok(low, 'working.propose', TSL);
      expect(checksWanted(section, high, 'message.accept')).toEqual(checks);
      section.ok(high, 'message.accept');
      expect(section.state.working.tsl).toMatchObject({ line: 'down', phase: 'right-line' });
    });

    test('it cannot begin again on the same line, but can move to the other', () => {
      const section = wrongLineWorking(id);
      sanction(section, 'tsl', 'down');
      expect(propose(section, TSL)).toBe('WRONG_WORKING');
      reopen(section, 'up');
      block(section, 'down');
      sanction(section, 'tsl', 'up');
      change(section, { ...TSL, line: 'up' });
      informEveryGate(section);
      expect(authorityOf(section, UP)).toMatchObject({
        line: 'up',
        wrongLine: false,
        speedKmph: 25,
      });
    });

    test('a train stranded on the blocked line does not hinder it', () => {
      const section = given(id);
      bring(section, UP, 'departed');
      change(readyForTsl(section), TSL);
      turn(section, 'wrong-line');
      bring(section, UP_2, 'arrived');
      expect(openTrains(section)).toEqual([UP]);
    });
  });

  describe('(8): informing the gates', () => {
    test.each<[string, () => Section, Fields, string, string]>([
      ['into TSL', () => readyForTsl(given(id)), TSL, high, DOWN],
      ['to wrong-line working', () => rightLineWorking(id), { method: 'wrong-line' }, low, UP],
      ['to right-line working', () => wrongLineWorking(id), { method: 'right-line' }, high, DOWN],
    ])(
      'after a change %s, no enquiry goes until every gateman has accepted',
      (_, before, proposal, post, train) => {
        const section = before();
        change(section, proposal);
        holdEveryGate(section, train);
        for (const { id, station } of section.state.layout.gates) {
          section.ok(`sm:${station}`, 'gate.inform', { gate: id });
          expect(ask(section, post, train)).toBe('GATE_NOT_INFORMED');
          section.ok(`gate:${id}`, 'message.accept');
        }
        expect(ask(section, post, train)).toBe('accepted');
      },
    );

    test('a change voids a notice sent before it', () => {
      const section = readyForTsl(given(id));
      const { id: re, pn } = section.ok(Y, 'gate.inform', { gate });
      change(section, TSL);
      expect(outcome(section.send(`gate:${gate}`, 'message.accept', { re, readBack: pn }))).toBe(
        'OUT_OF_ORDER',
      );
    });
  });

  describe('(9) and (10): wrong-line working', () => {
    const proposal = { method: 'wrong-line' };

    test('each phase has Line Clear for its own direction only, and does not follow itself', () => {
      const section = rightLineWorking(id);
      expect(ask(section, low, UP)).toBe('WRONG_WORKING');
      expect(propose(section, { method: 'right-line' })).toBe('WRONG_WORKING');
      turn(section, 'wrong-line');
      expect(ask(section, high, DOWN)).toBe('WRONG_WORKING');
      expect(propose(section, proposal)).toBe('WRONG_WORKING');
    });

    test.each(['asked', 'departed'])('it waits for a right-line train that is %s', (step) => {
      const section = rightLineWorking(id);
      bring(section, DOWN, step);
      expect(propose(section, proposal)).toBe('LINE_OCCUPIED');
      bring(section, DOWN, 'arrived');
      expect(propose(section, proposal)).toBe('accepted');
    });

    test('it is not accepted if a right-line train has since been asked for', () => {
      const section = rightLineWorking(id);
      section.ok(low, 'working.propose', proposal);
      bring(section, DOWN, 'asked');
      expect(outcome(section.send(high, 'message.accept'))).toBe('LINE_OCCUPIED');
    });

    test.each([
      [low, high],
      [high, low],
    ])(
      'proposed by %s to %s, the SM who will receive makes two more checks',
      (proposer, acceptor) => {
        const section = rightLineWorking(id);
        const shared = absolute ? ['instrument-locked'] : [];
        const checksOf = (post: string) =>
          post === high ? [...shared, 'main-line-safe', 'departure-signals-blocked'] : shared;
        for (const [post, type] of [
          [proposer, 'working.propose'],
          [acceptor, 'message.accept'],
        ]) {
          const checks = checksOf(post);
          if (checks.length > 0)
            expect(checksWanted(section, post, type, proposal)).toEqual(checks);
          expect(outcome(section.send(post, type, { ...proposal, checks }))).toBe('accepted');
        }
      },
    );

    test('the grant needs four checks', () => {
      const section = wrongLineWorking(id);
      bring(section, UP, 'asked');
      expect(checksWanted(section, high, 'line-clear.grant', { train: UP })).toEqual([
        'reception-clear',
        'points-locked',
        'movements-stopped',
        'sidings-locked',
      ]);
      expect(section.last.data.rule).toBe(`${rule}(10)`);
    });

    test('every train needs even the interlocked gate held', () => {
      const section = wrongLineWorking(id);
      bring(section, UP, 'arrived');
      bring(section, UP_2, 'asked');
      section.ok(`gate:${gate}`, 'duty.leave');
      expect(section.send(high, 'line-clear.grant', { train: UP_2 })).toMatchObject({
        code: 'GATE_NOT_CLOSED',
        rule: `${rule}(10)`,
        missing: [gate],
      });
    });

    test('no train follows another, even the second', () => {
      const section = wrongLineWorking(id);
      bring(section, UP, 'arrived');
      bring(section, UP_2, 'admitted');
      holdEveryGate(section, UP_3);
      expect(ask(section, low, UP_3)).toBe('LINE_OCCUPIED');
    });
  });

  describe('(11): back to right-line working', () => {
    const proposal = { method: 'right-line' };

    test('the SM who received proposes it, and both reset the points', () => {
      const section = wrongLineWorking(id);
      expect(propose(section, proposal, low)).toBe('WRONG_POST');
      expect(checksWanted(section, high, 'working.propose', proposal)).toEqual(['points-reset']);
      section.ok(high, 'working.propose', proposal);
      expect(checksWanted(section, low, 'message.accept')).toEqual(['points-reset']);
      expect(outcome(section.send(low, 'message.accept'))).toBe('accepted');
    });

    test('it waits for the last wrong-line train, and names it', () => {
      const section = wrongLineWorking(id);
      bring(section, UP, 'arrived');
      bring(section, UP_2, 'admitted');
      expect(propose(section, { ...proposal, lastTrain: UP })).toBe('LINE_OCCUPIED');
      bring(section, UP_2, 'arrived');
      expect(propose(section, proposal)).toBe('LAST_TRAIN_MISMATCH');
      expect(propose(section, { ...proposal, lastTrain: UP })).toBe('LAST_TRAIN_MISMATCH');
      expect(propose(section, { ...proposal, lastTrain: UP_2 })).toBe('accepted');
    });

    test('it names no train if none arrived in wrong-line working', () => {
      const section = rightLineWorking(id);
      bring(section, DOWN, 'arrived');
      turn(section, 'wrong-line');
      expect(propose(section, { ...proposal, lastTrain: DOWN })).toBe('LAST_TRAIN_MISMATCH');
      expect(propose(section, proposal)).toBe('accepted');
    });
  });

  describe('(17): resumption', () => {
    const proposal = { method: 'normal', lastTrain: DOWN };

    test('it needs a sanction, an empty section, both lines open and the last train', () => {
      const section = rightLineWorking(id);
      bring(section, DOWN, 'arrived');
      turn(section, 'wrong-line');
      expect(propose(section, proposal)).toBe('NO_SANCTION');
      sanction(section, 'normal');
      expect(propose(section, proposal)).toBe('LINE_BLOCKED');
      reopen(section, 'up');
      bring(section, UP, 'asked');
      expect(propose(section, proposal)).toBe('LINE_OCCUPIED');
      cancel(section, UP);
      expect(propose(section, { method: 'normal' })).toBe('LAST_TRAIN_MISMATCH');
      change(section, proposal);
      expect(section.state.working.tsl).toBeNull();
    });

    test('the gates are told, and each train takes its own line again', () => {
      const section = rightLineWorking(id, { speedKmph: 45 });
      reopen(section, 'up');
      sanction(section, 'normal');
      change(section, { method: 'normal' });
      const opening = absolute ? 'line-clear.ask' : 'train.depart';
      expect(outcome(section.send(high, opening, { train: DOWN }))).toBe('GATE_NOT_INFORMED');
      informEveryGate(section);
      expect(authorityOf(section, UP)).toMatchObject({ form: 'T/409', line: 'up', speedKmph: 25 });
      expect(authorityOf(section, DOWN)).toMatchObject({
        form: 'T/A 409',
        line: 'down',
        speedKmph: null,
      });
    });
  });
});
