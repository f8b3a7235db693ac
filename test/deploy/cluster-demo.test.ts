import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { connect, Training } from '../../client-sdk/index.js';
import { Child, startBalancer, until } from '../../load-tests/rig/index.js';
import { EMPTY_HEAD } from '../../protocol/index.js';
import { takeDuty } from '../support/demo.js';
import { scratch } from '../support/scratch.js';
import { run } from './files.js';

const SCRIPT = JSON.parse(readFileSync('package.json', 'utf8')).scripts.cluster;

beforeAll(() => run('npx', ['tsc', '-p', 'load-tests']), 180_000);

/** Through a shell, as npm runs it, so the signals below must get past that shell. */
function startCluster(port = 0) {
  const temporary = scratch();
  const cluster = new Child('sh', ['-c', `${SCRIPT} --port ${port} --speed 4`], {
    env: { TMPDIR: temporary },
  });
  onTestFinished(async () => void (await cluster.end('SIGKILL')));
  return { cluster, temporary };
}

async function follow(url, token) {
  const client = await connect({ url, token });
  onTestFinished(() => client.close());
  const entries = [];
  const on = { entry: (entry) => entries.push(entry) };
  return { client, entries, section: await client.join('RGP-ZN', { after: EMPTY_HEAD, on }) };
}

const childrenOf = async (pid) => (await run('pgrep', ['-P', String(pid)])).stdout.match(/\d+/g);

function isRunning(pid) {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

test('the cluster demo loses nothing when nodes are killed, and leaves nothing when it is stopped', async () => {
  const { cluster, temporary } = startCluster();
  // It first works hours of past trains, at whatever speed the machine has to spare.
  const hasStarted = () => cluster.output.includes('Ctrl-C') || !cluster.isRunning;
  await until('its addresses', hasStarted, 180_000);
  expect(cluster.output).toMatch(/served at http:\/\/127\.0\.0\.1:\d+\n/);
  const [, url] = /served at (\S+)/.exec(cluster.output);
  const nodes = [...cluster.output.matchAll(/(http\S+) +pid (\d+)/g)].map(([, url, pid]) => ({
    url,
    pid: Number(pid),
  }));
  expect(new Set([cluster.pid, ...nodes.map(({ pid }) => pid)]).size).toBe(4);

  for (const node of nodes) {
    expect(await (await fetch(node.url)).text()).toContain('data-training');
    expect(await (await fetch(`${node.url}/metrics`)).text()).toMatch(/^lineclear_sockets [1-9]/m);
    await expect(new Training(node.url).signIn({ post: 'sm:NOWHERE' })).rejects.toMatchObject({
      refusal: { reason: 'malformed' },
    });
  }
  const training = new Training(url);
  const inspector = await training.signIn({ post: 'inspector:MAIN' });
  const watcher = await follow(url, inspector);
  expect(Date.now() - Date.parse(watcher.entries[0].at)).toBeGreaterThan(6 * 3_600_000);
  await watcher.section.until(({ state }) => state.trains.length > 0);
  const sm = await follow(url, await training.signIn({ post: 'sm:ZN' }));
  const receipt = await takeDuty(sm.section, 'sm:ZN');

  for (const cut of [true, false]) {
    await training.link({ posts: ['sm:ZN'], cut });
    await sm.section.until(({ link }) => link.state === (cut ? 'stale' : 'live'));
  }

  // Nobody knows which node a socket is on, so all of them go.
  for (const { pid } of nodes) process.kill(pid, 'SIGKILL');
  await until('three nodes to return', () => cluster.output.match(/is back/g)?.length === 3);
  const backAtMs = Date.now();
  await sm.section.until(() => sm.section.link.state === 'live');
  await training.leave('sm:ZN');
  await watcher.section.until(() =>
    watcher.entries.some(({ at, by }) => by.staff === 'sm-zn' && Date.parse(at) >= backAtMs),
  );

  const seen = [...watcher.entries];
  const fresh = await follow(nodes[0].url, inspector);
  expect(fresh.entries.slice(0, seen.length)).toEqual(seen);
  expect(seen.map(({ seq }) => seq)).toEqual(seen.map((_, index) => index + 1));
  expect(seen[receipt.seq - 1]).toMatchObject({
    type: 'duty.take',
    by: { staff: 'trainee-sm-ZN' },
  });
  expect(seen.map(({ type }) => type)).not.toContain('register.diverged');

  const children = await childrenOf(cluster.pid);
  expect(await cluster.end('SIGINT')).toBe(0);
  await until('its children to end', () => !children.some(isRunning), 5000);
  expect(readdirSync(temporary)).toEqual([]);
});

test('on a port that is taken it says so, and leaves nothing', async () => {
  const taken = await startBalancer([]);
  onTestFinished(() => taken.stop());
  const { cluster, temporary } = startCluster(taken.port);
  expect(await cluster.ended).toBe(1);
  expect(cluster.output).toContain(`Cannot listen on port ${taken.port}`);
  expect(readdirSync(temporary)).toEqual([]);
});
