import jwt from 'jsonwebtoken';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AuditLog } from '../../server/audit/log.js';
import { backUp, planRestore, restore, setPassword } from '../../server/index.js';
import { archived } from '../archive/support.js';
import { tokenFor } from '../support/actor.js';
import { joinAs } from '../support/client.js';
import { until } from '../support/cluster.js';
import { startNode, TestNode } from '../support/node.js';
import { range, scratch } from '../support/scratch.js';
import { directoryOf, drillNetwork, W, X } from '../support/section.js';
import { auditOf, call, joined, PASSWORD, renew, revoke } from './support.js';
import { signIn, staff, standing, STORES } from './support.js';

const isRevoked = (node, token) =>
  until('the revocation', async () => (await standing(node, token)) === 'token-revoked');

test.for(Object.keys(STORES))(
  'on %s, "staff revoke" ends sockets, requests, renewal and links on every node, for good',
  async (kind) => {
    const { a, b, flags } = await STORES[kind]();
    await setPassword(a.store.passwords, 'sm-w', PASSWORD);
    const [own, minted] = [(await signIn(a, 'sm-w')).token, tokenFor(W)];
    const sockets = [await joined(a, own), await joined(b, minted)];
    const colleague = await joined(b, tokenFor(X));
    const body = { format: 'csv' };
    const { url } = await call(a, 'sections/W-X/export-link', { token: own, body });
    expect((await fetch(b.url + url)).status).toBe(200);

    expect(await staff(['revoke', 'sm-w'], flags)).toMatchObject({ code: 0, stderr: '' });
    const mintedAfter = tokenFor(W);
    for (const socket of sockets) await socket.sees('disconnect');
    expect(b.logged('socket dropped').at(-1).reason).toBe('token-revoked');
    for (const token of [own, minted]) {
      expect(await standing(b, token)).toBe('token-revoked');
      expect((await call(b, 'sections/W-X/entries', { token })).status).toBe(401);
      expect(await renew(b, token)).toMatchObject({ status: 401, reason: 'token-revoked' });
    }
    expect((await fetch(b.url + url)).status).toBe(401);
    await colleague.ok('duty.take');
    expect((await auditOf(a.store))[1]).toMatchObject({
      type: 'tokens-revoked',
      staff: 'sm-w',
      operator: expect.stringMatching(/.@./),
    });

    const again = (await signIn(a, 'sm-w')).token;
    await b.restart();
    const standings = [own, minted, again, mintedAfter].map((token) => standing(b, token));
    expect(await Promise.all(standings)).toEqual([
      'token-revoked',
      'token-revoked',
      'good',
      'good',
    ]);
  },
);

test('sign-ins and revocations that all fall in one millisecond keep their order', async () => {
  const nowMs = Date.now();
  const node = await startNode({ now: () => nowMs });
  await setPassword(node.store.passwords, 'sm-w', PASSWORD);
  const audit = new AuditLog(node.store.journal, () => nowMs);
  const tokens = [(await signIn(node, 'sm-w')).token];
  while (tokens.length < 3) {
    await audit.recordCutoff({ type: 'tokens-revoked', staff: 'sm-w' });
    tokens.push((await signIn(node, 'sm-w')).token);
  }
  expect(new Set(tokens.map((token) => jwt.decode(token).iat)).size).toBe(1);
  const standings = await Promise.all(tokens.map((token) => standing(node, token)));
  expect(standings).toEqual(['token-revoked', 'token-revoked', 'good']);
});

test('a token that is dated in the future does not outlive a revocation', async () => {
  const node = await startNode();
  const inMilliseconds = tokenFor(W, { iat: Date.now() });
  expect(await standing(node, inMilliseconds)).toBe('good');
  await revoke(node, 'sm-w');
  await isRevoked(node, inMilliseconds);
});

test('a revocation comes back from a backup, by the snapshot or by the entries after it', async () => {
  const node = await startNode();
  const tokens = [tokenFor(W), tokenFor(X)];
  const audit = new AuditLog(node.store.journal);
  await revoke(node, 'sm-w');
  await Promise.all(range(1, 210).map(() => audit.record({ type: 'signed-in', staff: 'relief' })));
  await revoke(node, 'sm-x');
  const file = join(scratch(), 'backup');
  await backUp(node.store, file);

  const restored = new TestNode();
  const store = await restored.openStore();
  await restore(store, await planRestore(file, directoryOf().network));
  await store.close();
  const readFrom = [];
  restored.auditFaults.read = (journal, key, after, limit) => {
    readFrom.push(after);
    return journal.read(key, after, limit);
  };
  await restored.start();
  expect(Math.min(...readFrom)).toBe(199);
  for (const token of tokens) expect(await standing(restored, token)).toBe('token-revoked');
  expect(await auditOf(restored.store)).toEqual(await auditOf(node.store));
});

test('a revocation holds, and the log goes on and reads whole, once it is archived', async () => {
  const place = await archived();
  const [early, token] = [await place.node(), tokenFor(W)];
  await setPassword(early.store.passwords, 'sm-w', PASSWORD);
  await revoke(early, 'sm-w');
  for (const id of ['sm-x', 'sm-y', 'relief']) await revoke(early, id);
  expect(await place.move(0)).toMatchObject({ faults: [], entries: 4 });

  const late = await place.node();
  expect(await standing(late, token)).toBe('token-revoked');
  expect(await standing(late, (await signIn(early, 'sm-w')).token)).toBe('good');
  const [whole, unmounted] = await Promise.all([
    staff(['audit'], place.flags),
    staff(['password', 'sm-w'], place.redis.flags, { input: 'never to be set' }),
  ]);
  expect(whole.stdout.match(/tokens-revoked|signed-in/g)).toHaveLength(5);
  expect(unmounted).toMatchObject({ code: 1, stderr: expect.stringMatching(/--archive/) });
  expect((await signIn(late, 'sm-w')).status).toBe(200);
});

test('a node that cannot learn of revocations is not ready', async () => {
  const node = await startNode();
  node.auditFaults.read = () => Promise.reject(new Error('disk I/O error'));
  await until('it is not ready', async () => (await node.status('/readyz')) === 503);
  delete node.auditFaults.read;
  await until('it is ready', async () => (await node.status('/readyz')) === 200);
});

test('an SDK client that is put out stops trying, and says why', async () => {
  const node = await startNode();
  const token = tokenFor(W);
  const [held, fetched, removed] = await Promise.all([
    joinAs(node.url, W, { token }),
    joinAs(node.url, W, { token: () => token }),
    joinAs(node.url, X),
  ]);
  await revoke(node, 'sm-w');
  const network = drillNetwork();
  network.staff = network.staff.filter(({ id }) => id !== 'sm-x');
  await node.restart(network);
  const reasons = [];
  for (const { becomes, client } of [held, fetched, removed]) {
    await becomes('signed-out');
    reasons.push(client.lastError.refusal.reason);
  }
  expect(reasons).toEqual(['token-revoked', 'token-revoked', 'post-withdrawn']);
});

test('"staff revoke" refuses an unknown person, and a directory that has no store', async () => {
  const node = await startNode();
  const [nobody, nowhere] = await Promise.all([
    staff(['revoke', 'nobody'], ['--data', node.data]),
    staff(['revoke', 'sm-w'], ['--data', scratch()]),
  ]);
  expect(nobody).toMatchObject({ code: 1, stderr: expect.stringMatching(/lists no staff/) });
  expect(nowhere).toMatchObject({ code: 1, stderr: expect.stringMatching(/There is no store/) });
  expect(await auditOf(node.store)).toEqual([]);
});
