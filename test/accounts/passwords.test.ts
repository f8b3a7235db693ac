import { expect, test } from 'vitest';
import { setPassword } from '../../server/index.js';
import { tokenFor } from '../support/actor.js';
import { joinAs } from '../support/client.js';
import { startNode } from '../support/node.js';
import { range } from '../support/scratch.js';
import { W, X } from '../support/section.js';
import { auditOf, change, joined, NEW_PASSWORD, PASSWORD, renew } from './support.js';
import { revoke, signIn, standing, STORES } from './support.js';

async function withPassword(options) {
  const node = await startNode(options);
  await setPassword(node.store.passwords, 'sm-w', PASSWORD);
  return node;
}

test.for(Object.keys(STORES))(
  'on %s, a change of password ends every other sign-in, and not the one that made it',
  async (kind) => {
    const { a, b } = await STORES[kind]();
    await setPassword(a.store.passwords, 'sm-w', PASSWORD);
    const [own, other] = [(await signIn(a, 'sm-w')).token, (await signIn(b, 'sm-w')).token];
    const renewed = (await renew(b, own)).token;
    const [screen, ...others] = await Promise.all(
      [renewed, other, tokenFor(W)].map((token) => joined(b, token)),
    );
    const colleague = await joined(b, tokenFor(X));

    expect(await change(a, own)).toEqual({ status: 200, ok: true });
    for (const each of others) await each.sees('disconnect');
    await screen.ok('duty.take');
    await colleague.ok('duty.take');
    expect(await standing(b, (await renew(b, own)).token)).toBe('good');
    expect(await standing(b, other)).toBe('token-revoked');
    expect((await signIn(b, 'sm-w')).status).toBe(401);
    expect(await standing(a, (await signIn(b, 'sm-w', NEW_PASSWORD)).token)).toBe('good');
    const entries = await auditOf(a.store);
    expect(entries[2]).toMatchObject({
      type: 'password-changed',
      staff: 'sm-w',
      post: W,
      address: '127.0.0.1',
    });
    expect(JSON.stringify([entries, a.logs, b.logs])).not.toMatch(/lantern|detonator|scrypt/);

    await revoke(a, 'sm-w');
    await screen.sees('disconnect');
  },
);

test.for(Object.keys(STORES))(
  'on %s, a hash is swapped only for the one that was read',
  async (kind) => {
    const { passwords } = (await STORES[kind]()).a.store;
    const outcomes = [];
    for (const was of ['other', undefined, undefined, 'other', 'hash 1']) {
      outcomes.push(await passwords.swap('sm-w', was, `hash ${outcomes.length}`));
    }
    expect(outcomes).toEqual([false, true, false, false, true]);
    expect(await passwords.all()).toEqual({ 'sm-w': 'hash 4' });
  },
);

test('a change needs a good token, the current password and a sound new one', async () => {
  const node = await withPassword();
  const token = tokenFor(W);
  expect(await change(node, 'no token')).toMatchObject({ status: 401, reason: 'bad-token' });
  expect(await change(node, token, 'wrong')).toMatchObject({
    status: 403,
    reason: 'wrong-password',
  });
  expect(await change(node, tokenFor(X))).toMatchObject({ status: 403, reason: 'wrong-password' });
  expect((await change(node, token, PASSWORD, 'short')).message).toMatch(
    /password must be at least 8/,
  );
  expect((await change(node, token, PASSWORD, PASSWORD)).reason).toBe('same-password');
  await revoke(node, 'sm-w');
  expect(await change(node, token)).toMatchObject({ status: 401, reason: 'token-revoked' });
  expect((await signIn(node, 'sm-w')).status).toBe(200);
  const failed = (await auditOf(node.store)).filter(
    ({ type }) => type === 'password-change-failed',
  );
  expect(failed.map(({ staff }) => staff)).toEqual(['sm-w', 'sm-x']);
});

test('wrong guesses at a change and at signing in count together', async () => {
  const node = await withPassword();
  for (const guess of range(1, 5)) {
    expect((await signIn(node, 'sm-w', `guess ${guess}`)).status).toBe(401);
    expect((await change(node, tokenFor(W), `guess ${guess}`)).status).toBe(403);
  }
  expect((await change(node, tokenFor(W))).status).toBe(429);
  expect((await signIn(node, 'sm-w')).status).toBe(429);
});

/** The next time that the node reads a hash, `work` is done before it goes on. */
function afterReadingHash({ store: { passwords } }, work) {
  const { hashOf } = passwords;
  passwords.hashOf = async (staff) => {
    passwords.hashOf = hashOf;
    const hash = await hashOf(staff);
    await work();
    return hash;
  };
}

test("an administrator's reset stands against a change or a sign-in that was under way", async () => {
  const node = await withPassword();
  afterReadingHash(node, () => setPassword(node.store.passwords, 'sm-w', 'the first reset'));
  expect((await change(node, tokenFor(W))).status).toBe(403);

  afterReadingHash(node, async () => {
    await setPassword(node.store.passwords, 'sm-w', 'the second reset');
    await revoke(node, 'sm-w');
  });
  const { token } = await signIn(node, 'sm-w', 'the first reset');
  expect(await standing(node, token)).toBe('token-revoked');
});

test('an SDK client changes its password, stays live, and signs in with the new one', async () => {
  const node = await withPassword();
  const w = await joinAs(node.url, W, { staff: 'sm-w', password: PASSWORD });
  await expect(w.client.changePassword('wrong', NEW_PASSWORD)).rejects.toMatchObject({
    refusal: { reason: 'wrong-password' },
  });
  await w.client.changePassword(PASSWORD, NEW_PASSWORD);
  expect((await w.section.send({ type: 'duty.take' })).ok).toBe(true);
  expect(node.logged('socket dropped')).toEqual([]);

  const next = new Promise((resolve) => w.client.on('token', resolve));
  await revoke(node, 'sm-w');
  expect(await standing(node, await next)).toBe('good');
});
