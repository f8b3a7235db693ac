import {
  initialState,
  type Block,
  type Direction,
  type DraftEntry,
  type Layout,
  type Line,
  type Post,
  type State,
} from '../../protocol/index.js';
import { Floor } from './floor.js';
import { Mishaps } from './mishaps.js';
import type { Pace } from './pace.js';

export type Obstruction = Pick<Block, 'line' | 'km' | 'cause'>;

/** A vehicle that is to go into a line once it is blocked. It has a `run` when both SMs have agreed. */
export interface Works {
  kind: 'tower-car' | 'block-ticket';
  line: Line;
  run?: string;
}

const REBUFFS: readonly string[] = ['message.decline', 'line-clear.refuse', 'line-clear.cancel'];

/** What is really so in one section: staff can see it, and the register only hears of it from them. */
export class Ground {
  /** The register's state, as last seen from outside. */
  state: State;
  /** In the two guided modes, no ordinary train enters. */
  mode: 'traffic' | 'clearing' | 'guided' = 'traffic';
  /** The trains that stand ready to enter, in their turn. */
  readonly waiting: Record<Direction, string[]> = { up: [], down: [] };
  /** The posts that a person works here. */
  readonly people = new Set<Post>();
  /** The SMs whose links were cut and who have not been connected since, so may have logs. */
  readonly unheardFrom = new Set<Post>();
  /** Trains that were sent on from here without the server before the section in rear was restored. */
  readonly goneAhead = new Set<string>();
  /** Faults that the register has yet to hear of. */
  obstruction: Obstruction | undefined;
  instrumentFault = false;
  readonly floor = new Floor();
  readonly mishaps = new Mishaps();
  works: Works | undefined;
  /** For a section of a stretch, the ground of the stretch's own register. */
  stretch: Ground | undefined;
  /** The sections that this register speaks for, in the up direction: a stretch's, or itself alone. */
  sections: readonly Ground[] = [this];
  /** The next read-back of a Line Clear will be misheard. */
  mishears = false;
  lastEntryAtMs = 0;
  /** When a person last said no. */
  rebuffedAtMs = 0;
  defectAtMs = 0;
  #lineMendedSeq = 0;
  #failedAtMs = -Infinity;

  constructor(
    readonly layout: Layout,
    public pace: Pace,
  ) {
    this.state = initialState(layout);
  }

  isMended({ seq, at }: State['blocks'][number], nowMs: number): boolean {
    return seq <= this.#lineMendedSeq || nowMs - Date.parse(at) >= this.pace.repairMs;
  }

  /** For a signal, an axle counter or a disconnection, given the entry that reported it. */
  isRepaired({ seq, at }: { seq: number; at: string }, nowMs: number): boolean {
    return this.mishaps.mended.has(seq) || nowMs - Date.parse(at) >= this.pace.repairMs;
  }

  isAxleCounterMended(line: Line, nowMs: number): boolean {
    const report = this.mishaps.axleCounters.get(line);
    return !report || this.isRepaired(report, nowMs);
  }

  /** For a block instrument, or the automatic signals. */
  isFailureMended(nowMs: number): boolean {
    return nowMs - this.#failedAtMs >= this.pace.repairMs;
  }

  mendLine(): void {
    this.obstruction = this.works = undefined;
    this.#lineMendedSeq = this.state.seq;
  }

  mendFailure(): void {
    this.instrumentFault = false;
    this.mishaps.unreported.delete('signal-failure');
    this.#failedAtMs = -Infinity;
    for (const { seq, signal } of this.state.equipment.disconnections) {
      if (signal === null) this.mishaps.mended.add(seq);
    }
  }

  /** False if no such train was waiting. */
  sendOff(direction: Direction, train: string): boolean {
    const before = this.waiting[direction];
    this.waiting[direction] = before.filter((each) => each !== train);
    return before.includes(train);
  }

  /** Whoever made the entry, a colleague or a person, the ground follows it. */
  observe(entry: DraftEntry): void {
    const atMs = Date.parse(entry.at);
    this.lastEntryAtMs = atMs;
    if (this.stretch) this.stretch.lastEntryAtMs = atMs;
    this.mishaps.observe(entry);
    if (this.works) this.#followWorks(this.works, entry);
    if (REBUFFS.includes(entry.type) && this.people.has(entry.by.post)) this.rebuffedAtMs = atMs;
    if (entry.type === 'refused') this.mishears &&= entry.data.code !== 'PN_MISMATCH';
    if (entry.type === 'offline.lost') this.unheardFrom.delete(entry.by.post);
    if (entry.type === 'gate.defective') this.defectAtMs = atMs;
    if (entry.type === 'line.block' && entry.data.line === this.obstruction?.line) {
      this.obstruction = undefined;
    }
    if (entry.type === 'train.depart') this.sendOff(entry.data.direction, entry.data.train);
    if (entry.type !== 'message.accept') return;
    const { answers } = entry.data;
    const method = answers.type === 'working.propose' && answers.data.method;
    if (method === 'paper' || method === 'signal-failure') {
      this.instrumentFault = false;
      this.#failedAtMs = atMs;
    }
  }

  /** The block was taken for the vehicle alone, so it is given up when the vehicle is out. */
  #followWorks(works: Works, entry: DraftEntry): void {
    if (entry.type === 'train.arrive' && entry.data.run === works.run) return this.mendLine();
    if (entry.type !== 'message.accept') return;
    const { type, data } = entry.data.answers;
    if (type === 'restoration.propose' && works.run) return this.mendLine();
    if (!('line' in data) || data.line !== works.line) return;
    if (type === 'works.propose' || type === 'block-ticket.propose') works.run = data.run;
    if (type === 'line-clear.cancel' && data.run === works.run) works.run = undefined;
    if (type === 'train.return' && data.run === works.run) this.mendLine();
    if (type === 'line.reopen') this.works = undefined;
  }
}
