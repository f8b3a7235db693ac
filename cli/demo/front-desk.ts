import { refuse, roleOf } from '../../protocol/index.js';
import type {
  GuidedEpisode,
  LinkRequest,
  Post,
  Refusal,
  TrainingOverview,
  TrainingPass,
  TrainingSignIn,
  TroubleRequest,
} from '../../protocol/index.js';
import type { Division } from './division.js';
import { runExtraTrains } from './extra-trains.js';
import { FEATURED_SECTION, Guided } from './guided.js';
import { postsOf } from './trainees.js';
import { fault, setTrouble, troublesOf } from './troubles.js';

/** A watcher cannot be told from the colleague whose token he has, so he is taken to stay this long. */
const WATCH_MS = 15 * 60_000;

/** All that a visitor may ask of the demo. */
export class FrontDesk {
  readonly #guided: Guided;
  readonly #posts: Post[];
  #watchedUntilMs = 0;

  constructor(
    private readonly division: Division,
    speed: number,
  ) {
    const { directory, railway, staffing } = division;
    const featured = railway.ground(FEATURED_SECTION);
    this.#posts = postsOf(directory);
    this.#guided = new Guided(division.section(FEATURED_SECTION), featured, staffing, speed);
    division.everyTick((nowMs) => {
      this.#guided.tick();
      runExtraTrains(railway, nowMs < this.#watchedUntilMs ? featured : undefined, nowMs);
    });
  }

  overview(): TrainingOverview {
    const { directory, railway, staffing } = this.division;
    return {
      name: directory.network.name,
      sections: railway.grounds.map((ground) => ({
        ...ground.layout,
        waiting: ground.waiting,
        troubles: troublesOf(ground, staffing),
      })),
      posts: this.#posts.map((post) => ({
        post,
        heldBy: staffing.heldBy(post),
        isCutOff: staffing.isCutOff(post),
      })),
      featured: FEATURED_SECTION,
    };
  }

  async signIn({ post, section, watch }: TrainingSignIn): Promise<TrainingPass | Refusal> {
    const { directory, staffing } = this.division;
    if (!this.#posts.includes(post)) return fault(`post ${post} is not one of this division's`);
    if (section && !directory.isMember(post, section))
      return refuse('not-a-member', { post, section });
    if (watch) {
      this.#watchedUntilMs = Date.now() + WATCH_MS;
      return { token: staffing.colleagueToken(post) };
    }
    if (post === this.#guided.post) this.#guided.end();
    return staffing.take(post, section ? [section] : undefined);
  }

  async leave(post: Post): Promise<TrainingOverview | Refusal> {
    if (!this.#posts.includes(post)) return fault(`post ${post} is not one of this division's`);
    if (post === this.#guided.post) this.#guided.end();
    await this.division.staffing.handBack(post);
    return this.overview();
  }

  stay(post: Post): TrainingOverview {
    this.division.staffing.stay(post);
    return this.overview();
  }

  link({ posts, cut }: LinkRequest): TrainingOverview | Refusal {
    const { staffing } = this.division;
    for (const post of posts) {
      if (!this.#posts.includes(post)) return fault(`post ${post} is not one of this division's`);
      if (roleOf(post) !== 'sm') return fault(`only an SM's link can be cut, and ${post} is none`);
      if (cut && staffing.heldBy(post) !== 'person') {
        return fault(`a colleague works ${post}, so take that post first`);
      }
    }
    for (const post of posts) staffing.setLink(post, cut);
    return this.overview();
  }

  async episode(afresh: boolean): Promise<GuidedEpisode | Refusal> {
    return (await this.#guided.enter(afresh)) ?? refuse('unavailable', {});
  }

  async trouble(request: TroubleRequest): Promise<TrainingOverview | Refusal> {
    const { railway, staffing } = this.division;
    const ground = railway.grounds.find(({ layout }) => layout.id === request.section);
    const stretch = railway.registers.find(({ layout }) => layout.id === request.section);
    if (!ground && stretch) {
      const sections = stretch.sections.map(({ layout }) => layout.id).join(', ');
      return fault(`${request.section} is a stretch, so name one of its sections: ${sections}`);
    }
    if (!ground) return fault(`section ${request.section} is not one of this division's`);
    return (await setTrouble(ground, staffing, request)) ?? this.overview();
  }
}
