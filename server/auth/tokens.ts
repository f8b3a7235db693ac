import jwt from 'jsonwebtoken';
import { createSecretKey, type KeyObject } from 'node:crypto';
import * as z from 'zod';
import type { Post } from '../../protocol/index.js';
import type { Services } from '../services.js';

const AUDIENCE = 'lineclear';
const HOUR_SECONDS = 3600;

/** A token outlasts a shift. Renewals end a day after the password was last given. */
const TOKEN_SECONDS = 12 * HOUR_SECONDS;
const RENEWABLE_SECONDS = 24 * HOUR_SECONDS;

/** The last second that a Date can hold. */
const LATEST = 8.64e12;

const claimsSchema = z.object({
  sub: z.string(),
  post: z.string(),
  iat: z.number(),
  exp: z.number(),
  renewUntil: z.number().optional(),
});

export interface Session {
  staff: string;
  name: string;
  post: Post;
  expiresAtMs: number;
  /** Only on tokens from this server's sign-in. A railway's own sign-on renews its own. */
  renewUntil: number | undefined;
}

export class Tokens {
  readonly #key: KeyObject;

  constructor(
    secret: string,
    private readonly services: Services,
    private readonly tokenSeconds: number = TOKEN_SECONDS,
  ) {
    this.#key = createSecretKey(Buffer.from(secret));
  }

  mint(staff: string, post: Post, renewUntil: number = this.#now + RENEWABLE_SECONDS): string {
    const iat = this.#now;
    const exp = Math.min(iat + this.tokenSeconds, renewUntil);
    const claims = { sub: staff, post, aud: AUDIENCE, iat, exp, renewUntil };
    return jwt.sign(claims, this.#key, { algorithm: 'HS256' });
  }

  renew({ staff, post, expiresAtMs, renewUntil }: Session): string | undefined {
    const canExtend = renewUntil !== undefined && renewUntil * 1000 > expiresAtMs;
    return canExtend ? this.mint(staff, post, renewUntil) : undefined;
  }

  /** A token is good only while the network file gives that person that post. */
  verify(token: unknown): Session | undefined {
    const claims = claimsSchema.safeParse(this.#decode(token)).data;
    const person = claims && this.services.directory.person(claims.sub);
    if (!claims || !person?.posts.includes(claims.post)) return undefined;
    const { post, exp, renewUntil } = claims;
    const expiresAtMs = Math.min(exp, LATEST) * 1000;
    return { staff: person.id, name: person.name, post, expiresAtMs, renewUntil };
  }

  get #now(): number {
    return Math.floor(this.services.now() / 1000);
  }

  #decode(token: unknown): unknown {
    if (typeof token !== 'string') return undefined;
    try {
      const clockTimestamp = this.services.now() / 1000;
      return jwt.verify(token, this.#key, {
        algorithms: ['HS256'],
        audience: AUDIENCE,
        clockTimestamp,
      });
    } catch {
      return undefined;
    }
  }
}
