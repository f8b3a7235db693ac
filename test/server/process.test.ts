import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reservePort } from '../../load-tests/rig/index.js';
import { EMPTY_HEAD, follows } from '../../protocol/index.js';
import { sha256 } from '../../server/rooms/register.js';
import { Actor, fetchEntries, tokenFor } from '../support/actor.js';
import { launch, lineclear, NETWORK, serve } from '../support/process.js';
import { range, scratch, scratchFile } from '../support/scratch.js';
import { CONTROL, INSPECTOR, W } from '../support/section.js';

const SECTIONS = ['W-X', 'X-Y', 'Y-Z'];

/** Keeps several commands in flight until the socket closes, and notes what became of each. */
async function hammer(actor, sent, onReceipt) {
  await actor.join();
  const lane = async () => {
    while (actor.socket.connected) {
      const note = { command: actor.command('danger.raise', { reason: 'Traffic' }) };
      sent.push(note);
      const receipt = await actor.ask('command', note.command).catch(() => undefined);
      if (receipt?.ok) onReceipt((note.receipt = receipt));
    }
  };
  await Promise.all(range(1, 4).map(lane));
}

async function wholeRegister(url, section) {
  const { entries } = await fetchEntries(url, INSPECTOR, '', section);
  expect(entries.length).toBeLessThan(1000);
  entries.forEach((entry, i) =>
    expect(follows(entry, entries[i - 1] ?? EMPTY_HEAD, sha256)).toBe(true),
  );
  return entries;
}

test('kill -9 under traffic loses nothing that was acknowledged or delivered', async () => {
  const data = scratch();
  const [sent, actors] = [[], []];
  for (const killAfter of [20, 170, 75, 260]) {
    const server = await serve(data);
    let acknowledged = 0;
    const senders = SECTIONS.map(
      (section) => new Actor(server.url, tokenFor(CONTROL), { section }),
    );
    actors.push(...senders);
    const onReceipt = () => ++acknowledged === killAfter && server.child.kill('SIGKILL');
    await Promise.all(senders.map((actor) => hammer(actor, sent, onReceipt)));
    await server.ended;
  }

  const { url } = await serve(data);
  const unknown = sent.filter(({ receipt }) => !receipt);
  expect(unknown.length).toBeGreaterThan(0);
  const settler = new Actor(url, tokenFor(CONTROL));
  for (const note of unknown) note.receipt = await settler.ask('command', note.command);

  for (const section of SECTIONS) {
    const entries = await wholeRegister(url, section);
    const receipts = sent
      .filter(({ command }) => command.section === section)
      .map(({ receipt }) => receipt);
    expect(receipts.toSorted((a, b) => a.seq - b.seq)).toEqual(
      entries.map(({ id, seq }) => ({ ok: true, id, seq })),
    );
    const delivered = actors
      .filter((actor) => actor.section === section)
      .flatMap((actor) => actor.entries);
    expect(delivered).toEqual(delivered.map(({ seq }) => entries[seq - 1]));
  }
});

test('SIGTERM answers every commit that it makes, and a plain client comes back by itself', async () => {
  const data = scratch();
  const server = await serve(data);
  const actor = new Actor(server.url, tokenFor(CONTROL), { reconnection: true });
  const sent = [];
  await hammer(actor, sent, ({ seq }) => seq === 50 && server.child.kill('SIGTERM'));
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });

  const back = actor.next('connect');
  const { url } = await serve(data, { port: server.port });
  await back;
  const acknowledged = sent.filter(({ receipt }) => receipt).map(({ command }) => command.id);
  expect((await wholeRegister(url, 'W-X')).map(({ id }) => id)).toEqual(acknowledged);
});

