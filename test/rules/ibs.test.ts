import { describe, expect, test } from 'vitest';
import { stateFor, pnAt } from '../../protocol/index.js';
import { G1, W, X, Y } from '../support/section.js';
import { ask, equipped, failSignal } from './equipped.js';
import * as on from './scenarios.js';
import { authorityOf, bring, DOWN, hold, outcome, REASON, UP, UP_2, UP_3 } from './scenarios.js';

function cleared(section = equipped('X-Y')) {
  bring(section, UP, 'departed');
  section.ok(X, 'ibs.cleared', { train: UP });
  hold(section, 'G1', UP_2);
  return section;
}

function followed(section = cleared()) {
  section.agree(X, 'ibs.follow', { train: UP_2 });
  return section;
}

function atSignal() {
  const section = followed();
  section.ok(X, 'train.depart', { train: UP_2 });
  return section;
}

const follow = (section, train = UP_2) => outcome(section.send(X, 'ibs.follow', { train }));

function inTsl(line) {
  const section = equipped('X-Y');
  on.block(section, line === 'up' ? 'down' : 'up');
  on.sanction(section, 'tsl', line);
  on.change(section, { ...on.TSL, line });
  on.informEveryGate(section);
  return section;
}

describe('SR 3.75: a second train as far as the signal', () => {
  test('a section with no such signal says so, and so does a direction with none', () => {
    expect(equipped('W-X').send(W, 'ibs.follow', { train: UP }).reason).toBe('no-ibs');
    const section = equipped('X-Y');
    bring(section, DOWN, 'departed');
    expect(section.send(Y, 'ibs.cleared', { train: DOWN }).reason).toBe('signal-not-obeyed');
  });

  test('only once the first has cleared it, and never a third', () => {
    const section = equipped('X-Y');
    expect(follow(section)).toBe('OUT_OF_ORDER');
    bring(section, UP, 'departed');
    expect(follow(section)).toBe('LINE_OCCUPIED');
    const busy = atSignal();
    hold(busy, 'G1', UP_3);
    expect(follow(busy, UP_3)).toBe('LINE_OCCUPIED');
    expect(outcome(busy.send(X, 'ibs.cleared', { train: UP_2 }))).toBe('NO_LINE_CLEAR');
  });

  test('Line Clear by the usual way still waits for the first to arrive', () => {
    expect(outcome(ask(cleared(), UP_2))).toBe('LINE_OCCUPIED');
  });

  test('3.75.6.3: the first may not back once the second is permitted, until that is cancelled', () => {
    const section = followed();
    const named = { train: UP, ...REASON };
    section.ok(X, 'train.disabled', { ...named, km: 16 });
    for (const type of ['train.push-back', 'train.return']) {
      expect(section.send(X, type, named)).toMatchObject({
        code: 'LINE_OCCUPIED',
        rule: 'SR 3.75.6.3',
      });
    }
    on.cancel(section, UP_2);
    hold(section, 'G1', UP, 'down');
    expect(outcome(section.send(X, 'train.push-back', named))).toBe('accepted');
    expect(follow(section)).toBe('LINE_OCCUPIED');
  });

  test('SR 6.02.1(12): in TSL on the right line, with its own T/D 602, and never on the wrong', () => {
    const section = followed(cleared(inTsl('up')));
    expect(outcome(section.send(X, 'train.depart', { train: UP_2 }))).toBe('NO_AUTHORITY');
    expect(authorityOf(section, UP_2)).toMatchObject({ form: 'T/D 602', speedKmph: null });
    const wrong = on.turn(inTsl('down'), 'wrong-line');
    bring(wrong, UP, 'departed');
    expect(wrong.send(X, 'ibs.follow', { train: UP_2 })).toMatchObject({
      code: 'WRONG_WORKING',
      rule: 'SR 6.02.1(12)',
    });
  });
});

describe.each([
  ['the signal', (section) => failSignal(section, 'X-9')],
  ['the block instrument', (section) => on.change(section, on.PAPER)],
  ['an axle counter', (section) => section.ok(Y, 'axle-counter.failed', { line: 'up', ...REASON })],
])('SR 3.75.2 and 3.75.5: when %s fails, the section is one again', (_, fail) => {
  test('a follower that has not left is spoiled, and no other may follow', () => {
    const section = followed();
    fail(section);
    expect(outcome(section.send(X, 'train.depart', { train: UP_2 }))).toBe('NO_LINE_CLEAR');
    on.cancel(section, UP_2);
    expect(follow(section)).toBe('WRONG_WORKING');
  });

  test('each train has a ticket that passes the signal', () => {
    const section = equipped('X-Y');
    fail(section);
    expect(authorityOf(section, UP)).toMatchObject({
      form: 'T/C 1425',
      lineClearTicket: true,
      signals: [{ id: 'X-9' }],
    });
  });
});

describe('SR 3.75.4: a driver at the signal', () => {
  test('is authorised only on a Line Clear, under its number, which no gateman learns', () => {
    const section = atSignal();
    const named = { train: UP_2 };
    expect(outcome(section.send(X, 'ibs.authorise', named))).toBe('NO_LINE_CLEAR');
    expect(outcome(section.send(Y, 'ibs.grant', named))).toBe('LINE_OCCUPIED');
    section.ok(Y, 'train.arrive', { train: UP });
    const { pn, seq } = section.ok(Y, 'ibs.grant', named);
    expect(outcome(section.send(X, 'ibs.authorise', named))).toBe('NO_LINE_CLEAR');
    section.ok(X, 'message.accept');
    expect(section.ok(X, 'ibs.authorise', named).authority.lineClearPn).toBe(pn);
    expect(pnAt(stateFor(section.state, G1), seq)).toBeUndefined();
  });

  test('is not authorised on to a line that has been blocked, or under a danger', () => {
    for (const [stop, code] of [
      [(each) => on.block(each, 'up'), 'LINE_BLOCKED'],
      [on.raiseDanger, 'DANGER'],
    ]) {
      const section = equipped('X-Y');
      bring(section, UP, 'departed');
      stop(section);
      expect(outcome(section.send(X, 'ibs.authorise', { train: UP }))).toBe(code);
    }
  });

  test('with the telephone dead he passes at on: the register records it, and raises no danger', () => {
    const section = atSignal();
    section.ok(Y, 'ibs.passed', { train: UP_2 });
    expect(section.last.data).toMatchObject({ waitMinutes: 5, speedKmph: 15, poorViewKmph: 8 });
    expect(section.state).toMatchObject({
      danger: null,
      equipment: { defects: [{ signal: 'X-9' }] },
    });
    for (const train of [UP, UP_2]) section.ok(Y, 'train.arrive', { train });
    expect(on.openTrains(section)).toEqual([]);
  });
});

test('SR 3.75.4: the telephone authority is due for a train that the failure finds short of the signal', () => {
  const section = equipped('X-Y');
  const isDue = () => section.actions(X, 'ibs.authorise').map(({ due }) => due);
  bring(section, UP, 'departed');
  expect(isDue()).toEqual([false]);
  failSignal(section, section.state.layout.signals.find(({ kind }) => kind === 'ibs').id);
  expect(isDue()).toEqual([true]);
  section.ok(X, 'ibs.authorise', { train: UP });
  expect(isDue()).toEqual([false]);
});
