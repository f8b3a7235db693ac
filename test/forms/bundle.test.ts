/** The gateman's phone loads the engine, and must pay for neither the forms' wording nor zod. */
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';

async function modulesFor(names) {
  const entry = join(scratch(), 'entry.js');
  writeFileSync(entry, `export { ${names} } from ${JSON.stringify(resolve('protocol/index.ts'))};`);
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, lib: { entry, formats: ['es'] } },
  });
  return Object.entries(output[0].modules)
    .filter(([, { renderedLength }]) => renderedLength > 0)
    .map(([id]) => id)
    .join('\n');
}

const [WORDING, ZOD] = ['/forms/scr-2024/', '/node_modules/zod/'];

test('the engine and formOf bring no wording, and fillForm brings no zod', async () => {
  const engine = await modulesFor('actions, apply, decide, formOf, particularsWanted');
  const forms = await modulesFor('fillForm, gatherForm');
  expect([engine.includes(WORDING), engine.includes(ZOD)]).toEqual([false, false]);
  expect([forms.includes(WORDING), forms.includes(ZOD)]).toEqual([true, false]);
});
