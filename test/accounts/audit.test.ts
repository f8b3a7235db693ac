import Database from 'libsql';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Failures } from '../../server/audit/failures.js';
import { AuditLog } from '../../server/audit/log.js';
import { setPassword } from '../../server/index.js';
import { empty, redisFor, storeOn, until } from '../support/cluster.js';
import { startNode } from '../support/node.js';
import { range } from '../support/scratch.js';
import { W } from '../support/section.js';
import { auditOf, call, newStore, PASSWORD, signIn, staff } from './support.js';

test('sign-ins are entered with their address, and never with what was typed', async () => {
  const node = await startNode({ trustProxy: 1 });
  await setPassword(node.store.passwords, 'sm-w', PASSWORD);
  await signIn(node, PASSWORD, 'sm-w');
  await signIn(node, 'sm-w', 'lantern', 'lantern');
  const headers = { 'X-Forwarded-For': '192.0.2.7' };
  await call(node, 'sessions', { headers, body: { staff: 'sm-w', password: PASSWORD } });
  const entries = await auditOf(node.store);
  expect(entries).toMatchObject([
    { format: 1, seq: 1, type: 'sign-in-failed', address: '127.0.0.1', failures: 1 },
    { type: 'sign-in-failed', staff: 'sm-w', address: '127.0.0.1', failures: 1 },
    { type: 'signed-in', staff: 'sm-w', post: W, address: '192.0.2.7', failures: 1 },
  ]);
  expect(entries[0]).not.toHaveProperty('staff');
  expect(JSON.stringify(entries)).not.toMatch(/lantern/);
});

test('no token is given for a sign-in that could not be entered', async () => {
  const node = await startNode();
  await setPassword(node.store.passwords, 'sm-w', PASSWORD);
  node.auditFaults.append = () => Promise.reject(new Error('disk I/O error'));
  expect(await signIn(node, 'sm-w')).toMatchObject({ status: 503, code: 'UNAVAILABLE' });
  expect((await signIn(node, 'sm-w', 'wrong')).status).toBe(401);
  await until('a line in the log', () => node.logged('not in the audit log').length === 1);

  // This one is written, though the node is told otherwise.
  node.auditFaults.append = (journal, append) =>
    journal.append(append).then(() => Promise.reject(new Error('no answer')));
  expect((await signIn(node, 'sm-w')).status).toBe(503);
  delete node.auditFaults.append;
  expect((await signIn(node, 'sm-w')).status).toBe(200);
  expect((await auditOf(node.store)).map(({ seq }) => seq)).toEqual([1, 2]);
});

test('a flood of wrong passwords makes few entries, until a right one starts the count again', async () => {
  const { store } = await newStore();
  const audit = new AuditLog(store.journal);
  const failures = new Failures(audit, console);
  const fail = (id) => failures.add({ type: 'sign-in-failed', staff: id });
  for (let guess = 0; guess < 5000; guess++) [undefined, 'sm-w'].forEach(fail);
  await audit.record({ type: 'signed-in', staff: 'sm-x' });
  fail('sm-w');
  await audit.record({ type: 'signed-in', staff: 'sm-w' });
  [undefined, 'sm-w'].forEach(fail);
  await audit.record({ type: 'signed-in', staff: 'sm-x' });

  const entries = (await auditOf(store)).filter(({ type }) => type === 'sign-in-failed');
  for (const id of [undefined, 'sm-w']) {
    const counts = entries.filter((entry) => entry.staff === id).map((entry) => entry.failures);
    expect(counts).toEqual([...range(1, 10), ...range(4, 12).map((power) => 2 ** power), 1]);
  }
});

