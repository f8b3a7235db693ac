import { describe, expect, test } from 'vitest';
import { G1, given, W, X, Y, type Section } from '../support/section.js';
import {
  block,
  bring,
  cancel,
  change,
  checksWanted,
  comeBack,
  DOWN,
  ends,
  informEveryGate,
  onPaper,
  outcome,
  PAPER,
  raiseDanger,
  readyForTsl,
  reopen,
  rightLineWorking,
  sanction,
  TSL,
  turn,
  UP,
  UP_2,
  wrongLineWorking,
  type Fields,
} from './scenarios.js';

const propose = (section: Section, proposal: Fields, post = ends(section)[1]) =>
  outcome(section.send(post, 'working.propose', proposal));

const NORMAL = { method: 'normal' };

describe('LR 8: changes that do not exist', () => {
  test.each([
    ['paper in the automatic system', 'Y-Z', PAPER],
    ['TSL on a single line', 'W-X', { ...TSL, line: 'single' }],
    ['wrong-line working outside TSL', 'X-Y', { method: 'wrong-line' }],
    ['right-line working outside TSL', 'X-Y', { method: 'right-line' }],
    ['normal working from normal working', 'X-Y', NORMAL],
    ['signal failure in the absolute system', 'X-Y', { method: 'signal-failure', cause: 'Storm' }],
  ])('%s', (_, id, proposal) => {
    expect(propose(given(id), proposal)).toBe('WRONG_WORKING');
  });
});

describe('SR 14.25: paper working', () => {
  test('needs a cause and both SMs’ word that no train is unrecorded, but no sanction', () => {
    const section = given('W-X');
    expect(propose(section, { method: 'paper' })).toBe('INVALID');
    expect(checksWanted(section, W, 'working.propose', PAPER)).toEqual(['no-unrecorded-train']);
    section.ok(W, 'working.propose', PAPER);
    expect(checksWanted(section, X, 'message.accept')).toEqual(['no-unrecorded-train']);
    expect(outcome(section.send(X, 'message.accept'))).toBe('accepted');
  });

  test('fails every line unless one is named', () => {
    expect(onPaper('X-Y').state.working.failure.lines).toEqual(['up', 'down']);
    expect(onPaper('X-Y', 'down').state.working.failure.lines).toEqual(['down']);
  });

  test.each([['down'], [undefined]])('must add a line to those failed, as line %s does', (line) => {
    const section = onPaper('X-Y', 'up');
    expect(propose(section, { ...PAPER, line: 'up' })).toBe('WRONG_WORKING');
    change(section, { ...PAPER, line });
    expect(section.state.working.failure.lines).toEqual(['up', 'down']);
    expect(propose(section, PAPER)).toBe('WRONG_WORKING');
  });

  test('may begin with a train in the section, which goes on holding its line', () => {
    const section = given('W-X');
    bring(section, UP, 'departed');
    change(section, PAPER);
    expect(outcome(section.send(W, 'line-clear.ask', { train: UP_2 }))).toBe('LINE_OCCUPIED');
  });

  test('ends without a sanction or a check, but not with a train open or a line blocked', () => {
    const section = onPaper('X-Y', 'up');
    bring(section, DOWN, 'asked');
    expect(propose(section, NORMAL)).toBe('LINE_OCCUPIED');
    cancel(section, DOWN);
    block(section, 'down');
    expect(propose(section, NORMAL)).toBe('LINE_BLOCKED');
    reopen(section, 'down');
    section.ok(X, 'working.propose', { ...NORMAL, checks: [] });
    section.ok(Y, 'message.accept', { checks: [] });
    expect(section.state.working.failure).toBeNull();
  });
});

describe('LR 8: the last train before normal working', () => {
  test('is absent if none has arrived since normal working ended', () => {
    const section = given('W-X');
    bring(section, UP, 'arrived');
    change(section, PAPER);
    bring(section, UP_2, 'departed');
    comeBack(section, UP_2);
    expect(propose(section, { ...NORMAL, lastTrain: UP })).toBe('LAST_TRAIN_MISMATCH');
    expect(propose(section, { ...NORMAL, lastTrain: UP_2 })).toBe('LAST_TRAIN_MISMATCH');
    expect(propose(section, NORMAL)).toBe('accepted');
  });

  test('is the last to arrive, not the last to leave', () => {
    const section = onPaper('X-Y');
    bring(section, UP, 'departed');
    bring(section, DOWN, 'arrived');
    bring(section, UP, 'arrived');
    expect(propose(section, NORMAL)).toBe('LAST_TRAIN_MISMATCH');
    expect(propose(section, { ...NORMAL, lastTrain: DOWN })).toBe('LAST_TRAIN_MISMATCH');
    expect(propose(section, { ...NORMAL, lastTrain: UP })).toBe('accepted');
  });

  test('is tested again when the message is accepted', () => {
    const section = onPaper('W-X');
    section.ok(W, 'working.propose', NORMAL);
    bring(section, UP, 'arrived');
    expect(outcome(section.send(X, 'message.accept'))).toBe('LAST_TRAIN_MISMATCH');
  });
});

