/** The load generators, each a process with whole boards of its own, ordered about as one. */
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { Child } from '../rig/index.js';
import { boardOf, upTo } from './network.js';
import { BUILT } from './servers/site.js';
import type { Order, Posting, Schedule } from './staff/orders.js';
import { clockMs, Tally, type PackedTally } from './staff/tally.js';

/** Time for an order to reach every generator. */
const NOTICE_MS = 100;

/** The moves of an ordinary train, and how many may be spent on setting sections apart. */
const SPREAD = { most: 9, budget: 24_000 };

/**
 * Thousands of clients share one heap here, as no real ones do, and its pauses would pass for the
 * server's. Given room for a whole stint's garbage, a generator collects only in its rests.
 */
function roomyHeap(generators: number, rests: boolean): string[] {
  const megabytes = Math.min(1024, Math.floor(totalmem() / 2 ** 20 / 8 / generators));
  const young = rests ? megabytes : Math.min(64, megabytes);
  return [
    '--expose-gc',
    `--min-semi-space-size=${young}`,
    `--max-semi-space-size=${young}`,
    `--initial-old-space-size=${megabytes * 2}`,
  ];
}

class Generator {
  readonly child: Child;
  #answer: (tally: PackedTally) => void = () => undefined;

  constructor(flags: string[]) {
    this.child = new Child(process.execPath, [...flags, join(BUILT, 'staff/main.js')], {
      onMessage: (message) => this.#answer(message as PackedTally),
    });
  }

  ask(order: Order): Promise<PackedTally> {
    return new Promise((resolve, reject) => {
      this.#answer = resolve;
      void this.child.ended.then(() => {
        reject(new Error(`A load generator stopped: ${this.child.output.trim()}`));
      });
      this.child.send(order);
    });
  }
}

export class Generators {
  readonly #all: Generator[];

  constructor(
    private readonly posting: Posting,
    count: number,
  ) {
    const boards = new Set(posting.sections.map(boardOf)).size;
    const flags = roomyHeap(count, posting.rests ?? false);
    this.#all = upTo(Math.min(count, boards)).map(() => new Generator(flags));
  }

  connect(): Promise<Tally> {
    const { posting } = this;
    const shareOf = (turn: number): number[] =>
      posting.sections.filter((section) => boardOf(section) % this.#all.length === turn);
    return this.#ask((turn) => ({
      do: 'connect',
      posting: { ...posting, sections: shareOf(turn) },
    }));
  }

  prepare(patienceMs: number): Promise<Tally> {
    const spread = Math.min(SPREAD.most, Math.ceil(SPREAD.budget / this.posting.sections.length));
    return this.#ask(() => ({ do: 'prepare', spread, patienceMs }));
  }

  work(pace: Pick<Schedule, 'rate' | 'seconds' | 'patienceMs'>): Promise<Tally> {
    const { sections, rests = false } = this.posting;
    const schedule = { ...pace, sections, rests, startAtMs: clockMs() + NOTICE_MS };
    return this.#ask(() => ({ do: 'work', schedule }));
  }

  /** Its latencies are those of the joins. */
  rejoin(times: number): Promise<Tally> {
    return this.#ask(() => ({ do: 'rejoin', times }));
  }

  async stop(): Promise<void> {
    await Promise.all(this.#all.map(({ child }) => child.end('SIGKILL')));
  }

  async #ask(orderFor: (turn: number) => Order): Promise<Tally> {
    return Tally.merged(await Promise.all(this.#all.map((each, turn) => each.ask(orderFor(turn)))));
  }
}
