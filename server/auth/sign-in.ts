import { RateLimiterMemory, RateLimiterRes, type RateLimiterAbstract } from 'rate-limiter-flexible';
import { refuse, type Refusal, type SignIn } from '../../protocol/index.js';
import type { Store } from '../journal/journal.js';
import { Queue } from '../queue.js';
import { sharedLimiter } from '../redis/limiter.js';
import type { Services } from '../services.js';
import { passwordMatches } from './passwords.js';
import type { Tokens } from './tokens.js';

const WINDOW_SECONDS = 300;

/** Bounds the memory and the delay that a flood of attempts can cause. */
const WAITING_LIMIT = 200;

function limiter({ shared }: Store, name: string, points: number): RateLimiterAbstract {
  const options = { points, duration: WINDOW_SECONDS };
  return shared ? sharedLimiter(shared.redis, name, options) : new RateLimiterMemory(options);
}

/**
 * Attempts are counted for the staff ID that was typed, whether or not it exists. The tight limit
 * is for each address, so that one stranger cannot lock an SM out. No address has a limit of its
 * own, because a whole division may sit behind one.
 */
export class SignIns {
  readonly #fromOneAddress: RateLimiterAbstract;
  readonly #fromAnywhere: RateLimiterAbstract;
  readonly #queues = new Map<string, Queue>();
  #waiting = 0;

  constructor(
    private readonly store: Store,
    private readonly tokens: Tokens,
    private readonly services: Services,
  ) {
    this.#fromOneAddress = limiter(store, 'address', 10);
    this.#fromAnywhere = limiter(store, 'staff', 50);
  }

  /** One ID's attempts from one address take turns, so that only its failures add up. */
  async attempt(request: SignIn, address: string): Promise<{ token: string } | Refusal> {
    if (this.#waiting >= WAITING_LIMIT) return this.#throttled(1);
    const addressKey = `${address} ${request.staff}`;
    const queue = this.#queues.get(addressKey) ?? new Queue();
    this.#queues.set(addressKey, queue);
    this.#waiting++;
    try {
      return await queue.run(() => this.#check(request, address, addressKey));
    } finally {
      this.#waiting--;
      if (queue.length === 0) this.#queues.delete(addressKey);
    }
  }

  async #check(
    request: SignIn,
    address: string,
    addressKey: string,
  ): Promise<{ token: string } | Refusal> {
    const { directory, log, metrics } = this.services;
    const { staff, password } = request;
    const seconds = await this.#secondsToWait(staff, addressKey);
    if (seconds > 0) return this.#throttled(seconds);

    const person = directory.person(staff);
    const hash = await this.store.passwords.hashOf(person?.id ?? '');
    const matches = await passwordMatches(password, hash);
    const posts = person?.posts ?? [];
    const post = request.post ?? posts[0];
    if (!matches || post === undefined || !posts.includes(post)) {
      metrics.signIns.inc({ outcome: 'failed' });
      // An unknown ID is left out: it may be a password typed in the wrong field.
      log.warn({ staff: person?.id, address }, 'sign-in failed');
      return refuse('bad-sign-in', {});
    }

    await Promise.all([this.#fromOneAddress.delete(addressKey), this.#fromAnywhere.reward(staff)]);
    if (request.post === undefined && posts.length > 1) return refuse('choose-post', { posts });
    metrics.signIns.inc({ outcome: 'accepted' });
    log.info({ staff, post, address }, 'signed in');
    return { token: this.tokens.mint(staff, post) };
  }

  /** An attempt is counted before it is checked, so that guesses made at once all count. */
  async #secondsToWait(staff: string, addressKey: string): Promise<number> {
    try {
      await this.#fromOneAddress.consume(addressKey);
      await this.#fromAnywhere.consume(staff);
      return 0;
    } catch (limited) {
      if (!(limited instanceof RateLimiterRes)) throw limited;
      return Math.max(1, Math.ceil(limited.msBeforeNext / 1000));
    }
  }

  #throttled(seconds: number): Refusal {
    this.services.metrics.signIns.inc({ outcome: 'throttled' });
    return refuse('sign-in-throttled', { seconds });
  }
}
