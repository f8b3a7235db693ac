import { placeOf, roleOf, type Post, type TrainingOverview } from '../../protocol/index.js';
import type { TrainingSection } from '../../protocol/index.js';
import { t } from '../i18n/index.js';

export function titleOf(post: Post, { sections }: TrainingOverview): string {
  const place = placeOf(post);
  const station = sections.flatMap(({ from, to }) => [from, to]).find(({ code }) => code === place);
  return t(`demo.post.${roleOf(post)}`, { place: station?.name ?? place });
}

export const isTaken = (post: Post, { posts }: TrainingOverview): boolean =>
  posts.some((each) => each.post === post && each.heldBy === 'person');

export const isCutOff = (post: Post, { posts }: TrainingOverview): boolean =>
  posts.some((each) => each.post === post && each.isCutOff);

export const boardPostsIn = ({ posts }: TrainingOverview): Post[] =>
  posts
    .map(({ post }) => post)
    .filter((post) => ['controller', 'inspector'].includes(roleOf(post)));

export const featuredIn = ({ sections, featured }: TrainingOverview): TrainingSection | undefined =>
  sections.find(({ id }) => id === featured);
