import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { until } from '../../load-tests/rig/index.js';
import { Actor, tokenFor } from '../support/actor.js';
import { lineclear, NETWORK } from '../support/process.js';
import { dashboardQueries, rules, run, shipped, shippedYaml } from './files.js';
import { ask, layOutStack } from './stack.js';

const PERSON = { staff: 'sm-x', password: 'a password for tests' };
const TAKE = { type: 'duty.take', trains: [] };
const LEAVE = { type: 'duty.leave' };

const startAll = (programs) => Promise.all(programs.map((program) => program.start()));

async function overTls({ url, certificate }, path, { body, ...options } = {}) {
  const method = body ? 'POST' : 'GET';
  const headers = { 'Content-Type': 'application/json', ...options.headers };
  const sent = request(url, {
    ...options,
    path,
    method,
    headers,
    ca: readFileSync(certificate),
    agent: false,
  });
  const [response] = await once(sent.end(body && JSON.stringify(body)), 'response');
  return { status: response.statusCode, body: await text(response) };
}

async function overWss({ url, certificate }, command) {
  const visit = JSON.stringify({ url, ...PERSON, section: 'W-X', command });
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: certificate };
  const { stdout } = await run(process.execPath, ['test/deploy/visitor.js', visit], {
    env,
    timeout: 30_000,
  });
  return JSON.parse(stdout);
}

const hasReplicas = async ({ login }, server, count) =>
  (await ask(server, login, 'INFO', 'replication')).match(/state=online/g)?.length === count;

async function sentinelsKnowAll({ sentinels, login }) {
  for (const sentinel of sentinels) {
    await until('the Sentinels to know every server', async () =>
      /num-slaves\n2\nnum-other-sentinels\n2/.test(
        await ask(sentinel, login, 'SENTINEL', 'MASTER', 'lineclear'),
      ),
    );
  }
}

async function startStack() {
  const stack = await layOutStack();
  await startAll(stack.servers);
  await until('two replicas', () => hasReplicas(stack, stack.servers[0], 2));
  await startAll(stack.sentinels);
  const typed = { env: stack.env, input: PERSON.password };
  const [set] = await Promise.all([
    lineclear(['staff', 'password', PERSON.staff, '--network', NETWORK], typed),
    startAll([...stack.nodes, stack.proxy]),
  ]);
  expect(set).toMatchObject({ code: 0, stderr: '' });
  return stack;
}

