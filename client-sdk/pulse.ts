import { LIMITS } from '../protocol/index.js';
import type { ServerClock } from './clock.js';
import type { Memory } from './memory.js';

const NOTICE_MS = 2000;

/** The last moment for which the server has vouched, and whether that is recent enough to trust. */
export class Pulse {
  #vouchedAtMs = -Infinity;
  #heardAtMs = -Infinity;
  /** Set while the last beat is a remembered one: when it came, by the device's wall clock. */
  #heardAtWallMs = Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly clock: ServerClock,
    private readonly onChange: () => void,
  ) {}

  /** By the server's clock and by when it came, whichever makes it older. */
  get ageMs(): number {
    return Math.max(
      this.clock.latest() - this.#vouchedAtMs,
      performance.now() - this.#heardAtMs,
      Date.now() - this.#heardAtWallMs,
    );
  }

  get isFresh(): boolean {
    return this.ageMs <= LIMITS.beatAgeMs && !this.clock.hasJumped;
  }

  /** A beat from the future shows that the server's clock was set forward. */
  get isAhead(): boolean {
    return this.#vouchedAtMs > this.clock.latest() + LIMITS.beatIntervalMs;
  }

  /** Only the wall clock can tell how long ago a remembered beat was. */
  recall({ vouchedAt, wallOffsetMs }: Memory): void {
    this.#vouchedAtMs = Date.parse(vouchedAt);
    this.#heardAtWallMs = this.#vouchedAtMs - wallOffsetMs;
    const wallAgeMs = Date.now() - this.#heardAtWallMs;
    // A beat from the future shows that the device's clock was set back. The page's own age is left.
    const wasSetBack = wallAgeMs < -LIMITS.beatIntervalMs;
    this.#heardAtMs = wasSetBack ? 0 : performance.now() - Math.max(0, wallAgeMs);
    this.clock.assume(this.#vouchedAtMs - this.#heardAtMs, wallOffsetMs);
  }

  beat(at: string): void {
    this.#heardAtWallMs = Infinity;
    this.#vouchedAtMs = Date.parse(at);
    this.#heardAtMs = performance.now();
    this.watch();
    this.onChange();
  }

  /** Call it every second. It sets a timer only when the last beat is about to be too old. */
  watch(): void {
    this.stop();
    const leftMs = LIMITS.beatAgeMs - this.ageMs;
    if (leftMs >= 0 && leftMs < NOTICE_MS) this.#timer = setTimeout(this.onChange, leftMs + 10);
  }

  stop(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
