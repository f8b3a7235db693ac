import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ensurePrograms } from '../scripts/programs.js';
import { scratch } from './support/scratch.js';

function machine(names, { isRoot, installs = true, has = [], env }) {
  const PATH = scratch();
  const put = (name) => writeFileSync(join(PATH, name), '');
  has.forEach(put);
  const done = [];
  const run = (command) => {
    done.push(command);
    if (installs && command.includes('apt-get install')) names.forEach(put);
  };
  const ensure = () =>
    ensurePrograms(names, { env: { PATH, ...env }, isRoot, run, say: (line) => done.push(line) });
  return { ensure, done };
}

test('as root, a missing Chromium is announced and installed, once', () => {
  const { ensure, done } = machine(['chromium'], { isRoot: true });
  expect([ensure(), ensure()]).toEqual([undefined, undefined]);
  expect(done).toEqual([
    expect.stringContaining('Missing: chromium.'),
    expect.stringMatching(/install .*chromium$/),
  ]);
});

test('only what is missing is installed, and its services are kept from running', () => {
  const names = ['chromium', 'redis-server', 'promtool'];
  const { ensure, done } = machine(names, { isRoot: true, has: ['google-chrome'] });
  expect(ensure()).toBeUndefined();
  expect(done).toEqual([
    expect.stringContaining('Missing: redis-server, promtool.'),
    expect.stringMatching(/systemctl mask --runtime redis-server prometheus$/),
    expect.stringMatching(/install -y --no-install-recommends redis-server prometheus$/),
    expect.stringMatching(/systemctl unmask --runtime redis-server prometheus$/),
    expect.stringMatching(/systemctl disable --now redis-server prometheus$/),
  ]);
});

test.each(['chromium', 'redis-server'])(
  'anyone else, or a root whose install fails, is given the one command that gets %s',
  (name) => {
    const other = machine([name], { isRoot: false });
    expect(other.ensure()).toMatch(new RegExp(`\\n {2}sudo .*install .*${name}'$`));
    expect(other.done).toEqual([]);
    expect(machine([name], { isRoot: true, installs: false }).ensure()).toContain('sudo');
  },
);

test('a CHROMIUM that names nothing is an error, and nothing is installed', () => {
  const env = { CHROMIUM: '/no/such/browser' };
  const { ensure, done } = machine(['chromium'], { isRoot: true, env });
  expect([ensure(), done]).toEqual([expect.stringContaining('/no/such/browser'), []]);
});
