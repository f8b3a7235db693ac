/** Which books there are, and whose of them a post may open. */
import {
  dutyPostsOf,
  masterOver,
  roleOf,
  type Layout,
  type Post,
  type Role,
} from '../../protocol/index.js';

const KEPT_BY = {
  'train-signal': ['sm'],
  outward: ['sm'],
  inward: ['sm'],
  numbers: ['sm', 'gate'],
  gate: ['gate'],
} satisfies Record<string, Role[]>;

export type BookName = keyof typeof KEPT_BY;

export const BOOK_NAMES = Object.keys(KEPT_BY) as BookName[];

/** An SM has the books of his own station and its gates. LR 5: the controller knows no Private Number. */
export function keepersOf(book: BookName, layout: Layout, viewer: Post): Post[] {
  const role = roleOf(viewer);
  if (book === 'numbers' && role === 'controller') return [];
  const keptBy: Role[] = KEPT_BY[book];
  return dutyPostsOf(layout).filter(
    (post) =>
      keptBy.includes(roleOf(post)) && (role !== 'sm' || masterOver(post, layout) === viewer),
  );
}
