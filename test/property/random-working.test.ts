import fc from 'fast-check';
import { hash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { apply, chain, EMPTY_HEAD, entryFor, membersOf, stateFor } from '../../protocol/index.js';
import { directoryOf, drillNetwork, Section } from '../support/section.js';
import { nextMove } from './moves.js';
import { Oracle } from './oracle.js';
import { findWayBack } from './way-back.js';

const SEED = Number(process.env.PROPERTY_SEED ?? 1425);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 10);
const STEPS = 400;

const sha256 = (text) => hash('sha256', text);

function numbersFrom(seed) {
  let count = 0;
  return () => parseInt(sha256(`${seed} ${count++}`).slice(0, 8), 16) / 2 ** 32;
}

function sectionOf(lines, system) {
  const network = drillNetwork();
  Object.assign(network.sections[1], { lines, system });
  return new Section('X-Y', directoryOf(network));
}

function play(section, seed, tally) {
  const next = numbersFrom(seed);
  const oracle = new Oracle(section.state.layout);
  const viewer = membersOf(section.state.layout)[Math.floor(next() * 6)];
  let viewed = stateFor(section.state, viewer);
  section.random = (bound) => Math.floor(next() * bound);

  for (let step = 0; step < STEPS; step++) {
    const { post, action, fields } = nextMove(section.state, next);
    const { seq } = section.state;
    section.strict = step % 10 === 0;
    const receipt = section.send(post, fields.type, fields);
    if (action) expect(receipt.ok, `${action.type}: ${receipt.message}`).toBe(action.possible);
    if (section.state.seq === seq) {
      expect(receipt.code).toBe('INVALID');
      continue;
    }

    const entry = chain(section.last, EMPTY_HEAD.hash, sha256, () => 'salt');
    viewed = apply(viewed, JSON.parse(JSON.stringify(entryFor(entry, viewer))));
    expect(JSON.stringify(viewed)).toBe(JSON.stringify(stateFor(section.state, viewer)));
    if (!receipt.ok) {
      expect(receipt.rule).toMatch(/\d/);
      tally(receipt.code);
      continue;
    }
    oracle.see(entry);
    expect(findWayBack(section).form).toMatch(/^T\/(A )?409$/);

    const { type, data } = entry;
    tally(type);
    if (type === 'message.accept') {
      const { answers } = data;
      tally(answers.type === 'working.propose' ? answers.data.method : `agreed ${answers.type}`);
    }
    if (type === 'train.depart' && section.state.working.tsl && !data.irregular) {
      tally(data.wrongLine ? 'wrong-line train' : 'right-line train');
    }
  }
}

describe.each([
  ['single', 'absolute'],
  ['single', 'automatic'],
  ['double', 'absolute'],
  ['double', 'automatic'],
])('random commands from every post, on a %s line in the %s system', (lines, system) => {
  test(
    'never authorise a conflict, and always leave a way back to normal',
    () => {
      const seen = {};
      const tally = (what) => (seen[what] = (seen[what] ?? 0) + 1);
      const seeds = fc.noShrink(fc.noBias(fc.integer()));
      fc.assert(
        fc.property(seeds, (seed) => play(sectionOf(lines, system), seed, tally)),
        { seed: SEED, numRuns: RUNS },
      );

      expect(seen['train.arrive']).toBeGreaterThan(5 * RUNS);
      const reached = [
        'GATE_NOT_CLOSED',
        'WRONG_POST',
        'PN_MISMATCH',
        'danger.clear',
        'line.reopen',
      ];
      if (lines === 'double') reached.push('tsl', 'wrong-line train', 'right-line train', 'normal');
      if (system === 'absolute') reached.push('paper', 'line-clear.cancel');
      expect(Object.keys(seen)).toEqual(expect.arrayContaining(reached));
    },
    30_000 * RUNS,
  );
});
