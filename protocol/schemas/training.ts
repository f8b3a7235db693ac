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

export const trainingLeaveSchema = z.strictObject({ post });

export const episodeRequestSchema = z.strictObject({
  /** Start again, even if the episode is under way. */
  afresh: z.boolean(),
});

export const troubleRequestSchema = z.strictObject({
  kind: z.enum(['obstruction', 'instrument', 'silence']),
  section: name,
  /** For `silence`. */
  gate: name.optional(),
  /** For `obstruction`. Left out, it is the section's first line. */
  line: line.optional(),
  /** True causes it, and false puts it right. */
  active: z.boolean(),
});

export type TrainingSignIn = z.infer<typeof trainingSignInSchema>;
export type TroubleRequest = z.infer<typeof troubleRequestSchema>;

export interface Trouble extends Pick<TroubleRequest, 'kind' | 'section' | 'gate'> {
  /** `mending`: it is put right on the ground, and the staff are restoring normal working. */
  status: 'none' | 'active' | 'mending';
  /** Why it cannot be caused or put right just now. */
  barredBy?: 'episode' | 'person';
}

export interface TrainingSection extends Layout {
  /** The trains that stand ready to enter, in their turn. */
  waiting: Record<Direction, string[]>;
  troubles: Trouble[];
}

export interface TrainingPost {
  post: Post;
  heldBy: 'colleague' | 'person' | 'nobody';
}

export interface TrainingOverview {
  name: string;
  /** Each names the stations at its ends, and its gates. */
  sections: TrainingSection[];
  posts: TrainingPost[];
  /** The section of the guided episode and the side-by-side view. */
  featured: string;
}

export interface Episode {
  token: string;
  post: Post;
  section: string;
  /** The register's last entry before the visitor came on. */
  afterSeq: number;
}
