/** Allows `perSecond` on average, and `burst` at once. */
export class TokenBucket {
  #tokens: number;
  #filledAtMs = performance.now();

  constructor(
    private readonly perSecond: number,
    private readonly burst: number,
  ) {
    this.#tokens = burst;
  }

  take(): boolean {
    const nowMs = performance.now();
    const earned = ((nowMs - this.#filledAtMs) * this.perSecond) / 1000;
    this.#tokens = Math.min(this.burst, this.#tokens + earned);
    this.#filledAtMs = nowMs;
    if (this.#tokens < 1) return false;
    this.#tokens -= 1;
    return true;
  }
}
