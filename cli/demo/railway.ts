import { isStretch, kindOf as kindOfEntry, reckon } from '../../protocol/index.js';
import type { Direction, DraftEntry, Layout, Movement } from '../../protocol/index.js';
import { Ground } from './ground.js';
import type { Pace } from './pace.js';

/** A train that would make a longer queue than this at a station is stabled instead. */
const WAITING_LIMIT = 3;
const BRANCH_HEADWAYS = 3;

export const kindOf = (train: string): 'passenger' | 'goods' =>
  /^\d+$/.test(train) ? 'passenger' : 'goods';

/** The ground of the whole division, and the trains that run over it from end to end. */
export class Railway {
  /** One for each register, and then only those of sections: a stretch's own carries no trains. */
  readonly registers: readonly Ground[];
  readonly grounds: readonly Ground[];
  /** The staff whose links to the server are cut. */
  readonly cutOff = new Set<string>();
  arrivals = 0;
  readonly #ends: { ground: Ground; direction: Direction; nextAtMs: number }[] = [];
  #services = 0;

  constructor(layouts: readonly Layout[], pace: Pace) {
    this.registers = layouts.map((layout) => new Ground(layout, pace));
    this.grounds = this.registers.filter(({ layout }) => !isStretch(layout));
    for (const stretch of this.registers.filter(({ layout }) => isStretch(layout))) {
      stretch.sections = stretch.layout.stretch?.sections.map((id) => this.ground(id)) ?? [];
      for (const section of stretch.sections) section.stretch = stretch;
    }
    for (const ground of this.grounds) {
      const { from, to, lines } = ground.layout;
      const sameLine = layouts.filter((each) => each.lines === lines && !isStretch(each));
      if (!sameLine.some((each) => each.to.code === from.code))
        this.#ends.push({ ground, direction: 'up', nextAtMs: 0 });
      if (!sameLine.some((each) => each.from.code === to.code))
        this.#ends.push({ ground, direction: 'down', nextAtMs: 0 });
    }
  }

  ground(section: string): Ground {
    const ground = this.registers.find(({ layout }) => layout.id === section);
    if (!ground) throw new Error(`The division has no section ${section}.`);
    return ground;
  }

  setPace(pace: Pace): void {
    for (const ground of this.registers) ground.pace = pace;
    for (const end of this.#ends) end.nextAtMs = 0;
  }

  /** Starts the trains that are due at the ends of each line. */
  runTimetable(nowMs: number): void {
    for (const end of this.#ends) {
      if (nowMs < end.nextAtMs) continue;
      const { layout, pace } = end.ground;
      const headways =
        (layout.lines === 'single' ? BRANCH_HEADWAYS : 1) * (0.6 + Math.random() * 0.8);
      end.nextAtMs = nowMs + headways * pace.headwayMs;
      this.supply(end.ground, end.direction);
    }
  }

  /** Brings a new train to a section, unless one is waiting. Up trains have odd numbers. */
  supply(ground: Ground, direction: Direction): void {
    if (ground.waiting[direction].length > 0) return;
    const count = this.#services++;
    const number = 17_001 + 2 * (count % 490) + (direction === 'up' ? 0 : 1);
    this.#bring(ground, direction, count % 5 === 3 ? `BOXN/${number % 1000}` : String(number));
  }

  /** Call it while the ground still has the state before the entry. */
  observe(entry: DraftEntry): void {
    const ground = this.ground(entry.section);
    ground.observe(entry);
    if (entry.type === 'train.arrive' && entry.data.complete) this.#passOn(ground, entry.data);
    if (entry.type === 'message.accept' && kindOfEntry(entry) === 'restoration.propose') {
      this.#catchUp(ground);
    }
  }

  /** What moved without the server counts once it is agreed, since until then it may be struck out. */
  #catchUp(ground: Ground): void {
    for (const { train, direction, left, ended } of reckon(ground.state).trains) {
      // A train that a person made up goes no further.
      const isReal = left?.source === 'register' || ground.sendOff(direction, train);
      if (!isReal) ground.goneAhead.add(train);
      else if (ended?.event === 'arrived' && ended.source !== 'register') {
        this.#passOn(ground, { train, direction, run: left?.run ?? null });
      }
    }
  }

  #passOn(
    ground: Ground,
    { direction, train, run }: Pick<Movement, 'direction' | 'train' | 'run'>,
  ): void {
    this.arrivals++;
    if (run !== null && ground.mishaps.missions.delete(run)) return;
    const next = this.grounds.find(({ layout: { from, to } }) =>
      direction === 'up'
        ? from.code === ground.layout.to.code
        : to.code === ground.layout.from.code,
    );
    if (next && !next.goneAhead.delete(train)) this.#bring(next, direction, train);
  }

  #bring({ mode, waiting }: Ground, direction: Direction, train: string): void {
    if (mode === 'traffic' && waiting[direction].length < WAITING_LIMIT) {
      waiting[direction].push(train);
    }
  }
}
