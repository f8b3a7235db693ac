import { describe, expect, test } from 'vitest';
import { actions, checkNetwork, strandedBy } from '../../protocol/index.js';
import { alone, restore } from '../support/log.js';
import { CONTROL, directoryOf, equippedNetwork, givenStretch } from '../support/section.js';
import { ask } from './equipped.js';
import * as on from './scenarios.js';
import {
  bring,
  change,
  checksWanted,
  DOWN,
  DOWN_2,
  outcome,
  REASON,
  TSL,
  UP,
} from './scenarios.js';

const SECTIONS = ['A-B', 'B-C', 'C-D'];
const [A, B, C] = ['sm:A', 'sm:B', 'sm:C'];
const WRONG = { method: 'wrong-line' };

function agreed(more = {}) {
  const kin = givenStretch(equippedNetwork());
  on.block(kin['B-C'], 'up', 50);
  on.sanction(kin['A-D'], 'tsl', 'down');
  change(kin['A-D'], { ...TSL, ...more });
  return kin;
}

function inForce() {
  const kin = agreed();
  for (const id of SECTIONS) change(kin[id], TSL);
  return kin;
}

const propose = (section, proposal, post = on.ends(section)[1]) =>
  section.send(post, 'working.propose', proposal);

describe('SR 6.02.1(3) and (4): TSL over several sections', () => {
  test('one sanction serves, and the obstruction counts in each section', () => {
    const kin = agreed();
    expect(kin['A-B'].actions(A, 'working.propose').filter(({ due }) => due)).toMatchObject([
      { possible: true, command: { method: 'tsl', line: 'down' } },
    ]);
    change(kin['A-B'], TSL);
    expect(kin['A-B'].last.text).toContain('Obstruction: up line, km 50.');
    const types = Object.values(kin).flatMap(({ entries }) => entries.map(({ type }) => type));
    expect(types.filter((type) => type === 'working.sanction')).toHaveLength(1);
  });

  test('Line Clear and the first train’s 25 km/h go section by section', () => {
    const kin = inForce();
    bring(kin['C-D'], DOWN, 'arrived');
    expect(outcome(kin['B-C'].send(C, 'train.depart', { train: DOWN }))).toBe('NO_LINE_CLEAR');
    expect(on.authorityOf(kin['B-C'], DOWN)).toMatchObject({ form: 'T/D 602', speedKmph: 25 });
    expect(on.authorityOf(kin['C-D'], DOWN_2).speedKmph).toBeNull();
  });

  test('the ends’ speed restriction binds a section, which may only lower it', () => {
    const kin = agreed({ speedKmph: 20 });
    const speeds = [undefined, 50, 10].map((speedKmph, i) => {
      change(kin[SECTIONS[i]], { ...TSL, speedKmph });
      return kin[SECTIONS[i]].state.working.tsl.speedKmph;
    });
    expect(speeds).toEqual([20, 20, 10]);
  });

  test('a section that has worked alone stops the rest, and cannot go on without communication', () => {
    const kin = inForce();
    const log = alone(kin['A-B'], A).close();
    expect(kin['C-D'].send('sm:D', 'line-clear.ask', { train: DOWN }).reason).toBe(
      'stretch-not-restored',
    );
    expect(log.try('alone.begin', { contact: 'none' }).reason).toBe('stretch-needs-server');
    restore(kin['A-B'], A, B);
    bring(kin['C-D'], DOWN, 'arrived');
  });

  test('a failure stays its own section’s affair', () => {
    const kin = inForce();
    expect(propose(kin['A-D'], on.PAPER).reason).toBe('section-only');
    expect(outcome(propose(kin['A-B'], on.PAPER))).toBe('accepted');
  });
});

