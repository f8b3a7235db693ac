import { expect, test } from 'vitest';
import { isAtRest } from '../../cli/demo/guided.js';
import { PACES } from '../../cli/demo/pace.js';
import { offlineStaff } from '../../cli/demo/past.js';
import { Railway } from '../../cli/demo/railway.js';
import { Chance } from '../property/chance.js';
import { nextMove, offersIn } from '../property/moves.js';
import { playerIn } from '../property/player.js';
import { directoryOf, drillNetwork, Section } from '../support/section.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 3);
const STEPS = 200;
const TROUBLES = ['tsl', 'failures', 'relief'];

/** Lets the colleagues work on from a state for a while, and gives where they got to. */
function workedOn({ state, directory, nowMs }, mode, pace, steps) {
  const railway = new Railway([state.layout], pace);
  const ground = Object.assign(railway.ground(state.layout.id), { state, mode });
  const step = offlineStaff(directory, railway);
  if (mode === 'traffic') for (const direction of ['up', 'down']) railway.supply(ground, direction);
  const entries = Array.from({ length: steps }, (_, i) => step(nowMs + (i + 1) * 2500));
  return { ground, entries };
}

test.each([
  ['single', 'absolute'],
  ['double', 'absolute'],
  ['double', 'automatic'],
])('colleagues finish whatever people left half done on a %s %s line', (lines, system) => {
  const network = drillNetwork();
  Object.assign(network.sections[1], { lines, system });
  for (let seed = 0; seed < RUNS; seed++) {
    const section = new Section('X-Y', directoryOf(network));
    const player = playerIn(section, new Chance(seed), TROUBLES[seed % TROUBLES.length]);
    section.strict = false;
    for (let step = 1; step <= STEPS; step++) {
      const { post, fields } = nextMove(player.chance, offersIn(player));
      section.send(post, fields.type, { ...fields, staff: undefined });
      if (step % 20 > 0) continue;
      for (const [mode, pace, steps] of [
        ['clearing', PACES.clearing, 60],
        ['traffic', PACES.live, 400],
      ]) {
        const { ground, entries } = workedOn(section, mode, pace, steps);
        const where = `${mode}, seed ${seed}, step ${step}`;
        expect(isAtRest(ground.state), where).toBe(true);
        expect(ground.waiting, where).toEqual({ up: [], down: [] });
        expect(entries.slice(-10).flat(), where).toEqual([]);
        expect(
          entries.flat().filter(({ type }) => type === 'refused'),
          where,
        ).toEqual([]);
      }
    }
  }
});
