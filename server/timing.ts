/** The promise's value, or `fallback` if it is late. The work itself goes on. */
export async function within<Value, Fallback>(
  limitMs: number,
  work: Promise<Value>,
  fallback: Fallback,
): Promise<Value | Fallback> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<Fallback>((resolve) => (timer = setTimeout(resolve, limitMs, fallback)));
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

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
