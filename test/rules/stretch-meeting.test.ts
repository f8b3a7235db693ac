import { describe, expect, test } from 'vitest';
import { standingIn, stretchOf } from '../../protocol/index.js';
import { equippedNetwork, givenStretch } from '../support/section.js';
import { ask } from './equipped.js';
import * as on from './scenarios.js';
import { bring, change, DOWN, DOWN_2, outcome, REASON, TSL, UP } from './scenarios.js';

const SECTIONS = ['A-B', 'B-C', 'C-D'];
const [A, B, C, D] = ['sm:A', 'sm:B', 'sm:C', 'sm:D'];
const WRONG = { method: 'wrong-line' };
const CAR = { train: 'TW/1', vehicle: 'tower-car' };

const normal = () => givenStretch(equippedNetwork());

function intoTsl(kin = normal()) {
  on.block(kin['B-C'], 'up', 50);
  on.sanction(kin['A-D'], 'tsl', 'down');
  for (const id of ['A-D', ...SECTIONS]) change(kin[id], TSL);
  return kin;
}

const standing = (kin) =>
  standingIn(stretchOf(kin['A-D'])).map(({ train, master }) => `${train} at ${master}`);

function runThrough(section, from, to, proposal) {
  section.agree(from, 'works.propose', { ...CAR, ...proposal });
  const { authority } = section.ok(from, 'authority.issue', CAR);
  section.ok(from, 'train.depart', CAR);
  if (authority.wrongLine) section.ok(to, 'train.admit', CAR);
  section.ok(to, 'train.arrive', CAR);
  return authority;
}

describe('LR 11: a train that stands inside a stretch', () => {
  test('is remembered from before TSL, and stops the turn', () => {
    const kin = normal();
    bring(kin['C-D'], DOWN, 'arrived');
    intoTsl(kin);
    expect(kin['A-D'].send(D, 'working.propose', WRONG).params).toEqual({
      trains: [DOWN],
      station: 'C',
    });
  });

  test('is gone once it leaves, even if that is reported first, and stands again if it comes back', () => {
    const kin = normal();
    bring(kin['C-D'], DOWN, 'departed');
    bring(kin['B-C'], DOWN, 'departed');
    bring(kin['C-D'], DOWN, 'arrived');
    expect(standing(kin)).toEqual([]);
    on.comeBack(kin['B-C'], DOWN);
    expect(standing(kin)).toEqual([`${DOWN} at sm:C`]);
  });

  test('is not mistaken for an earlier run under the same number', () => {
    const kin = normal();
    for (const id of SECTIONS.toReversed()) bring(kin[id], DOWN, 'arrived');
    bring(kin['C-D'], DOWN, 'arrived');
    expect(standing(kin)).toEqual([`${DOWN} at sm:C`]);
  });

  test('costs the state no more after many trains than after a few', () => {
    const kin = normal();
    for (let train = 100; train < 180; train += 2) {
      for (const id of SECTIONS.toReversed()) bring(kin[id], String(train), 'arrived');
    }
    const { arrived, gone } = kin['B-C'].state.calls;
    expect([arrived.length, gone.length, standing(kin)]).toEqual([12, 36, []]);
  });

  test('cannot leave by the other line, unless it is agreed to have been shunted clear', () => {
    const kin = normal();
    bring(kin['A-B'], UP, 'arrived');
    intoTsl(kin);
    for (const id of ['A-D', ...SECTIONS.toReversed()]) change(kin[id], WRONG);
    expect(ask(kin['B-C'], UP)).toMatchObject({ code: 'WRONG_WORKING', reason: 'no-crossover' });
    kin['B-C'].agree(B, 'train.stable', { train: UP, ...REASON });
    expect(outcome(ask(kin['B-C'], UP))).toBe('accepted');
  });
});

