import type { ReactNode } from 'react';
import { mastersOf, type Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { ADDRESSES } from './address.js';
import { LinkButton } from './LinkButton.js';
import { featuredIn, isCutOff } from './names.js';
import { useOverview } from './overview.js';
import { leave } from './training.js';
import './lineside.css';

/** While this post's link is cut: what can be practised here, and the way back. It needs no session. */
export function CutOff({ post }: { post: Post }): ReactNode {
  const { overview } = useOverview();
  const featured = overview && featuredIn(overview);
  if (!overview || !isCutOff(post, overview)) return null;
  // A post that is among the panes goes on there as it was.
  const isInPane = featured && mastersOf(featured).includes(post);
  return (
    <aside className="lineside row small" aria-label={t('demo.link')}>
      <p className="spacer">
        <strong>{t('demo.link.is-cut')}</strong> {t('demo.link.no-telephone')}
      </p>
      <button
        type="button"
        className="button compact"
        onClick={() => leave(isInPane ? undefined : post, ADDRESSES.bothEnds)}
      >
        {t('demo.link.both-ends')}
      </button>
      <LinkButton posts={[post]} overview={overview} />
    </aside>
  );
}
