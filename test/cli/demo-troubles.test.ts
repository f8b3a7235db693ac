import { expect, test } from 'vitest';
import { isNormal } from '../../protocol/index.js';
import { startDemo, trainThrough } from '../support/demo.js';

async function troubled(request) {
  const demo = await startDemo();
  const watched = await demo.inspect(request.section);
  const set = async (active) => {
    const { sections } = await demo.training.trouble({ ...request, active });
    return sections
      .find(({ id }) => id === request.section)
      .troubles.find(({ kind, gate }) => kind === request.kind && gate === request.gate).status;
  };
  expect(await set(true)).toBe('active');
  return { ...watched, set };
}

test.each(['RGP-ZN', 'GT-CHZ'])('an obstruction on %s is worked by TSL, both ways', async (id) => {
  const { section, set } = await troubled({ kind: 'obstruction', section: id, line: 'down' });
  await section.until(({ state }) => state.working.tsl?.line === 'up');
  await trainThrough(section, ({ wrongLine }) => wrongLine);
  await trainThrough(section, ({ wrongLine }) => !wrongLine);
  await set(false);
  await section.until(({ state }) => isNormal(state) && state.blocks.length === 0);
  await trainThrough(section);
});

test('a failed instrument is worked on paper until it is mended', async () => {
  const { section, set } = await troubled({ kind: 'instrument', section: 'RGP-ZN' });
  await section.until(({ state }) => state.working.failure?.method === 'paper');
  const { authority } = await trainThrough(section);
  expect(authority.form).toMatch(/^T\/[CD] 1425$/);
  expect(await set(false)).toBe('mending');
  await section.until(({ state }) => isNormal(state));
});

test('a silent gateman is cut off, agreed unreachable, and reached again', async () => {
  const { section, set } = await troubled({ kind: 'silence', section: 'RGP-ZN', gate: 'LC-21' });
  const gate = () => section.state.gates.find(({ id }) => id === 'LC-21');
  await section.until(({ presence }) => presence.every(({ post }) => post !== 'gate:LC-21'));
  await section.until(({ alerts }) => alerts.some(({ kind }) => kind === 'not-connected'));
  await section.until(() => gate().unreachable);
  const { authority } = await trainThrough(section);
  expect(authority.cautions).toMatchObject([{ kind: 'gate-unreachable', gate: 'LC-21' }]);
  expect(await set(false)).toMatch(/mending|none/);
  await section.until(() => !gate().unreachable);
});
