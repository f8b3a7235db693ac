import { Chance } from '../property/chance.js';
import { changeWeather, OUTAGES } from './faults.js';
import { Line } from './line.js';
import { findWayBack } from './way-back.js';

const STEPS = { before: 15, outage: 130, after: 200 };

/** Plays one run. If it fails, the error has its seed and its whole story. */
export async function play(scene, seed, tally) {
  const line = new Line(scene, new Chance(seed), tally);
  const { world, masters, register } = line;
  try {
    await line.open();
    for (const { device } of masters) device.lossShare = 0.025 * world.leaning('flight');
    if (scene.lines === 'double' && world.chance.odds(0.6)) {
      const block = { line: world.chance.pick(['up', 'down']), km: 4, cause: 'Rail fracture' };
      register.give(masters[0].post, { type: 'line.block', ...block });
    }
    for (let step = 0; step < STEPS.before; step++) await line.step(true);
    changeWeather(line, OUTAGES);
    for (let step = 0; step < STEPS.outage; step++) await line.step(true);
    for (let step = 0; step < STEPS.after; step++) await line.step(false);
    await findWayBack(line);
  } catch (error) {
    error.message = `${error.message}\nRun “${seed}”:\n${world.story.join('\n')}`;
    throw error;
  } finally {
    line.close();
  }
}
