import type { Block, Direction, Layout } from '../../protocol/index.js';

export interface Service {
  train: string;
  kind: 'passenger' | 'goods';
}

export interface Obstruction extends Pick<Block, 'line' | 'km' | 'cause'> {
  isMended: boolean;
}

/** A train that would make a longer queue than this at a station is stabled instead. */
const WAITING_LIMIT = 3;
const MS_PER_RUNNING_MINUTE = 200;
const THINK_MS = 350;

/** What is really so on the ground: staff can see it, and the register only hears of it from them. */
export class Railway {
  readonly obstructions = new Map<string, Obstruction>();
  /** Sections in which the next read-back of a Line Clear will be misheard. */
  readonly misheard = new Set<string>();
  arrivals = 0;
  readonly #waiting = new Map<string, Service[]>();
  #services = 0;

  /** `speed` is how many times faster than the demo's usual pace. */
  constructor(
    readonly layouts: readonly Layout[],
    private readonly speed: number,
  ) {}

  get thinkMs(): number {
    return THINK_MS / this.speed;
  }

  runningMs({ runningMinutes }: Layout): number {
    return (runningMinutes * MS_PER_RUNNING_MINUTE) / this.speed;
  }

  /** The trains that stand ready to enter a section, in their turn. */
  waiting(section: string, direction: Direction): Service[] {
    const key = `${section} ${direction}`;
    const queue = this.#waiting.get(key) ?? [];
    this.#waiting.set(key, queue);
    return queue;
  }

  /** Brings a new train to a section, unless one is waiting. Up trains have odd numbers. */
  supply(section: string, direction: Direction): void {
    const queue = this.waiting(section, direction);
    if (queue.length > 0) return;
    const count = this.#services++;
    const number = 17_001 + 2 * (count % 490) + (direction === 'up' ? 0 : 1);
    queue.push(
      count % 4 === 3
        ? { train: `BOXN/${number % 1000}`, kind: 'goods' }
        : { train: String(number), kind: 'passenger' },
    );
  }

  left(section: string, direction: Direction, train: string): void {
    const queue = this.waiting(section, direction);
    if (queue[0]?.train === train) queue.shift();
  }

  /** The train goes on to the next section, if there is one. */
  arrived(layout: Layout, direction: Direction, service: Service): void {
    this.arrivals++;
    const next = this.layouts.find(({ from, to }) =>
      direction === 'up' ? from.code === layout.to.code : to.code === layout.from.code,
    );
    const queue = next && this.waiting(next.id, direction);
    if (queue && queue.length < WAITING_LIMIT) queue.push(service);
  }
}