describe('LR 11: a train that runs irregularly', () => {
  const runaway = { train: UP, line: 'down', irregular: 'It left on a wrong signal' };

  test('stops every section in TSL, by its danger and then by its presence', () => {
    const kin = intoTsl();
    bring(kin['C-D'], DOWN, 'authorised');
    const leaves = () => kin['C-D'].send(D, 'train.depart', { train: DOWN });
    kin['A-B'].ok(A, 'train.depart', runaway);
    expect(leaves().reason).toBe('stretch-stopped');
    on.clearDanger(kin['A-B']);
    expect(leaves()).toMatchObject({ code: 'LINE_OCCUPIED', reason: 'train-coming' });
    kin['A-B'].ok(B, 'train.admit', { train: UP });
    kin['A-B'].ok(B, 'train.arrive', { train: UP });
    expect(leaves()).toMatchObject({ code: 'LINE_OCCUPIED', reason: 'train-standing' });
    kin['B-C'].agree(B, 'train.stable', { train: UP, ...REASON });
    expect(outcome(leaves())).toBe('accepted');
  });

  test('by a line that is not known is taken to stand on both', () => {
    const kin = normal();
    kin['A-B'].ok(B, 'train.arrive', { train: UP, irregular: 'It came unannounced' });
    expect(ask(kin['C-D'], DOWN).reason).toBe('train-standing');
  });

  test('outside TSL, a danger stays its own section’s affair', () => {
    const kin = normal();
    on.raiseDanger(kin['A-B']);
    expect(outcome(ask(kin['C-D'], DOWN))).toBe('accepted');
  });
});

describe('SR 6.02.1(4): an obstruction counts in each section', () => {
  test('no train enters towards it, in normal working or after its Line Clear', () => {
    const kin = normal();
    bring(kin['A-B'], UP, 'confirmed');
    on.block(kin['B-C'], 'up', 50);
    expect(outcome(kin['A-B'].send(A, 'train.depart', { train: UP }))).toBe('LINE_BLOCKED');
    on.cancel(kin['A-B'], UP);
    expect(outcome(ask(kin['A-B'], UP))).toBe('LINE_BLOCKED');
    expect(outcome(ask(kin['C-D'], UP))).toBe('accepted');
  });

  test('a tower car runs to it and on from it, with an authority for each section', () => {
    const kin = intoTsl();
    const back = { ...CAR, line: 'up', clearsTo: 'A' };
    expect(kin['A-B'].send(A, 'works.propose', back).reason).toBe('line-not-blocked');
    const missions = [
      runThrough(kin['A-B'], A, B, { line: 'up', clearsTo: 'B' }),
      runThrough(kin['B-C'], B, C, { line: 'up', clearsTo: 'C' }),
      runThrough(kin['C-D'], C, D, { line: 'up', clearsTo: 'D' }),
    ].map(({ mission }) => [mission.km, mission.elsewhere]);
    expect(missions).toEqual([
      [50, 'B-C'],
      [50, null],
      [50, 'B-C'],
    ]);
  });
});

describe('LR 11: relief and works against the flow', () => {
  const against = { ...CAR, line: 'down', clearsTo: 'B' };

  test('may not go through towards a train that runs or stands, but may go in and come back', () => {
    const kin = intoTsl();
    bring(kin['C-D'], DOWN, 'departed');
    on.block(kin['A-B'], 'down', 42);
    expect(kin['A-B'].send(A, 'works.propose', against).reason).toBe('train-coming');
    bring(kin['C-D'], DOWN, 'arrived');
    expect(kin['A-B'].send(A, 'works.propose', against).reason).toBe('train-standing');
    const back = { ...against, clearsTo: 'A' };
    expect(outcome(kin['A-B'].send(A, 'works.propose', back))).toBe('accepted');
  });

  test('may go as far as the obstruction, and then holds back the trains beyond it', () => {
    const kin = intoTsl();
    bring(kin['C-D'], DOWN, 'arrived');
    on.block(kin['B-C'], 'down', 52);
    runThrough(kin['A-B'], A, B, against);
    on.reopen(kin['B-C'], 'down', 52);
    expect(ask(kin['B-C'], DOWN).params).toEqual({ trains: ['TW/1'], station: 'B' });
    expect(ask(kin['C-D'], DOWN_2).params).toEqual({ trains: ['TW/1'], station: 'B' });
  });

  test('and a train that were opened at the same moment are both held at the next step', () => {
    const kin = intoTsl();
    bring(kin['C-D'], DOWN, 'arrived');
    on.block(kin['A-B'], 'down', 42);
    kin['B-C'].agree(C, 'train.stable', { train: DOWN, ...REASON });
    const earlier = kin['A-B'].state;
    kin['A-B'].agree(A, 'works.propose', against);
    const { beside } = kin['B-C'];
    kin['B-C'].beside = (id) => (id === 'A-B' ? earlier : beside(id));
    bring(kin['B-C'], DOWN, 'asked');
    kin['B-C'].beside = beside;
    expect(kin['B-C'].send(B, 'line-clear.grant', { train: DOWN }).reason).toBe('train-coming');
    expect(kin['A-B'].send(A, 'authority.issue', CAR).reason).toBe('train-coming');
  });
});
