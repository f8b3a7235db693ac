/** How far two sound clocks may drift apart: 200 parts in a million. */
const DRIFT = 0.0002;
const JUMP_MS = 1000;

/**
 * The server's clock, learnt by round trips and kept on the device's monotonic timer. The server
 * read its clock at some moment of each trip, which bounds the offset on both sides.
 */
export class ServerClock {
  /** The server's clock minus `Date.now()`, as last learnt: a sleep since then does not spoil it. */
  aheadOfWallMs = 0;
  #leastOffsetMs = Date.now() - performance.now();
  #mostOffsetMs = this.#leastOffsetMs;
  #learntAtMs = -Infinity;
  #wallOffsetMs = this.#leastOffsetMs;

  /** Until the server is heard, its clock is taken to be `offsetMs` ahead of the monotonic timer. */
  assume(offsetMs: number, aheadOfWallMs: number): void {
    this.#leastOffsetMs = this.#mostOffsetMs = offsetMs;
    this.aheadOfWallMs = aheadOfWallMs;
  }

  /** `sentAtMs` is `performance.now()` when the question went. */
  learn(sentAtMs: number, serverAt: string): void {
    const nowMs = performance.now();
    const serverMs = Date.parse(serverAt);
    const [least, most] = [serverMs - nowMs, serverMs + 1 - sentAtMs];
    const driftMs = (nowMs - this.#learntAtMs) * DRIFT;
    const narrowLeast = Math.max(least, this.#leastOffsetMs - driftMs);
    const narrowMost = Math.min(most, this.#mostOffsetMs + driftMs);
    // Bounds that do not overlap mean that a clock was set, or that the device slept.
    const agrees = narrowLeast <= narrowMost;
    this.#leastOffsetMs = agrees ? narrowLeast : least;
    this.#mostOffsetMs = agrees ? narrowMost : most;
    this.#learntAtMs = nowMs;
    this.#wallOffsetMs = Date.now() - nowMs;
    this.aheadOfWallMs = Math.round(this.now()) - Date.now();
  }

  /** The monotonic timer may stop while a device sleeps. The wall clock then gives it away. */
  get hasJumped(): boolean {
    return Math.abs(Date.now() - performance.now() - this.#wallOffsetMs) > JUMP_MS;
  }

  /** The best estimate, for stamping a command. */
  now(): number {
    return performance.now() + (this.#leastOffsetMs + this.#mostOffsetMs) / 2;
  }

  /** The latest that it can be, for ageing a beat: a slow link cannot pass for a slow clock. */
  latest(): number {
    return performance.now() + this.#mostOffsetMs;
  }
}
