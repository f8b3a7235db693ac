import { RateLimiterMemory, RateLimiterRes, type RateLimiterAbstract } from 'rate-limiter-flexible';
import { refuse, type Refusal } from '../../protocol/index.js';
import type { Store } from '../journal/journal.js';
import type { Metrics } from '../metrics.js';
import { Queue } from '../queue.js';
import { sharedLimiter } from '../redis/limiter.js';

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
export class Throttle {
  readonly #fromOneAddress: RateLimiterAbstract;
  readonly #fromAnywhere: RateLimiterAbstract;
  readonly #queues = new Map<string, Queue>();
  #waiting = 0;

  constructor(
    store: Store,
    private readonly metrics: Metrics,
  ) {
    this.#fromOneAddress = limiter(store, 'address', 10);
    this.#fromAnywhere = limiter(store, 'staff', 50);
  }

  /**
   * One ID's attempts from one address take turns, so that only its failures add up. An attempt
   * calls `forgive` if the password was right.
   */
  async run<Answer>(
    staff: string,
    address: string,
    attempt: (forgive: () => Promise<unknown>) => Promise<Answer>,
  ): Promise<Answer | Refusal> {
    if (this.#waiting >= WAITING_LIMIT) return this.#throttled(1);
    const addressKey = `${address} ${staff}`;
    const forgive = (): Promise<unknown> =>
      Promise.all([this.#fromOneAddress.delete(addressKey), this.#fromAnywhere.reward(staff)]);
    const queue = this.#queues.get(addressKey) ?? new Queue();
    this.#queues.set(addressKey, queue);
    this.#waiting++;
    try {
      return await queue.run(async () => {
        const seconds = await this.#secondsToWait(staff, addressKey);
        return seconds > 0 ? this.#throttled(seconds) : attempt(forgive);
      });
    } finally {
      this.#waiting--;
      if (queue.length === 0) this.#queues.delete(addressKey);
    }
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
    this.metrics.signIns.inc({ outcome: 'throttled' });
    return refuse('sign-in-throttled', { seconds });
  }
}
