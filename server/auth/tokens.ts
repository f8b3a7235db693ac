import jwt from 'jsonwebtoken';
import { createSecretKey, hash, randomBytes, type KeyObject } from 'node:crypto';
import * as z from 'zod';
import { isRefusal, refuse, type Post, type Refusal } from '../../protocol/index.js';
import type { Cutoff } from '../audit/entry.js';
import { messageOf } from '../errors.js';
import type { Services } from '../services.js';
import { algorithmOf } from './keys.js';

const AUDIENCE = 'lineclear';
const HOUR_SECONDS = 3600;

/** A token outlasts a shift. Renewals end a day after the password was last given. */
const TOKEN_SECONDS = 12 * HOUR_SECONDS;
const RENEWABLE_SECONDS = 24 * HOUR_SECONDS;

/** The last second that a Date can hold. */
const LATEST = 8.64e12;

/** How far ahead of this node's clock a sign-on's may be. */
const SKEW_MS = 60_000;

const SIGN_IN_ID_BYTES = 12;

const contractClaims = z.object({
  sub: z.string(),
  post: z.string(),
  iat: z.number(),
  exp: z.number(),
});

/** Believed only under a secret, so that a public key's token never becomes one of this server's. */
const ownClaims = contractClaims.extend({
  renewUntil: z.number().optional(),
  signIn: z.string().optional(),
  afterCutoff: z.number().optional(),
});

type Claims = z.infer<typeof ownClaims>;

/** Where a token came from, which decides whether a cutoff ends it. */
export interface Origin {
  /** The id of its sign-in, which renewals keep. */
  signIn: string;
  issuedAtMs: number;
  /** On this server's own tokens: the person's cutoff when the password was checked, or 0. */
  afterCutoff?: number;
}

export interface Holder {
  staff: string;
  post: Post;
  origin: Origin;
}

export interface Session extends Holder {
  name: string;
  expiresAtMs: number;
  /** Only on tokens from this server's sign-in. A railway's own sign-on renews its own. */
  renewUntil: number | undefined;
}

export interface TokenSettings {
  tokenSeconds?: number;
  tokenKeys?: readonly KeyObject[];
  cutoffOf?: (staff: string) => Cutoff | undefined;
}

export class Tokens {
  readonly #signer: KeyObject;
  readonly #honoured: { key: KeyObject; algorithm: jwt.Algorithm }[];

  /** The first secret signs. */
  constructor(
    secrets: readonly [string, ...string[]],
    private readonly services: Services,
    private readonly settings: TokenSettings = {},
  ) {
    const keyOf = (secret: string): KeyObject => createSecretKey(Buffer.from(secret));
    this.#signer = keyOf(secrets[0]);
    this.#honoured = [
      ...secrets.map((secret) => ({ key: keyOf(secret), algorithm: 'HS256' as const })),
      ...(settings.tokenKeys ?? []).map((key) => ({ key, algorithm: algorithmOf(key) })),
    ];
  }

  mint(staff: string, post: Post, afterCutoff: number = this.lastCutoff(staff)): string {
    const signIn = randomBytes(SIGN_IN_ID_BYTES).toString('base64url');
    const renewUntil = this.#now + RENEWABLE_SECONDS;
    return this.#sign({ sub: staff, post, renewUntil, signIn, afterCutoff });
  }

  renew({ staff, post, expiresAtMs, renewUntil, origin: { signIn } }: Session): string | undefined {
    if (renewUntil === undefined || renewUntil * 1000 <= expiresAtMs) return undefined;
    return this.#sign({
      sub: staff,
      post,
      renewUntil,
      signIn,
      afterCutoff: this.lastCutoff(staff),
    });
  }

  lastCutoff(staff: string): number {
    return this.settings.cutoffOf?.(staff)?.atMs ?? 0;
  }

  /** Says why a token is no longer good only to someone who holds a genuine one. */
  check(token: unknown): Session | Refusal {
    const claims = typeof token === 'string' && this.#decode(token);
    if (!claims) return refuse('bad-token', {});
    const { sub: staff, post, iat, exp, renewUntil, afterCutoff } = claims;
    const signIn = claims.signIn ?? hash('sha256', token, 'base64url');
    const session = {
      staff,
      name: this.services.directory.person(staff)?.name ?? staff,
      post,
      origin: { signIn, issuedAtMs: iat * 1000, afterCutoff },
      expiresAtMs: Math.min(exp, LATEST) * 1000,
      renewUntil,
    };
    const fault = this.faultOf(session);
    return fault ? refuse(fault, {}) : session;
  }

  verify(token: unknown): Session | undefined {
    const session = this.check(token);
    return isRefusal(session) ? undefined : session;
  }

  /** A token is good only while the network file gives that person that post, and until a cutoff. */
  faultOf(holder: Holder): 'post-withdrawn' | 'token-revoked' | undefined {
    const person = this.services.directory.person(holder.staff);
    if (!person?.posts.includes(holder.post)) return 'post-withdrawn';
    return this.isRevoked(holder) ? 'token-revoked' : undefined;
  }

  isRevoked({ staff, origin }: Holder): boolean {
    const cutoff = this.settings.cutoffOf?.(staff);
    if (!cutoff || cutoff.spares === origin.signIn) return false;
    // This server's own tokens are judged by no clock, and so not by whole seconds either.
    if (origin.afterCutoff !== undefined) return origin.afterCutoff < cutoff.atMs;
    // A date in the future does not show that a token was made after the cutoff.
    return origin.issuedAtMs <= cutoff.atMs || origin.issuedAtMs > this.services.now() + SKEW_MS;
  }

  get #now(): number {
    return Math.floor(this.services.now() / 1000);
  }

  #sign(claims: Required<Omit<Claims, 'iat' | 'exp'>>): string {
    const iat = this.#now;
    const exp = Math.min(iat + (this.settings.tokenSeconds ?? TOKEN_SECONDS), claims.renewUntil);
    return jwt.sign({ ...claims, aud: AUDIENCE, iat, exp }, this.#signer, { algorithm: 'HS256' });
  }

  #decode(token: string): Claims | undefined {
    const clockTimestamp = this.services.now() / 1000;
    for (const { key, algorithm } of this.#honoured) {
      try {
        const options = { algorithms: [algorithm], audience: AUDIENCE, clockTimestamp };
        const schema = key.type === 'secret' ? ownClaims : contractClaims;
        const { data, error } = schema.safeParse(jwt.verify(token, key, options));
        const claims = error?.issues.map(({ path }) => path.join('.')).join(', ');
        if (error) this.#explain(key, `these claims are missing or of the wrong type: ${claims}`);
        return data;
      } catch (error) {
        // Another key may have signed it. These two faults are found only once the signature is good.
        const cause = messageOf(error);
        if (/^jwt (audience invalid|not active)/.test(cause)) this.#explain(key, cause);
      }
    }
    return undefined;
  }

  /** For whoever is connecting a railway's sign-on. */
  #explain({ type }: KeyObject, cause: string): void {
    if (type === 'public') this.services.log.warn({ cause }, "a sign-on's token is refused");
  }
}
