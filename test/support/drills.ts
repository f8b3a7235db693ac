/** Plays the drills through the pure engine, for tests that want an entry of every kind. */
import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { readDrill } from '../../cli/drill/file.js';
import { Script } from '../../cli/drill/script.js';
import { differenceOf } from '../../cli/drill/verdict.js';
import { registersBeside } from '../../protocol/index.js';
import { Section } from './section.js';

export const DRILL_FILES = readdirSync('drills')
  .map((name) => `drills/${name}`)
  .filter((path) => !path.endsWith('network.yaml'));

/** Gives the drill's registers. `afterStep` sees the one that each step was given in. */
export function playOnEngine(path, afterStep = () => undefined) {
  const { directory, layout, steps } = readDrill(path);
  const kin = {};
  for (const id of [layout.id, ...registersBeside(layout)]) {
    kin[id] = Object.assign(new Section(id, directory), { kin }).staffed();
  }
  const script = new Script();
  for (const [index, step] of steps.entries()) {
    const section = kin[step.in ?? layout.id];
    const id = `drill-step-${index + 1}`;
    const fields = { ...script.commandFor(step), id, staff: step.staff };
    const receipt = section.send(step.by, step.do, fields);
    script.note(step, id, receipt);
    expect(differenceOf(step, receipt), `${path}, step ${index + 1}`).toBeUndefined();
    afterStep(section, step, receipt);
  }
  return Object.values(kin);
}