test('on Redis, writers that race make one chain, and a loss of entries is noticed', async () => {
  const redis = await redisFor();
  const stores = [await storeOn(redis), await storeOn(redis), await storeOn(redis)];
  const logs = stores.map(({ journal }) => new AuditLog(journal));
  const ids = range(1, 90).map((number) => `gateman-${number}`);
  await Promise.all(
    ids.map((id, turn) => logs[turn % 3].recordCutoff({ type: 'tokens-revoked', staff: id })),
  );
  expect((await auditOf(stores[0])).map((entry) => entry.staff).sort()).toEqual(ids.toSorted());
  const [first, second] = logs;
  await first.catchUp();
  expect(ids.filter((id) => !first.cutoffOf(id))).toEqual([]);

  const losses = [];
  first.onLoss = (seq) => losses.push(seq);
  await empty(redis);
  await second.recordCutoff({ type: 'tokens-revoked', staff: 'sm-w' });
  await first.catchUp();
  expect(losses).toEqual([90]);
  expect(first.cutoffOf('sm-w')).toEqual({ atMs: expect.any(Number) });
});

async function withEntries() {
  const made = await newStore();
  let day = 0;
  const audit = new AuditLog(made.store.journal, () => Date.UTC(2026, 0, day));
  for (const event of [
    { type: 'signed-in', staff: '007', post: W, address: '192.0.2.7' },
    { type: 'sign-in-failed', address: '=1+1\u001b[2J', failures: 1 },
    { type: 'password-reset', staff: '007', operator: 'admin@office' },
    { type: 'network-refused', operator: 'admin@office', note: 'line 1\nline 2' },
  ]) {
    day++;
    await audit.record(event);
  }
  return made;
}

test('"staff audit" prints the log to read, for a program and for a spreadsheet', async () => {
  const { store, flags } = await withEntries();
  const entries = await auditOf(store);
  const [text, jsonl, csv] = await Promise.all(
    [[], ['--format', 'jsonl'], ['--format', 'csv']].map((more) =>
      staff(['audit', ...more], flags),
    ),
  );
  expect(text.stdout.split('\n').map((line) => line.replace(/ +/g, ' '))).toEqual([
    '2026-01-01T00:00:00.000Z signed-in 007 post sm:W, address 192.0.2.7',
    '2026-01-02T00:00:00.000Z sign-in-failed - address =1+1 [2J, failures 1',
    '2026-01-03T00:00:00.000Z password-reset 007 operator admin@office',
    '2026-01-04T00:00:00.000Z network-refused - operator admin@office, note line 1 line 2',
    '',
  ]);
  expect(text.stderr).toContain(entries[3].hash);
  expect(jsonl.stdout).toBe(entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''));
  expect(csv.stdout).toMatch(
    /^\uFEFFseq,at,type,staff,post,address,.*\r\n1,.*,'007,.*\r\n2,.*,'=1\+1/,
  );
});

test('"staff audit" filters by person, type and time, and refuses a time with no zone', async () => {
  const { flags } = await withEntries();
  const run = (words) => staff(['audit', ...words.split(' '), '--format', 'jsonl'], flags);
  const seqs = async (words) => (await run(words)).stdout.match(/(?<="seq":)\d+/g).map(Number);
  expect(await seqs('--staff 007')).toEqual([1, 3]);
  expect(await seqs('--type sign-in-failed network-refused')).toEqual([2, 4]);
  expect(await seqs('--since 2026-01-02 --before 2026-01-04T05:30:00+05:30')).toEqual([2, 3]);
  expect((await run('--since 2026-01-02T06:00:00')).stderr).toMatch(/a time with its zone/);
});

test('"staff audit" names an altered entry, which does not stop a server', async () => {
  const node = await startNode();
  await setPassword(node.store.passwords, 'sm-w', PASSWORD);
  await Promise.all([signIn(node, 'sm-w'), signIn(node, 'sm-w')]);
  await node.stop();
  const database = new Database(join(node.data, 'lineclear.db'));
  database.exec("UPDATE entries SET entry = replace(entry, 'sm-w', 'sm-x') WHERE seq = 2");
  database.close();
  expect(await staff(['audit'], ['--data', node.data])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/entry 2 is missing or altered/),
  });
  await node.start();
  expect((await signIn(node, 'sm-w')).status).toBe(200);
});
