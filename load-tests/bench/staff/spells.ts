/** Hands out commands to a generator's crews, and waits until each is accounted for. */
import { setTimeout as sleep } from 'node:timers/promises';
import { within } from '../../../server/within.js';
import type { Crew } from './crew.js';
import { Effort } from './effort.js';
import type { Schedule } from './orders.js';
import { clockMs, type Tally } from './tally.js';

export type Hand = Pick<Crew, 'begin' | 'fallsDue'>;

/** A prime, by which turns skip about, so that one board does not get a run of them. */
const STRIDE = 104_729;

const STINT_SECONDS = 5;
const REST_MS = 500;

/** Reading the machine's times is slow, so it is done this long before a stint. */
const LEAD_MS = 20;

/** How many commands are on their way at once while sections are being prepared. */
const PREPARING_AT_ONCE = 8;

interface Ledger {
  give(hand: Hand, dueMs: number): void;
  /** False if more than `allowed` are still unsettled, and have been for `patienceMs`. */
  drain(allowed: number, patienceMs: number): Promise<boolean>;
  close(): void;
}

function openLedger(hands: Map<number, Hand>, tally: Tally): Ledger {
  let unsettled = 0;
  let waiter = { allowed: -1, resolve: (): void => undefined };
  const onSettled = (): void => {
    if (--unsettled <= waiter.allowed) waiter.resolve();
  };
  for (const hand of hands.values()) hand.begin({ tally, onSettled });
  return {
    give(hand, dueMs) {
      unsettled++;
      tally.counts.due++;
      hand.fallsDue(dueMs);
    },
    async drain(allowed, patienceMs) {
      if (unsettled <= allowed) return true;
      const drained = new Promise<void>((resolve) => (waiter = { allowed, resolve }));
      await within(patienceMs, drained, undefined);
      return unsettled <= allowed;
    },
    close: () => void (tally.counts.undelivered += unsettled),
  };
}

/** Commands fall due evenly, at times fixed from the start, whatever has become of earlier ones. */
export async function keepTo(
  { sections, rests, startAtMs, seconds, rate, patienceMs }: Schedule,
  hands: Map<number, Hand>,
  tally: Tally,
): Promise<void> {
  const ledger = openLedger(hands, tally);
  const effort = new Effort();
  // The first rest is twice as long, having all that came before to collect.
  let restsTaken = Number(rests);
  for (let turn = 0; turn < seconds * rate; turn++) {
    const isResting = rests && turn % (STINT_SECONDS * rate) === 0;
    if (isResting) {
      restsTaken++;
      await ledger.drain(0, REST_MS / 4);
      effort.pause();
      globalThis.gc?.({ type: 'minor' });
    }
    const dueMs = startAtMs + (turn * 1000) / rate + restsTaken * REST_MS;
    if (isResting || turn === 0) {
      await sleep(Math.max(0, dueMs - LEAD_MS - clockMs()));
      effort.resume();
    }
    const hand = hands.get(sections[(turn * STRIDE) % sections.length] ?? -1);
    if (!hand) continue;
    // Timers count whole milliseconds. Waiting out the fraction would pad both sides' latency.
    while (dueMs - clockMs() > 1) await sleep(Math.floor(dueMs - clockMs()));
    tally.record('lateness', clockMs() - dueMs);
    ledger.give(hand, dueMs);
  }
  await ledger.drain(0, REST_MS / 4);
  effort.pause();
  Object.assign(tally.peaks, effort.shares);
  await ledger.drain(0, patienceMs);
  ledger.close();
}

/** Takes each section some moves on, as fast as it will go. */
export async function hurry(
  movesOf: (section: number) => number,
  patienceMs: number,
  hands: Map<number, Hand>,
  tally: Tally,
): Promise<void> {
  const ledger = openLedger(hands, tally);
  for (let move = 0, left = [...hands]; left.length > 0; move++) {
    left = left.filter(([section]) => move < movesOf(section));
    for (const [, hand] of left) {
      if (!(await ledger.drain(PREPARING_AT_ONCE, patienceMs))) return ledger.close();
      ledger.give(hand, clockMs());
    }
  }
  await ledger.drain(0, patienceMs);
  ledger.close();
}
