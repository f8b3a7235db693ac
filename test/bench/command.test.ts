/** `npm run bench`, as built. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Child, startNode, until } from '../../load-tests/rig/index.js';
import { SECRET } from '../support/actor.js';
import { redisFor } from '../support/cluster.js';
import { scratch, scratchFile } from '../support/scratch.js';

const TINY = ['--runs', '1', '--sockets', '10', '--rate', '20', '--seconds', '1'];

async function bench(args, secret = '') {
  const child = new Child(process.execPath, ['dist/bench/load-tests/bench/main.js', ...args], {
    env: { LINECLEAR_SECRET: secret },
  });
  onTestFinished(async () => void (await child.end('SIGTERM')));
  return { code: await child.ended, output: child.output };
}

test('it shows progress, prints a table, writes JSON and a plot, and stops', async () => {
  const out = scratch();
  const { code, output } = await bench([...TINY, '--out', out]);
  expect(output).toContain('single 1/1: relay: 20 commands/s for 1 s');
  expect(output).toMatch(
    /\| 10 sockets, 20\/s +\| p50 +\| [\d.]+ ms +\| [\d.]+ ms +\| [\d.]+× +\| 3×/,
  );
  expect(code).toBe(0);
  const { passed, figures } = JSON.parse(readFileSync(join(out, 'results.json'), 'utf8'));
  expect(passed).toBe(true);
  expect(figures.filter(({ rate }) => rate).map(({ rate }) => rate)).toContain(40);
  const plot = readFileSync(join(out, 'latency.svg'), 'utf8');
  expect(plot.match(/<polyline/g)).toHaveLength(4);
  expect(plot).not.toMatch(/NaN|Infinity/);
});

test('it loads a cluster that is named, again and again, and says if the secret is wrong', async () => {
  const out = scratch();
  const network = join(out, 'network.yaml');
  expect((await bench([...TINY, '--write-network', network])).code).toBe(0);
  const { flags } = await redisFor();
  const nodes = await Promise.all([1, 2].map(() => startNode({ network, secret: SECRET, flags })));
  onTestFinished(async () => void (await Promise.all(nodes.map((node) => node.kill()))));
  const args = [...TINY, '--out', out, '--cluster', nodes.map(({ url }) => url).join()];

  const twice = await bench([...args, '--runs', '2'], SECRET);
  expect(twice.output).toContain('CPU a command: node 2');
  expect(twice.code).toBe(0);
  const results = () =>
    ['results.json', 'latency.svg'].map((name) => readFileSync(join(out, name), 'utf8'));
  const earlier = results();
  const wrong = await bench(args, `not ${SECRET}`);
  expect(wrong.output).toContain('LINECLEAR_SECRET');
  expect(wrong.code).toBe(1);
  expect(results()).toEqual(earlier);
});

test.each(['SIGHUP', 'SIGINT', 'SIGTERM'])('%s leaves no file behind', async (signal) => {
  const [out, temporary] = [scratch(), scratch()];
  const args = ['dist/bench/load-tests/bench/main.js', ...TINY, '--out', out];
  const child = new Child(process.execPath, args, { env: { TMPDIR: temporary } });
  onTestFinished(async () => void (await child.end('SIGTERM')));
  await until('a directory of its own', () => readdirSync(temporary).length > 0);
  await child.end(signal);
  expect([...readdirSync(out), ...readdirSync(temporary)]).toEqual([]);
});

test('bad flags are refused by name, before anything runs', async () => {
  const file = scratchFile('network.yaml', 'kept');
  for (const [args, cause] of [
    [['--rate', '0'], '--rate'],
    [['--only', 'quick'], 'quick'],
    [['--cluster', 'localhost:1425'], 'http://host:port'],
    [['--cluster', 'http://127.0.0.1:1'], 'LINECLEAR_SECRET'],
    [['--out', join(file, 'results')], 'Cannot write'],
    [['--write-network', file], 'Cannot write'],
  ]) {
    expect(await bench(args)).toEqual({ code: 1, output: expect.stringContaining(cause) });
  }
  expect(readFileSync(file, 'utf8')).toBe('kept');
});