test('secrets are made once, for their owner alone, and git ignores them', async () => {
  const { root } = await layOutStack();
  const files = ['.env', 'tls/key.pem'];
  const read = () => files.map((file) => readFileSync(join(root, file), 'utf8'));
  const first = read();
  await run('sh', [join(root, 'make-secrets.sh')]);
  expect(read()).toEqual(first);
  for (const file of files) {
    expect(statSync(join(root, file)).mode & 0o777).toBe(0o600);
    await run('git', ['check-ignore', `deploy/${file}`]);
  }
  for (const [, name] of shipped('compose.yaml').matchAll(/\$\{(\w+):\?/g)) {
    expect(first[0]).toMatch(RegExp(`^${name}=\\w{64}$`, 'm'));
  }
});

test('nginx hides the metrics that the rules and the dashboard read, and passes on who is asking', async () => {
  const stack = await startStack();
  const [node] = stack.nodes;
  const sm = new Actor(node.url, tokenFor('sm:X', {}, stack.env.LINECLEAR_SECRET));
  await sm.join();
  await sm.ok(TAKE.type, TAKE);

  const metrics = await (await fetch(`${node.url}/metrics`)).text();
  const declared = [...metrics.matchAll(/^# TYPE (\w+) (\w+)/gm)].map(([, name, type]) =>
    type === 'histogram' ? `${name}_bucket` : name,
  );
  const queries = [...rules.map(({ expr }) => expr), ...dashboardQueries].join('\n');
  // What is left without labels and ranges, and is neither a function nor a word of PromQL.
  const words = queries
    .replace(/\{.*?\}|\[.*?\]|(by|on) \(.*?\)|offset \w+/g, ' ')
    .match(/\b[a-z]\w+\b(?! *\()/g);
  const named = [...new Set(words)].filter((word) => !['and', 'or', 'unless', 'up'].includes(word));
  expect(named).toContain('lineclear_ready');
  expect(named.filter((name) => !declared.includes(name))).toEqual([]);
  // A counter that first appears at 1 shows no increase.
  expect(metrics).toContain('lineclear_entries_total{type="register.diverged"} 0');

  expect((await overTls(stack, '/')).body).toContain('<html');
  for (const path of [
    '/metrics',
    '/METRICS',
    '/metrics/',
    '/metrics?a',
    '//metrics',
    '/%6detrics',
  ]) {
    expect(await overTls(stack, path)).toMatchObject({
      status: 404,
      body: expect.stringContaining('nginx'),
    });
  }
  const [pod] = shippedYaml('kubernetes/deployment.yaml').spec.template.spec.containers;
  for (const { httpGet } of [pod.startupProbe, pod.livenessProbe, pod.readinessProbe]) {
    expect((await fetch(node.url + httpGet.path)).status).toBe(200);
  }

  const signIn = async (password, options) =>
    (await overTls(stack, '/api/v1/sessions', { body: { ...PERSON, password }, ...options }))
      .status;
  for (let miss = 0; miss < 10; miss++) {
    const headers = { 'X-Forwarded-For': `127.0.1.${miss}` };
    expect(await signIn('not the password', { headers })).toBe(401);
  }
  expect(await signIn(PERSON.password)).toBe(429);
  expect(await signIn(PERSON.password, { localAddress: '127.0.0.2' })).toBe(200);
});

test('commands pass over wss with nodes down, and after Sentinel has replaced the primary', async () => {
  const stack = await startStack();
  const { login, nodes, servers, sentinels } = stack;
  const [primary, ...replicas] = servers;
  for (const server of [primary, sentinels[0]])
    expect(await ask(server, undefined, 'PING')).toMatch(/^NOAUTH/);
  expect(await ask(primary, login, 'GET', 'another:key')).toMatch(/^NOPERM/);
  expect(await ask(primary, login, 'CONFIG', 'SET', 'appendonly', 'no')).toMatch(/^NOPERM/);
  expect(await ask(sentinels[0], login, 'SENTINEL', 'FAILOVER', 'lineclear')).toMatch(/^NOPERM/);
  expect(await overWss(stack, TAKE)).toMatchObject({ ok: true, seq: 1 });

  await Promise.all(nodes.slice(1).map((node) => node.kill()));
  for (let turn = 0; turn < nodes.length; turn++) {
    expect((await overTls(stack, '/api/v1/sessions', { body: PERSON })).status).toBe(200);
  }
  expect(await overWss(stack, LEAVE)).toMatchObject({ ok: true, seq: 2 });

  await sentinelsKnowAll(stack);
  await primary.kill();
  const promoted = await until('a new primary', async () => {
    for (const replica of replicas) if (await hasReplicas(stack, replica, 1)) return replica;
  });
  await until('the node to follow it', async () => {
    const metrics = await (await fetch(`${nodes[0].url}/metrics`)).text();
    return /^lineclear_redis_replicas 1$/m.test(metrics) && nodes[0].isReady();
  });
  expect(await overWss(stack, TAKE)).toMatchObject({ ok: true, seq: 3 });

  // Its first configuration made it a replica of the dead primary.
  await Promise.all([promoted, ...sentinels].map((each) => each.kill()));
  await promoted.start();
  expect(await ask(promoted, login, 'INFO', 'replication')).toContain('role:master');
});

test('a primary that comes straight back without its disk does not empty its replicas', async () => {
  const stack = await startStack();
  const { login, servers, root } = stack;
  expect(await overWss(stack, TAKE)).toMatchObject({ ok: true, seq: 1 });
  await sentinelsKnowAll(stack);
  await servers[0].kill();
  rmSync(join(root, 'redis-1'), { recursive: true });
  mkdirSync(join(root, 'redis-1'));
  await servers[0].start();
  expect(await ask(servers[0], login, 'INFO', 'replication')).toContain('role:slave');
  for (const server of servers) {
    const length = () => ask(server, login, 'XLEN', 'lineclear:{section:W-X}:entries');
    await until('the entry on every server', async () => (await length()) === '1');
  }
});
