import { setTimeout as sleep } from 'node:timers/promises';

const BATCH = 250;

/** Works through a long list a batch at a time, so that commands get their turn in between. */
export async function inBatches<Item>(
  items: readonly Item[],
  work: (item: Item) => Promise<unknown>,
): Promise<void> {
  for (let start = 0; start < items.length; start += BATCH) {
    await Promise.all(items.slice(start, start + BATCH).map(work));
  }
}

/**
 * Starts `work` on each item in turn, `gapMs` apart. It goes by the clock, so that neither slow
 * answers nor a busy loop stretch the whole. Rejects only once all the work has ended.
 */
export async function inStep<Item>(
  items: readonly Item[],
  gapMs: number,
  work: (item: Item) => Promise<unknown>,
): Promise<void> {
  const startedMs = performance.now();
  const running: Promise<unknown>[] = [];
  const errors: unknown[] = [];
  for (const item of items) {
    const waitMs = startedMs + running.length * gapMs - performance.now();
    if (waitMs >= 1) await sleep(waitMs);
    if (errors.length > 0) break;
    running.push(work(item).catch((error: unknown) => errors.push(error)));
  }
  await Promise.all(running);
  if (errors.length > 0) throw errors[0];
}
