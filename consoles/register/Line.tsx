import { memo, type ReactNode } from 'react';
import { formOf, madeIn, registerTime, type Entry, type Layout } from '../../protocol/index.js';
import { t, useLanguage } from '../i18n/index.js';
import { sayEntry } from '../i18n/say.js';
import { postName } from '../section/words.js';
import { useSession } from '../session/context.js';
import { PaperButton } from './Papers.js';
import './register.css';

interface Props {
  entry: Entry;
  layout: Layout;
  /** Among the entries of more than one section. */
  isMixed?: boolean;
}

export const Line = memo(function Line({ entry, layout, isMixed = false }: Props): ReactNode {
  useLanguage();
  const { post } = useSession().identity;
  const { section, seq, at, by, red, type, offline } = entry;
  const author = postName(by.post, layout);
  const isTakenDown = offline?.takenBy !== undefined && offline.basis === undefined;
  const isRefused = type === 'refused';
  return (
    <li
      className={`entry ${red ? 'red' : ''} ${isRefused ? 'refused' : ''}`}
      data-entry={`${section} ${seq}`}
    >
      <time dateTime={at}>{registerTime(at, layout)}</time>
      <div>
        <p className="by">
          {offline && <b>{t('log.entry')} · </b>}
          {isTakenDown ? t('log.taken-down', { post: author }) : author} ·{' '}
          {isMixed && `${section} · `}
          {t('entry', { seq })}
          {red && <span className="unseen">, {t('red-ink')}</span>}
        </p>
        {type === 'offline.entry' && (
          <p className="by">
            <span className="tag caution">{t('log.made-offline')}</span>{' '}
            {t('log.times', {
              made: registerTime(madeIn(entry).at, layout),
              arrived: registerTime(at, layout),
            })}
          </p>
        )}
        <p>{sayEntry(entry, layout)}</p>
        {formOf(entry, post) && <PaperButton entry={entry} />}
      </div>
    </li>
  );
});
