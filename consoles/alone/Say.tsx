/** The words for the telephone. They are put away before the answer is taken down, so nobody copies it. */
import { useState, type ReactNode } from 'react';
import type { OwnLog } from '../../client-sdk/index.js';
import { inWords, type Layout, type Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { postName } from '../section/words.js';
import { keep, recall } from '../ui/kept.js';
import { sayingsOf, type Saying } from './sayings.js';

const SAID_KEPT = 4;

interface Mark {
  log: string;
  seq: number;
}

export interface Sayings {
  unsaid: Saying[];
  said: Saying[];
  markSaid: () => void;
}

/** How far he has said is kept beyond the tab, or a crash would have him say it all again. */
export function useSayings(log: OwnLog | undefined): Sayings {
  const key = `said ${log?.kept.post ?? ''} ${log?.id ?? ''}`;
  const [own, setOwn] = useState<Mark>();
  const sayings = log ? sayingsOf(log) : [];
  const mark = own ?? (log && recall<Mark>(key, 'localStorage'));
  const saidSeq = mark?.log === log?.kept.id ? (mark?.seq ?? 0) : 0;
  return {
    unsaid: sayings.filter(({ seq }) => seq > saidSeq),
    said: sayings.filter(({ seq }) => seq <= saidSeq).slice(-SAID_KEPT),
    markSaid() {
      const next = log && { log: log.kept.id, seq: Math.max(...sayings.map(({ seq }) => seq)) };
      keep(key, next, 'localStorage');
      setOwn(next);
    },
  };
}

export const sayTo = (posts: Post[], layout: Layout): string =>
  t('say.to', { posts: [...new Set(posts)].map((post) => postName(post, layout)).join(', ') });

interface Props {
  sayings: Saying[];
  layout: Layout;
  /** The heading above already says to whom. */
  isAddressed?: boolean;
}

export const Words = ({ sayings, layout, isAddressed = false }: Props): ReactNode =>
  sayings.map(({ seq, to, words, pn }, index) => (
    <blockquote key={`${seq} ${index}`} className="saying">
      {!isAddressed && <p className="eyebrow">{sayTo(to, layout)}</p>}
      <p>{words.join(' ')}</p>
      {pn !== undefined && (
        <p>
          {t('say.pn')} <b data-own-pn>{pn}</b> <span lang="en">({inWords(pn)})</span>
        </p>
      )}
    </blockquote>
  ));

export const Said = ({ sayings, layout }: Props): ReactNode =>
  sayings.length > 0 && (
    <details key={sayings.at(-1)?.seq} className="said">
      <summary className="small">{t('say.again')}</summary>
      <Words sayings={sayings.toReversed()} layout={layout} />
    </details>
  );
