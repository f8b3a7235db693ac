import jwt from 'jsonwebtoken';
import { execFileSync } from 'node:child_process';
import { createHmac, createSecretKey, generateKeyPairSync } from 'node:crypto';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { publicKeysIn } from '../../server/auth/keys.js';
import { SECRET, tokenFor } from '../support/actor.js';
import { startNode, TestNode } from '../support/node.js';
import { launch, lineclear, NETWORK } from '../support/process.js';
import { scratch, scratchFile } from '../support/scratch.js';
import { W, X } from '../support/section.js';
import { call, joined, renew, revoke, standing } from './support.js';

const onCurve = (namedCurve) => generateKeyPairSync('ec', { namedCurve });
const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 });
const [ec, nextEc, stranger] = ['P-256', 'P-256', 'P-256'].map(onCurve);

const pem = (key) => key.export({ format: 'pem', type: key.type === 'public' ? 'spki' : 'pkcs8' });
const jwk = (key, more) => ({ ...key.export({ format: 'jwk' }), ...more });

const minted = ({ privateKey }, algorithm, claims) =>
  jwt.sign({ ...jwt.decode(tokenFor(W)), ...claims }, privateKey, { algorithm });

const serving = (...more) => [
  'serve',
  '--network',
  NETWORK,
  '--data',
  scratch(),
  '--port',
  '0',
  ...more,
];

async function served(more, env) {
  const [, url] = await launch(serving(...more), { env }).prints(/"url":"([^"]+)"/);
  return { url };
}

describe("a railway's own sign-on", () => {
  test('is honoured by every key that is given, by flag or by variable', async () => {
    const files = [
      scratchFile('keys.pem', pem(rsa.publicKey) + pem(ec.publicKey)),
      scratchFile('keys.json', JSON.stringify({ keys: [jwk(nextEc.publicKey)] })),
    ];
    const [byFlags, byVariable] = await Promise.all([
      served(files.flatMap((file) => ['--token-key', file])),
      served([], { LINECLEAR_TOKEN_KEY: files[1] }),
    ]);
    const tokens = [
      minted(rsa, 'RS256'),
      minted(ec, 'ES256'),
      minted(nextEc, 'ES256'),
      tokenFor(W),
    ];
    const on = (node) => Promise.all(tokens.map((token) => standing(node, token)));
    expect(await on(byFlags)).toEqual(['good', 'good', 'good', 'good']);
    expect(await on(byVariable)).toEqual(['bad-token', 'bad-token', 'good', 'good']);
    await (await joined(byFlags, tokens[0])).ok('duty.take');
  });

  test('is told in the log what is wrong with a token that it signed', async () => {
    const server = launch(serving('--token-key', scratchFile('key.pem', pem(ec.publicKey))));
    const [, url] = await server.prints(/"url":"([^"]+)"/);
    for (const [claims, cause] of [
      [{ aud: 'other' }, /audience invalid. expected: lineclear/],
      [{ post: 7 }, /missing or of the wrong type: post/],
    ]) {
      expect(await standing({ url }, minted(ec, 'ES256', claims))).toBe('bad-token');
      await server.prints(cause);
    }
  });

  test("needs the key's own algorithm, and the usual claims", async () => {
    const node = await startNode({ tokenKeys: [rsa.publicKey, ec.publicKey] });
    const unsigned = (alg) =>
      `${Buffer.from(JSON.stringify({ alg })).toString('base64url')}.${tokenFor(W).split('.')[1]}`;
    const hmac = createHmac('sha256', pem(rsa.publicKey)).update(unsigned('HS256'));
    const tokens = {
      'the public key as a secret': `${unsigned('HS256')}.${hmac.digest('base64url')}`,
      unsigned: `${unsigned('none')}.`,
      'a short signature': `${unsigned('ES256')}.AAAA`,
      RS512: minted(rsa, 'RS512'),
      PS256: minted(rsa, 'PS256'),
      'another key': minted(stranger, 'ES256'),
      'another audience': minted(ec, 'ES256', { aud: 'payroll' }),
      expired: minted(ec, 'ES256', { exp: 1 }),
    };
    for (const [name, token] of Object.entries(tokens)) {
      expect(await standing(node, token), name).toBe('bad-token');
    }
    expect(await standing(node, minted(ec, 'ES256', { post: X }))).toBe('post-withdrawn');
  });

  test('renews its own tokens, and they are revoked, whatever they claim', async () => {
    const node = await startNode({ tokenKeys: [ec.publicKey] });
    const token = minted(ec, 'ES256', { renewUntil: 4e9, afterCutoff: 4e12 });
    const actor = await joined(node, token);
    expect((await renew(node, token)).status).toBe(401);
    expect(
      (await actor.ask('renew', { token: minted(ec, 'ES256', { afterCutoff: 4e12 }) })).ok,
    ).toBe(true);
    await revoke(node, 'sm-w');
    await actor.sees('disconnect');
    expect(await standing(node, token)).toBe('token-revoked');
  });
});

