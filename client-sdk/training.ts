/** The demo's own routes. Any other server refuses each of these calls. */
import type {
  Episode,
  Post,
  TrainingOverview,
  TrainingSignIn,
  TroubleRequest,
} from '../protocol/index.js';
import { callApi } from './http.js';

export class Training {
  constructor(private readonly url: string) {}

  overview(): Promise<TrainingOverview> {
    return callApi(this.url, 'training/division', {});
  }

  /** Gives a token. Unless it is only to `watch`, the post's colleague has by then left duty. */
  async signIn(request: TrainingSignIn): Promise<string> {
    return (await this.#post<{ token: string }>('sessions', request)).token;
  }

  /** Hands the post back to its colleague at once. */
  leave(post: Post): Promise<TrainingOverview> {
    return this.#post('leave', { post });
  }

  /** Goes on with the guided episode, or clears its section and starts it. */
  episode(afresh: boolean): Promise<Episode> {
    return this.#post('episode', { afresh });
  }

  trouble(request: TroubleRequest): Promise<TrainingOverview> {
    return this.#post('troubles', request);
  }

  #post<Reply>(path: string, body: object): Promise<Reply> {
    return callApi(this.url, `training/${path}`, { method: 'POST', body });
  }
}
