import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ensureChromium } from '../scripts/chromium.js';
import { scratch } from './support/scratch.js';

function machine({ isRoot, installs = true, env }) {
  const PATH = scratch();
  const done = [];
  const run = (command) => {
    done.push(command);
    if (installs) writeFileSync(join(PATH, 'chromium'), '');
  };
  const ensure = () =>
    ensureChromium({ env: { PATH, ...env }, isRoot, run, say: (line) => done.push(line) });
  return { ensure, done };
}

test('as root, a missing Chromium is announced and installed, once', () => {
  const { ensure, done } = machine({ isRoot: true });
  expect([ensure(), ensure()]).toEqual([undefined, undefined]);
  expect(done).toEqual([
    expect.stringContaining('Chromium is missing'),
    expect.stringMatching(/install .*chromium$/),
  ]);
});

test('anyone else, or a root whose install fails, is given the one command to run', () => {
  const other = machine({ isRoot: false });
  expect(other.ensure()).toMatch(/\n {2}sudo .*install .*chromium'$/);
  expect(other.done).toEqual([]);
  expect(machine({ isRoot: true, installs: false }).ensure()).toContain('sudo');
});

test('a CHROMIUM that names nothing is an error, and nothing is installed', () => {
  const { ensure, done } = machine({ isRoot: true, env: { CHROMIUM: '/no/such/browser' } });
  expect([ensure(), done]).toEqual([expect.stringContaining('/no/such/browser'), []]);
});
