import type { Section } from '../../client-sdk/index.js';
import { despatcherOf, dutyAt, dutyPostsOf, isNormal, membersOf } from '../../protocol/index.js';
import type { GuidedEpisode, Post, State } from '../../protocol/index.js';
import { Queue } from '../../server/queue.js';
import { within } from '../../server/within.js';
import type { Ground } from './ground.js';
import { faster, PACES } from './pace.js';
import type { Staffing } from './staffing.js';

export const FEATURED_SECTION = 'RGP-ZN';

/** Below the time for which the SDK waits for an answer. */
const CLEARING_LIMIT_MS = 25_000;

export const isAtRest = (state: State): boolean =>
  isNormal(state) &&
  !state.danger &&
  !state.offline.unsettled &&
  state.blocks.length + state.trains.length + state.messages.length === 0 &&
  Object.values(state.equipment).every((faults) => faults.length === 0) &&
  dutyPostsOf(state.layout).every((post) => dutyAt(state, post)) &&
  state.gates.every(
    ({ holds, reported, noticeDue, defective, unreachable }) =>
      holds.length === 0 && reported !== 'closed' && !noticeDue && !defective && !unreachable,
  );

/** Keeps the featured section for a visitor, as SM at its `from` end, for as long as he stays. */
export class Guided {
  readonly post: Post;
  readonly #starts = new Queue();
  #afterSeq = 0;

  constructor(
    private readonly section: Section,
    private readonly ground: Ground,
    private readonly staffing: Staffing,
    private readonly speed: number,
  ) {
    this.post = despatcherOf(ground.layout, 'up');
  }

  /** Gives nothing if the section could not be cleared in time. */
  enter(afresh: boolean): Promise<GuidedEpisode | undefined> {
    return this.#starts.run(async () => {
      const { ground, staffing, post } = this;
      const section = ground.layout.id;
      const isNew = afresh || ground.mode !== 'guided';
      if (isNew && !(await this.#clear())) {
        this.#setMode('traffic');
        return undefined;
      }
      const pass = await staffing.take(post, [section]);
      if (isNew) this.#afterSeq = this.section.state.seq;
      this.#setMode('guided');
      return { ...pass, post, section, afterSeq: this.#afterSeq };
    });
  }

  /** Ordinary traffic resumes, and colleagues finish whatever the visitor left half done. */
  end(): void {
    if (this.ground.mode === 'guided') this.#setMode('traffic');
  }

  tick(): void {
    if (this.staffing.heldBy(this.post) !== 'person') this.end();
  }

  /** Colleagues take every post back and work the section to rest, by the rules but with no delay. */
  async #clear(): Promise<boolean> {
    const { ground, staffing } = this;
    this.#setMode('clearing');
    ground.waiting.up = [];
    ground.waiting.down = [];
    ground.mendLine();
    ground.mendFailure();
    ground.mishaps.unreported.clear();
    for (const post of membersOf(ground.layout)) {
      await staffing.silence(post, false);
      await staffing.handBack(post);
    }
    const rest = this.section.until(
      ({ state }) => isAtRest(state) && ground.unheardFrom.size === 0,
    );
    return within(CLEARING_LIMIT_MS, rest, false);
  }

  #setMode(mode: Ground['mode']): void {
    this.ground.mode = mode;
    this.ground.pace = faster(PACES[mode === 'traffic' ? 'live' : mode], this.speed);
  }
}
