/**
 * LR 14: a log's serials have eight digits, which no book of the server's reaches. The first five
 * tell one log of a post from another: they count minutes, and come round in 62 days.
 */
import type { Post } from '../../schemas/primitives.js';
import type { State } from '../../schemas/state.js';
import { bookKey } from '../../state/queries.js';

/** The register keeps here the first serial of a post's latest log. */
export const SERIES_BOOK = 'log';

const [FIRST, COUNT, LENGTH] = [10_000, 90_000, 1000];

/** It goes past the last, which may have been begun in the same minute, or by a clock that was ahead. */
export function nextSeries({ serials }: State, post: Post, at: string): number {
  const minute = Math.floor(Date.parse(at) / 60_000) % COUNT;
  const last = serials[bookKey(post, SERIES_BOOK)];
  const ahead = last === undefined ? COUNT : (last / LENGTH - FIRST - minute + COUNT) % COUNT;
  return (FIRST + ((ahead < COUNT / 2 ? minute + ahead + 1 : minute) % COUNT)) * LENGTH;
}
