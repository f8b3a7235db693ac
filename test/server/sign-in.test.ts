import jwt from 'jsonwebtoken';
import { describe, expect, test } from 'vitest';
import { setPassword } from '../../server/index.js';
import { Actor, SECRET, tokenFor } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { range } from '../support/scratch.js';
import { CONTROL, drillNetwork, W, X } from '../support/section.js';

const PASSWORD = 'lantern and flag';

async function post(node, path, body, token) {
  const response = await fetch(`${node.url}/api/v1/${path}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', Authorization: `Bearer ${token}` },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return { status: response.status, body: await response.json() };
}

const signIn = (node, staff, password, at) => post(node, 'sessions', { staff, password, post: at });

async function withPasswords() {
  const node = await startNode();
  for (const staff of ['sm-w', 'relief']) await setPassword(node.store.passwords, staff, PASSWORD);
  return node;
}

describe('signing in', () => {
  test('gives a token that works, and leaves no secret in the store or the log', async () => {
    const node = await withPasswords();
    const { token } = (await signIn(node, 'sm-w', PASSWORD, W)).body;
    expect(jwt.verify(token, SECRET, { algorithms: ['HS256'] })).toMatchObject({
      sub: 'sm-w',
      post: W,
      aud: 'lineclear',
    });
    await new Actor(node.url, token).ok('duty.take');

    await signIn(node, PASSWORD, PASSWORD, W);
    const garbled = await post(node, 'sessions', `{"password": "${PASSWORD}" oops`);
    expect(garbled).toMatchObject({ status: 400, body: { code: 'INVALID' } });
    const hashes = await Promise.all(['sm-w', 'relief'].map(node.store.passwords.hashOf));
    expect(hashes[0]).toMatch(/^scrypt\$/);
    expect(hashes[0]).not.toBe(hashes[1]);
    expect(JSON.stringify([node.logs, garbled, hashes])).not.toMatch(RegExp(`lantern|${token}`));
  });

  test('needs no post from a person who has one, and offers the choice to one who has more', async () => {
    const node = await withPasswords();
    expect(jwt.decode((await signIn(node, 'sm-w', PASSWORD)).body.token).post).toBe(W);
    expect((await signIn(node, 'relief', PASSWORD)).body.params.posts).toEqual([W, X, 'sm:Y']);
    expect((await signIn(node, 'relief', 'wrong')).body.params).toEqual({});
  });

  test('fails alike for a wrong password, a wrong post, no password and no such person', async () => {
    const node = await withPasswords();
    const [first, ...others] = await Promise.all([
      signIn(node, 'sm-w', 'wrong', W),
      signIn(node, 'sm-w', PASSWORD, X),
      signIn(node, 'sm-x', PASSWORD, X),
      signIn(node, 'nobody', PASSWORD, W),
    ]);
    expect(first.status).toBe(401);
    expect(others).toEqual([first, first, first]);
  });

  test('is throttled after ten failures, whether or not the person exists, and for them alone', async () => {
    const node = await withPasswords();
    for (const staff of ['sm-w', 'nobody']) {
      const replies = await Promise.all(range(1, 14).map(() => signIn(node, staff, 'wrong', W)));
      expect(replies.map(({ status }) => status).sort()).toEqual([
        ...Array(10).fill(401),
        ...Array(4).fill(429),
      ]);
    }
    expect((await signIn(node, 'sm-w', PASSWORD, W)).status).toBe(429);
    const rightOnes = await Promise.all(
      range(1, 14).map(() => signIn(node, 'relief', PASSWORD, W)),
    );
    expect(rightOnes.map(({ status }) => status)).toEqual(Array(14).fill(200));
  });
});

describe('a token', () => {
  const [header, claims] = tokenFor(W).split('.');
  const unsigned = Buffer.from('{"alg":"none","typ":"JWT"}').toString('base64url');
  const base = { sub: 'sm-w', post: W, aud: 'lineclear' };

  test('gets nothing if it is forged, expired or for the wrong post', async () => {
    const node = await startNode();
    const tokens = {
      absent: undefined,
      'not text': { token: true },
      'another secret': tokenFor(W, {}, 'another secret, which is just as long'),
      altered: `${header}.${tokenFor(X).split('.')[1]}.${tokenFor(W).split('.')[2]}`,
      unsigned: `${unsigned}.${claims}.`,
      'another algorithm': jwt.sign(base, SECRET, { algorithm: 'HS512', expiresIn: 60 }),
      'another audience': tokenFor(W, { aud: 'payroll' }),
      expired: tokenFor(W, { exp: Math.floor(Date.now() / 1000) - 1 }),
      'no expiry': jwt.sign(base, SECRET),
      "another's post": tokenFor(X, { sub: 'sm-w' }),
      'no such person': tokenFor(W, { sub: 'constructor' }),
      system: tokenFor('system', { sub: 'system' }),
    };
    for (const [name, token] of Object.entries(tokens)) {
      const actor = new Actor(node.url, token);
      expect((await actor.sees('connect_error')).data.code, name).toBe('FORBIDDEN');
      const headers = { Authorization: `Bearer ${token}` };
      expect(
        (await fetch(`${node.url}/api/v1/sections/W-X/entries`, { headers })).status,
        name,
      ).toBe(401);
      expect((await post(node, 'sessions/renew', {}, token)).status, name).toBe(401);
    }
  });

  test('stops working when the network file takes the post away', async () => {
    const node = await startNode();
    const network = drillNetwork();
    network.staff[0].posts = [];
    await node.restart(network);
    expect((await node.actor(W).sees('connect_error')).data.code).toBe('FORBIDDEN');
  });

  test('that expires ends receiving and sending at once, unless it was renewed', async () => {
    const node = await startNode();
    const soon = { exp: Math.floor(Date.now() / 1000) + 600 };
    const [reader, sender, renewer] = [CONTROL, W, X].map((each) => node.actor(each, 'W-X', soon));
    await Promise.all([reader.join(), sender.ask('clock'), renewer.join()]);
    expect((await renewer.ask('renew', { token: tokenFor(W) })).code).toBe('FORBIDDEN');
    expect((await renewer.ask('renew', { token: tokenFor(X) })).ok).toBe(true);

    node.aheadMs = 601_000;
    sender.socket.emit('command', sender.command('duty.take'));
    await sender.sees('disconnect');
    expect((await renewer.ok('duty.take')).seq).toBe(1);
    await reader.sees('disconnect');
    expect(reader.entries).toEqual([]);
  });

  test("is renewed for a day after sign-in, and never if the railway's own sign-on made it", async () => {
    const node = await startNode();
    const renew = (token) => post(node, 'sessions/renew', {}, token);
    expect((await renew(tokenFor(W))).status).toBe(401);
    let token = node.server.tokenFor('sm-w', W);
    const { iat } = jwt.decode(token);
    for (const hours of [10, 20]) {
      node.aheadMs = hours * 3_600_000;
      ({ token } = (await renew(token)).body);
    }
    expect(jwt.decode(token).exp).toBe(iat + 24 * 3600);
    expect((await renew(token)).status).toBe(401);
  });
});
