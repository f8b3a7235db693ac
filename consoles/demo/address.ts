/** Each page of the demo is a query on `/`, so that a reload, a link and the back button all work. */
import type { Post } from '../../protocol/index.js';

export interface Seat {
  post: Post;
  /** Only this one of the post's sections. */
  section?: string;
  isWatching?: boolean;
}

export const ADDRESSES = {
  door: '/',
  guide: '/?guide',
  newGuide: '/?guide=new',
  sideBySide: '/?side-by-side',
  bothEnds: '/?side-by-side=both',
};

/** Posts and sections are letters, digits, hyphens and a colon, which need no escaping. */
export const addressOf = ({ post, section, isWatching }: Seat): string =>
  `/?${isWatching ? 'watch' : 'post'}=${post}${section ? `&section=${section}` : ''}`;

/** The inspector's console, open at its list of episodes. */
export const episodesAt = (post: Post): string => `${addressOf({ post })}#replay`;

export function seatIn(query: URLSearchParams): Seat | undefined {
  const post = query.get('post') ?? query.get('watch');
  if (post === null) return undefined;
  return { post, section: query.get('section') ?? undefined, isWatching: !query.has('post') };
}
