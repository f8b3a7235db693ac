import {
  initialState,
  type Block,
  type Direction,
  type DraftEntry,
  type Layout,
  type Post,
  type State,
} from '../../protocol/index.js';
import type { Pace } from './pace.js';

export type Obstruction = Pick<Block, 'line' | 'km' | 'cause'>;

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
  /** Faults that the register has yet to hear of. */
  obstruction: Obstruction | undefined;
  instrumentFault = false;
  /** The next read-back of a Line Clear will be misheard. */
  mishears = false;
  lastEntryAtMs = 0;
  /** When a person last said no. */
  rebuffedAtMs = 0;
  defectAtMs = 0;
  #lineMendedSeq = 0;
  #instrumentFailedAtMs = -Infinity;

  constructor(
    readonly layout: Layout,
    public pace: Pace,
  ) {
    this.state = initialState(layout);
  }

  isMended({ seq, at }: State['blocks'][number], nowMs: number): boolean {
    return seq <= this.#lineMendedSeq || nowMs - Date.parse(at) >= this.pace.repairMs;
  }

  isInstrumentMended(nowMs: number): boolean {
    return nowMs - this.#instrumentFailedAtMs >= this.pace.repairMs;
  }

  mendLine(): void {
    this.obstruction = undefined;
    this.#lineMendedSeq = this.state.seq;
  }

  mendInstrument(): void {
    this.instrumentFault = false;
    this.#instrumentFailedAtMs = -Infinity;
  }

  /** Whoever made the entry, a colleague or a person, the ground follows it. */
  observe(entry: DraftEntry): void {
    const atMs = Date.parse(entry.at);
    this.lastEntryAtMs = atMs;
    if (REBUFFS.includes(entry.type) && this.people.has(entry.by.post)) this.rebuffedAtMs = atMs;
    if (entry.type === 'refused') this.mishears &&= entry.data.code !== 'PN_MISMATCH';
    if (entry.type === 'gate.defective') this.defectAtMs = atMs;
    if (entry.type === 'line.block' && entry.data.line === this.obstruction?.line) {
      this.obstruction = undefined;
    }
    if (entry.type === 'train.depart') {
      const { direction, train } = entry.data;
      this.waiting[direction] = this.waiting[direction].filter((each) => each !== train);
    }
    if (entry.type !== 'message.accept') return;
    const { answers } = entry.data;
    if (answers.type === 'working.propose' && answers.data.method === 'paper') {
      this.instrumentFault = false;
      this.#instrumentFailedAtMs = atMs;
    }
  }
}