describe('LR 8: sanctions', () => {
  test('TSL needs one for that method and that line', () => {
    const section = given('X-Y');
    block(section, 'up');
    sanction(section, 'normal');
    sanction(section, 'tsl', 'up');
    expect(propose(section, TSL)).toBe('NO_SANCTION');
    sanction(section, 'tsl', 'down');
    expect(propose(section, TSL)).toBe('accepted');
  });

  test('one does not outlast a change of working', () => {
    const section = readyForTsl(given('X-Y'));
    change(section, PAPER);
    expect(propose(section, TSL)).toBe('NO_SANCTION');
  });

  test('one for normal working does not outlast a turn of direction', () => {
    const section = rightLineWorking('X-Y');
    reopen(section, 'up');
    sanction(section, 'normal');
    turn(section, 'wrong-line');
    expect(propose(section, NORMAL)).toBe('NO_SANCTION');
  });
});

describe('LR 8: failure and TSL are independent', () => {
  function paperThenTsl() {
    const section = readyForTsl(onPaper('X-Y'));
    change(section, TSL);
    return section;
  }

  function tslThenPaper() {
    const section = rightLineWorking('X-Y');
    change(section, PAPER);
    return section;
  }

  test.each([
    ['the failure', paperThenTsl],
    ['TSL', tslThenPaper],
  ])('when %s came first, normal working ends TSL and then the failure', (_, both) => {
    const section = both();
    const inForce = () => [section.state.working.tsl?.line, section.state.working.failure?.method];
    expect(inForce()).toEqual(['down', 'paper']);
    informEveryGate(section);
    bring(section, DOWN, 'arrived');
    reopen(section, 'up');
    expect(propose(section, { ...NORMAL, lastTrain: DOWN })).toBe('NO_SANCTION');
    sanction(section, 'normal');
    change(section, { ...NORMAL, lastTrain: DOWN });
    expect(inForce()).toEqual([undefined, 'paper']);
    expect(propose(section, NORMAL)).toBe('LAST_TRAIN_MISMATCH');
    change(section, { ...NORMAL, lastTrain: DOWN });
    expect(inForce()).toEqual([undefined, undefined]);
  });

  test('a failure leaves wrong-line working in force', () => {
    const section = wrongLineWorking('X-Y');
    change(section, PAPER);
    expect(section.state.working.tsl.phase).toBe('wrong-line');
  });
});

describe('SR 6.02.1(6): red ink', () => {
  const inks = ({ entries }: Section, after: number) => [
    ...new Set(entries.slice(after).map(({ red }) => red)),
  ];

  test('no entry is red in normal working, even under a block or a danger', () => {
    const section = given('X-Y');
    bring(section, UP, 'arrived');
    raiseDanger(readyForTsl(section));
    section.ok(X, 'working.propose', TSL);
    expect(inks(section, 0)).toEqual([false]);
  });

  test.each([
    ['paper', () => given('X-Y'), PAPER],
    ['TSL', () => readyForTsl(given('X-Y')), TSL],
  ])(
    'every entry is red from the acceptance of %s to that of normal working',
    (_, ready, proposal) => {
      const section = ready();
      const { seq } = change(section, proposal);
      informEveryGate(section);
      bring(section, DOWN, 'arrived');
      expect(outcome(section.send(X, 'train.arrive', { train: DOWN }))).toBe('OUT_OF_ORDER');
      block(section, 'up');
      reopen(section, 'up');
      sanction(section, 'normal');
      change(section, { ...NORMAL, lastTrain: DOWN });
      expect(inks(section, seq)).toEqual([true]);
      section.ok(G1, 'gate.open');
      expect(section.last.red).toBe(false);
    },
  );
});