describe('a key file', () => {
  test('may be a certificate, PKCS #1, a JWK, or a set that also has a key for encryption', () => {
    const request = ['req', '-x509', '-subj', '/CN=sign-on', '-key'];
    const texts = [
      execFileSync('openssl', [...request, scratchFile('key.pem', pem(rsa.privateKey))]).toString(),
      rsa.publicKey.export({ format: 'pem', type: 'pkcs1' }),
      JSON.stringify(jwk(rsa.publicKey, { alg: 'RS256' })),
      JSON.stringify({ keys: [jwk(ec.publicKey, { use: 'enc' }), jwk(rsa.publicKey)] }),
    ];
    for (const text of texts)
      expect(publicKeysIn(text, 'It').map(pem)).toEqual([pem(rsa.publicKey)]);
  });

  test.for([
    ['a private key', pem(ec.publicKey) + pem(rsa.privateKey), /private or secret/],
    ['a private JWK', JSON.stringify(jwk(ec.privateKey)), /private or secret/],
    ['a secret', JSON.stringify(jwk(createSecretKey(SECRET, 'utf8'))), /private or secret/],
    [
      'a short key',
      pem(generateKeyPairSync('rsa', { modulusLength: 1024 }).publicKey),
      /1024 bits/,
    ],
    ['another curve', pem(onCurve('P-384').publicKey), /secp384r1/],
    ['another kind', pem(generateKeyPairSync('ed25519').publicKey), /ed25519/],
    ['another algorithm', JSON.stringify(jwk(rsa.publicKey, { alg: 'PS256' })), /PS256/],
    ['half a key', pem(ec.publicKey) + pem(rsa.publicKey).slice(0, 200), /cannot be read/],
    ['an empty set', '{"keys":[]}', /no public key/],
    ['other text', 'ssh-rsa AAAA', /no public key/],
  ])('is refused if it holds %s', ([, text, cause]) => {
    expect(() => publicKeysIn(text, 'It')).toThrow(cause);
  });

  test('that is refused stops the server from starting, and is named', async () => {
    const file = scratchFile('key.pem', pem(ec.privateKey));
    const { code, stderr } = await lineclear(serving('--token-key', file));
    expect(code).toBe(1);
    expect(stderr).toContain(`The token key ${file} holds a private`);
    await expect(startNode({ tokenKeys: [ec.privateKey] })).rejects.toThrow(/private/);
  });
});

describe('the secret is rotated', () => {
  const NEXT = 'the next secret, which is just as long';

  test('by honouring the old one, whose tokens are renewed under the new', async () => {
    const node = await startNode();
    const old = node.server.tokenFor('sm-w', W);
    const body = { format: 'csv' };
    const { url } = await call(node, 'sections/W-X/export-link', { token: old, body });
    node.options = { secret: NEXT, otherSecret: SECRET };
    await node.restart();
    expect((await fetch(node.url + url)).status).toBe(200);
    const { token } = await renew(node, old);
    expect(jwt.verify(token, NEXT).sub).toBe('sm-w');

    node.options = { secret: NEXT };
    await node.restart();
    expect([await standing(node, old), await standing(node, token)]).toEqual(['bad-token', 'good']);
  });

  test('in a data directory, by putting the old one aside', async () => {
    const node = new TestNode();
    node.options = { secret: undefined, data: node.data };
    node.openStore = () => ({ journal: {} });
    await node.start();
    const [secret, other] = ['secret', 'other-secret'].map((name) => join(node.data, name));
    const old = node.server.tokenFor('sm-w', W);
    renameSync(secret, other);
    await node.restart();
    const { token } = await renew(node, old);
    expect(jwt.verify(token, readFileSync(secret, 'utf8').trim()).sub).toBe('sm-w');
    rmSync(other);
    await node.restart();
    expect([await standing(node, old), await standing(node, token)]).toEqual(['bad-token', 'good']);
  });

  test('by LINECLEAR_OTHER_SECRET, which may be empty but not short', async () => {
    const [given, blank, short] = await Promise.all([
      served([], { LINECLEAR_SECRET: undefined, LINECLEAR_OTHER_SECRET: NEXT }),
      served([], { LINECLEAR_OTHER_SECRET: '' }),
      lineclear(serving(), { env: { LINECLEAR_OTHER_SECRET: 'short' } }),
    ]);
    const token = tokenFor(W, {}, NEXT);
    expect([await standing(given, token), await standing(blank, token)]).toEqual([
      'good',
      'bad-token',
    ]);
    expect(short.stderr).toMatch(/LINECLEAR_OTHER_SECRET must have at least 32/);
  });
});
