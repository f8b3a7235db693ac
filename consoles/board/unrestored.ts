import { awaitsRestoration, type State } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { postName } from '../section/words.js';

/** Which ends have worked without the server, and what that means for the board. */
export function unrestoredLines(state: State): string[] {
  if (!awaitsRestoration(state)) return [];
  const ends = (state.offline.unsettled?.ends ?? []).map(({ post }) =>
    t('unrestored.end', { post: postName(post, state.layout) }),
  );
  // A log that was refused names no end.
  return [...(ends.length > 0 ? ends.sort() : [t('unrestored.an-end')]), t('unrestored.trains')];
}
