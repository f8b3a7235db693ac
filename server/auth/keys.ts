/** The public keys of a railway's own sign-on. A key's kind fixes its algorithm: no token chooses. */
import { createPublicKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import * as z from 'zod';
import { OperatorError } from '../errors.js';
import { jsonIn } from '../journal/walk.js';

const LEAST_RSA_BITS = 2048;
const LEAST_RSA_EXPONENT = 3n;

const PEM_BLOCK = /-----BEGIN ([A-Z\d ]+)-----[^-]+-----END \1-----/g;

const jwkSchema = z.looseObject({ kty: z.string() });
const jwksSchema = z.union([
  z.object({ keys: z.array(jwkSchema) }).transform(({ keys }) => keys),
  jwkSchema.transform((key) => [key]),
]);

const secretIn = (source: string): OperatorError =>
  new OperatorError(
    `${source} holds a private or secret key, which must stay with the sign-on. ` +
      'Give its public key: openssl pkey -in PRIVATE.pem -pubout',
  );

export function algorithmOf(key: KeyObject, source = 'A token key'): 'RS256' | 'ES256' {
  if (key.type !== 'public') throw secretIn(source);
  const { modulusLength = 0, publicExponent = 0n, namedCurve } = key.asymmetricKeyDetails ?? {};
  if (namedCurve === 'prime256v1') return 'ES256';
  if (key.asymmetricKeyType !== 'rsa') {
    throw new OperatorError(
      `${source} holds a key of the kind ${namedCurve ?? key.asymmetricKeyType ?? 'unknown'}. ` +
        'Give an RSA key, for RS256, or one on the curve P-256, for ES256.',
    );
  }
  if (modulusLength >= LEAST_RSA_BITS && publicExponent >= LEAST_RSA_EXPONENT) return 'RS256';
  throw new OperatorError(
    `${source} holds a weak RSA key, of ${modulusLength} bits and exponent ${publicExponent}. ` +
      `Give one of ${LEAST_RSA_BITS} bits or more, with the usual exponent.`,
  );
}

function read(key: Parameters<typeof createPublicKey>[0], source: string): KeyObject {
  try {
    return createPublicKey(key);
  } catch {
    throw new OperatorError(`${source} holds a key that cannot be read. Copy it again, whole.`);
  }
}

function fromJwk(jwk: JsonWebKey, source: string): KeyObject {
  // Node would take the public half of a private key without a word.
  if ('d' in jwk || 'k' in jwk) throw secretIn(source);
  const key = read({ key: jwk, format: 'jwk' }, source);
  if (jwk.alg === undefined || jwk.alg === algorithmOf(key, source)) return key;
  throw new OperatorError(
    `${source} holds a key for ${JSON.stringify(jwk.alg)}. Only RS256 and ES256 are honoured.`,
  );
}

function fromPem(text: string, source: string): KeyObject[] {
  if (text.includes('PRIVATE KEY-----')) throw secretIn(source);
  const blocks = text.match(PEM_BLOCK) ?? [];
  const isCutShort = text.split('-----BEGIN ').length - 1 > blocks.length;
  return (isCutShort ? [''] : blocks).map((block) => read(block, source));
}

/** Every key in a text: PEM public keys or certificates, a JWK, or a JWK set. */
export function publicKeysIn(text: string, source: string): KeyObject[] {
  const jwks = jwksSchema.safeParse(jsonIn(text)).data;
  const keys = jwks
    ? jwks.filter(({ use }) => use !== 'enc').map((jwk) => fromJwk(jwk, source))
    : fromPem(text, source);
  for (const key of keys) algorithmOf(key, source);
  if (keys.length > 0) return keys;
  throw new OperatorError(
    `${source} holds no public key for signatures. Give one in PEM ` +
      '("-----BEGIN PUBLIC KEY-----"), a certificate, a JWK or a JWK set.',
  );
}