describe('LR 11: no two trains are sent towards each other', () => {
  test('a train that stands between two sections stops the turn', () => {
    const kin = inForce();
    bring(kin['C-D'], DOWN, 'arrived');
    expect(propose(kin['A-D'], WRONG)).toMatchObject({
      code: 'LINE_OCCUPIED',
      params: { trains: [DOWN], station: 'C' },
    });
    expect(outcome(kin['B-C'].send(B, 'train.stable', { train: DOWN, ...REASON }))).toBe(
      'OUT_OF_ORDER',
    );
    kin['B-C'].agree(C, 'train.stable', { train: DOWN, ...REASON });
    expect(outcome(propose(kin['A-D'], WRONG))).toBe('accepted');
  });

  test('a train let in at the very moment of the ends’ agreement is run out before any section behind it turns', () => {
    const kin = inForce();
    const earlier = kin['A-D'].state;
    change(kin['A-D'], WRONG);
    const { beside } = kin['C-D'];
    kin['C-D'].beside = (id) => (id === 'A-D' ? earlier : beside(id));
    bring(kin['C-D'], DOWN, 'asked');
    kin['C-D'].beside = beside;

    for (const id of SECTIONS.toReversed()) {
      expect(outcome(ask(kin['A-B'], UP))).toBe('WRONG_WORKING');
      expect(outcome(propose(kin[id], WRONG))).toBe('LINE_OCCUPIED');
      bring(kin[id], DOWN, 'arrived');
      change(kin[id], WRONG);
    }
    expect(outcome(ask(kin['A-B'], UP))).toBe('accepted');
  });

  test('the ends agree nothing more until every section has followed', () => {
    const kin = inForce();
    change(kin['A-D'], WRONG);
    change(kin['C-D'], WRONG);
    expect(propose(kin['A-D'], { method: 'right-line' }).params.sections).toEqual(['A-B', 'B-C']);
    expect(checksWanted(kin['B-C'], C, 'working.propose', WRONG)).toContain('no-train-standing');
  });

  test('no train enters towards a block further along the single line', () => {
    const kin = inForce();
    on.block(kin['A-B'], 'down', 42);
    expect(outcome(ask(kin['C-D'], DOWN))).toBe('LINE_BLOCKED');
  });

  test('a danger in the stretch’s register stops a train at its next step', () => {
    const kin = inForce();
    bring(kin['C-D'], DOWN, 'authorised');
    on.raiseDanger(kin['A-D']);
    expect(outcome(kin['C-D'].send('sm:D', 'train.depart', { train: DOWN }))).toBe('DANGER');
  });

  test('nothing is permitted without the other registers in view', () => {
    const { state } = inForce()['C-D'];
    const [enquiry] = actions(state, 'sm:D').filter(({ type }) => type === 'line-clear.ask');
    expect(enquiry.refusal.reason).toBe('stretch-unseen');
  });

  test('sections can still follow, and come back, if the block is lifted first', () => {
    const kin = agreed();
    on.reopen(kin['B-C'], 'up', 50);
    for (const id of SECTIONS) change(kin[id], TSL);
    kin['A-D'].ok(CONTROL, 'working.sanction', { method: 'normal', decidedBy: 'DOM' });
    for (const id of ['A-D', ...SECTIONS.toReversed()]) change(kin[id], { method: 'normal' });
    expect(outcome(ask(kin['A-B'], UP))).toBe('accepted');
  });
});

describe('the network file', () => {
  const faultsWith = (amend) => {
    const network = equippedNetwork();
    amend(network);
    return checkNetwork(network).faults.map(({ path, message }) => `${path.join('.')} ${message}`);
  };

  test('gives a stretch a register, which its ends work and every SM in it may follow', () => {
    const directory = directoryOf(equippedNetwork());
    expect(directory.sectionsOf(A)).toEqual(['A-B', 'A-D']);
    expect([directory.isMember(B, 'A-D'), directory.mayFollow(B, 'A-D')]).toEqual([false, true]);
    expect([directory.mayFollow(A, 'C-D'), directory.mayFollow('sm:X', 'C-D')]).toEqual([
      true,
      false,
    ]);
  });

  test.each([
    [
      (n) => (n.stations[0].crossover = false),
      /^stations.0.crossover .*exactly one double-line section/,
    ],
    [(n) => (n.sections[4].system = 'automatic'), /A-B and B-C must have the same system/],
    [(n) => (n.sections[0].id = 'A-D'), /stretch called A-D, but that is already the id/],
    [(n) => (n.sections[1].signals[0].station = 'Z'), /signals.0.station is Z, but must be an end/],
    [(n) => (n.sections[1].signals[1].id = 'X-5'), /signals.1.id repeats X-5/],
    [(n) => delete n.sections[1].signals[2].km, /signals.2.km is missing/],
    [
      (n) => (n.sections[1].signals[3].gates = ['G3']),
      /names G3, which is not the id of a gate in this/,
    ],
    [(n) => (n.sections[1].system = 'automatic'), /is ibs, which only the absolute system has/],
  ])('names fault %#', (amend, fault) => {
    expect(faultsWith(amend)[0]).toMatch(fault);
  });

  test('may not take a section out of its stretch during TSL', () => {
    const { state } = inForce()['A-B'];
    expect(strandedBy(state, { ...state.layout, stretch: undefined })).toEqual([
      'single line working in a stretch',
    ]);
  });
});
