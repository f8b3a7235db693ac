/** The demo's own routes. Any other server refuses each of these calls. */
import type {
  GuidedEpisode,
  LinkRequest,
  Post,
  TrainingOverview,
  TrainingPass,
  TrainingSignIn,
  TroubleRequest,
} from '../protocol/index.js';
import { callApi } from './http.js';

export class Training {
  constructor(private readonly url: string) {}

  overview(): Promise<TrainingOverview> {
    return callApi(this.url, 'training/division', {});
  }

  /** Unless it is only to `watch`, the post's colleague has left duty when this resolves. */
  enter(request: TrainingSignIn): Promise<TrainingPass> {
    return this.#post('sessions', request);
  }

  /** The same, for the token alone. */
  async signIn(request: TrainingSignIn): Promise<string> {
    return (await this.enter(request)).token;
  }

  /** Says that a person whose link is cut is still at the post. */
  stay(post: Post): Promise<TrainingOverview> {
    return this.#post('stay', { post });
  }

  link(request: LinkRequest): Promise<TrainingOverview> {
    return this.#post('link', request);
  }

  /** Hands the post back to its colleague at once. */
  leave(post: Post): Promise<TrainingOverview> {
    return this.#post('leave', { post });
  }

  /** Goes on with the guided episode, or clears its section and starts it. */
  episode(afresh: boolean): Promise<GuidedEpisode> {
    return this.#post('episode', { afresh });
  }

  trouble(request: TroubleRequest): Promise<TrainingOverview> {
    return this.#post('troubles', request);
  }

  #post<Reply>(path: string, body: object): Promise<Reply> {
    return callApi(this.url, `training/${path}`, { method: 'POST', body });
  }
}
