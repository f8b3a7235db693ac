import type { ReactNode } from 'react';
import type { Entry } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';

/** The entries of a replay, and the one that it opens at. */
export interface Excerpt {
  section: string;
  fromSeq: number;
  toSeq: number;
  atSeq: number;
}

/** What each list of the inspector's is given. */
export interface ListProps {
  views: readonly SectionView[];
  onReplay: (excerpt: Excerpt) => void;
}

/** How many entries on each side a replay of one entry has, and how many more it can be given. */
export const MARGIN = 30;

export const around = ({ section, seq }: Entry): Excerpt => ({
  section,
  fromSeq: seq - MARGIN,
  toSeq: seq + MARGIN,
  atSeq: seq,
});

export const ReplayButton = ({
  excerpt,
  onReplay,
}: Pick<ListProps, 'onReplay'> & { excerpt: Excerpt }): ReactNode => (
  <button
    type="button"
    className="button compact"
    aria-label={t('replay.entry', { seq: excerpt.atSeq, section: excerpt.section })}
    onClick={() => onReplay(excerpt)}
  >
    <Icon name="play" />
    {t('tab.replay')}
  </button>
);