test('on a full disk a command is UNAVAILABLE, and nothing unwritten is delivered', async () => {
  const data = scratch();
  const full = await serve(data, { fileBlocks: 1200 });
  const w = new Actor(full.url, tokenFor(W));
  await w.join();
  let command, receipt;
  do {
    command = w.command('danger.raise', { reason: 'a'.repeat(500) });
    receipt = await w.ask('command', command);
  } while (receipt.ok);
  expect(receipt.code).toBe('UNAVAILABLE');
  expect((await fetch(`${full.url}/readyz`)).status).toBe(503);
  expect((await w.join()).head).toEqual(w.head);
  await full.stop('SIGKILL');

  const { url } = await serve(data);
  expect(await wholeRegister(url, 'W-X')).toEqual(w.entries);
  expect((await new Actor(url, tokenFor(W)).ask('command', command)).seq).toBe(w.head.seq + 1);
});

test('a log that cannot be written stops nothing', async () => {
  const first = await serve(scratch());
  await first.stop('SIGTERM');
  const logTo = scratchFile('log', Buffer.alloc(4096 * 1024));
  const flags = ['--network', NETWORK, '--data', scratch(), '--port', String(first.port)];
  const server = launch(['serve', ...flags], { fileBlocks: 4096, logTo });
  const w = new Actor(first.url, tokenFor(W), { reconnection: true });
  expect((await w.send('gate.open', { sentAt: '2020-01-01T00:00:00Z' })).code).toBe('EXPIRED');
  await w.ok('danger.raise', { reason: 'Fire' });
  expect(await server.stop('SIGTERM')).toMatchObject({ code: 0, stderr: '' });
  expect(statSync(logTo).size).toBe(4096 * 1024);
});

test('a log that nobody reads stops nothing, not even SIGTERM', async () => {
  const server = await serve(scratch());
  server.child.stdout.pause();
  for (let round = 0; round < 20; round++) {
    const w = new Actor(server.url, tokenFor(W));
    await Promise.all(
      range(1, 200).map(() => w.send('duty.take', { sentAt: '2020-01-01T00:00:00Z' })),
    );
  }
  server.child.kill('SIGTERM');
  expect(await once(server.child, 'exit')).toEqual([0, null]);
  server.child.stdout.resume();
});

test('what stops a server from starting is said in one sentence', async () => {
  const data = scratch();
  const { port, url } = await serve(data);
  const cases = [
    [['--data', data, '--port', '0'], {}, /^Another lineclear server is already using /],
    [['--data', scratch(), '--port', String(port)], {}, /^Port \d+ on 127.0.0.1 is already in use/],
    [['--data', NETWORK], {}, /^Cannot open the store in /],
    [['--data', scratch()], { LINECLEAR_SECRET: 'short' }, /LINECLEAR_SECRET.* at least 32/],
    [
      ['--redis', `redis://127.0.0.1:${await reservePort()}`],
      {},
      /^Cannot use Redis at [\d.:]+ connect ECONNREFUSED/,
    ],
    [[], { LINECLEAR_PORT: '70000' }, /A port is a whole number/],
  ];
  for (const [flags, env, sentence] of cases) {
    const { code, stderr } = await lineclear(['serve', '--network', NETWORK, ...flags], { env });
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(sentence)]]);
  }
  expect((await fetch(`${url}/readyz`)).status).toBe(200);
});

test('a password set beside a running server works at once, and a kept secret outlasts a crash', async () => {
  const data = scratch();
  const env = { LINECLEAR_SECRET: undefined, LINECLEAR_NETWORK: NETWORK, LINECLEAR_DATA: data };
  const server = await serve(data, { env });
  const setPassword = (id, input) => lineclear(['staff', 'password', id], { env, input });
  expect((await setPassword('nobody', 'lantern and flag')).stderr).toMatch(
    /lists no staff with the id nobody/,
  );
  expect((await setPassword('sm-w', 'short\n')).stderr).toMatch(/must have 8 to/);
  expect((await setPassword('sm-w', '')).stderr).toMatch(/No password was given/);
  expect((await setPassword('sm-w', 'lantern and flag\r\n')).code).toBe(0);

  const response = await fetch(`${server.url}/api/v1/sessions`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ staff: 'sm-w', password: 'lantern and flag', post: W }),
  });
  const { token } = await response.json();
  await server.stop('SIGKILL');
  expect((await new Actor((await serve(data, { env })).url, token).send('duty.take')).ok).toBe(
    true,
  );
  expect(statSync(join(data, 'secret')).mode & 0o077).toBe(0);
});
