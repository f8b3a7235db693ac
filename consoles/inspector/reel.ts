/** A register's past states. The server gives one for each length of it, and `apply` the rest. */
import type { Section } from '../../client-sdk/index.js';
import { apply, type Entry, type State } from '../../protocol/index.js';
import { sceneOf, type Scene } from '../section/scene.js';

const LENGTH = 200;
const LENGTHS_KEPT = 10;
/** So many of the entries before a step are shown with it. */
const EARLIER = 4;

interface Step {
  entry: Entry;
  state: State;
}

export interface Moment {
  entry: Entry;
  /** The entries just before it, newest first. */
  earlier: Entry[];
  scene: Scene;
}

type Options = NonNullable<Parameters<Section['stateAt']>[1]>;

export class Reel {
  readonly #lengths = new Map<number, Step[]>();
  readonly #beside = new Map<string, Reel>();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly section: Section) {}

  /** One at a time, so that a slider which is dragged asks only for where it stops. */
  momentAt(seq: number, options: Options): Promise<Moment> {
    const moment = this.#turn.then(() => this.#momentAt(seq, options));
    this.#turn = moment.catch(() => undefined);
    return moment;
  }

  async #momentAt(seq: number, options: Options): Promise<Moment> {
    options.signal?.throwIfAborted();
    const [step, ...before] = await this.#stepsTo(seq, options);
    if (step?.entry.seq !== seq) throw new Error(`The register has no entry ${seq}.`);
    const { entry, state } = step;
    const others = await Promise.all(
      this.section.beside.map((section) => {
        const reel = this.#beside.get(section.id) ?? new Reel(section);
        this.#beside.set(section.id, reel);
        return reel.#stateBy(entry.at, { signal: options.signal });
      }),
    );
    const scene = sceneOf(state, (id) => others.find(({ layout }) => layout.id === id));
    return { entry, earlier: before.map((each) => each.entry), scene };
  }

  /** The registers of a stretch have nothing but the time in common. */
  async #stateBy(at: string, options: Options): Promise<State> {
    const until = new Date(Date.parse(at) + 1).toISOString();
    const [last] = (await this.section.find({ until, order: 'newest', limit: 1 })).entries;
    const [step] = last ? await this.#stepsTo(last.seq, options) : [];
    return step?.state ?? this.section.stateAt(0);
  }

  /** The step of an entry, then those before it. */
  async #stepsTo(seq: number, options: Options): Promise<Step[]> {
    const index = Math.floor(seq / LENGTH);
    const kept = this.#lengths.get(index);
    // The last length grows with the register.
    const isKept = kept?.some(({ entry }) => entry.seq === seq);
    const steps = kept && isKept ? kept : await this.#read(index, options);
    this.#lengths.delete(index);
    this.#lengths.set(index, steps);
    const [oldest = index] = this.#lengths.keys();
    if (this.#lengths.size > LENGTHS_KEPT) this.#lengths.delete(oldest);
    return steps.filter(({ entry }) => entry.seq <= seq && entry.seq >= seq - EARLIER).reverse();
  }

  async #read(index: number, options: Options): Promise<Step[]> {
    const after = Math.max(0, index * LENGTH - EARLIER - 1);
    let state = await this.section.stateAt(after, options);
    const entries = await this.section.entries(after, LENGTH + EARLIER);
    return entries.map((entry) => {
      state = apply(state, entry);
      return { entry, state };
    });
  }
}
