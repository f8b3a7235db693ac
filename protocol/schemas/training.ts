/** What crosses `/api/v1/training`. Only the demo has those routes. */
import * as z from 'zod';
import type { Layout } from './network.js';
import { line, name, post, type Direction, type Post } from './primitives.js';

export const trainingSignInSchema = z.strictObject({
  post,
  /** Take the post in this section alone. Its colleague goes on working any other. */
  section: name.optional(),
  /** Look over the colleague's shoulder, and leave him at his post. */
  watch: z.boolean().optional(),
});

export const trainingPostSchema = z.strictObject({ post });

export const linkRequestSchema = z.strictObject({
  /** SMs' posts, each of which a person holds. */
  posts: z.array(post).min(1).max(2),
  /** True cuts their links to the server, and false restores them. */
  cut: z.boolean(),
});

export const episodeRequestSchema = z.strictObject({
  /** Start again, even if the episode is under way. */
  afresh: z.boolean(),
});

const troubleKind = z.enum([
  'obstruction',
  'instrument',
  'signal-failure',
  'silence',
  'approach-signal',
  'stuck-signal',
  'last-stop-signal',
  'disconnection',
  'overrun',
  'following',
  'ibs',
  'axle-counter',
  'disabled',
  'divided',
  'push-back',
  'tower-car',
  'block-ticket',
]);

export const troubleRequestSchema = z.strictObject({
  kind: troubleKind,
  section: name,
  /** For `silence`. */
  gate: name.optional(),
  /** For `obstruction`. Left out, it is the section's first line. */
  line: line.optional(),
  /** True causes it, and false puts it right. */
  active: z.boolean(),
});

export type TrainingSignIn = z.infer<typeof trainingSignInSchema>;
export type LinkRequest = z.infer<typeof linkRequestSchema>;
export type TroubleKind = z.infer<typeof troubleKind>;
export type TroubleRequest = z.infer<typeof troubleRequestSchema>;

export interface Trouble extends Pick<TroubleRequest, 'kind' | 'section' | 'gate'> {
  /**
   * `mending`: it is put right on the ground, and the staff are restoring normal working. What
   * befalls one train is `active` until it is entered, and `mending` while they deal with it.
   */
  status: 'none' | 'active' | 'mending';
  /**
   * Why it cannot be caused or put right just now. `person` works the gate, `masters` are people at
   * each station that could report it, and `block` is a line that is already blocked.
   */
  barredBy?: 'episode' | 'person' | 'masters' | 'block';
}

export interface TrainingSection extends Layout {
  /** The trains that stand ready to enter, in their turn. */
  waiting: Record<Direction, string[]>;
  troubles: Trouble[];
}

export interface TrainingPost {
  post: Post;
  heldBy: 'colleague' | 'person' | 'nobody';
  /** Its person's link to the server is cut. */
  isCutOff: boolean;
}

export interface TrainingOverview {
  name: string;
  /** Each names the stations at its ends, and its gates. A stretch's own register is not one. */
  sections: TrainingSection[];
  posts: TrainingPost[];
  /** The section of the guided episode and the side-by-side view. */
  featured: string;
}

export interface TrainingPass {
  token: string;
  /**
   * Names what a browser stores for this stay at the post, so that it meets nothing of another post,
   * an earlier stay or an earlier run. A watcher stores nothing, and has none.
   */
  device?: string;
}

export interface GuidedEpisode extends TrainingPass {
  post: Post;
  section: string;
  /** The register's last entry before the visitor came on. */
  afterSeq: number;
}
