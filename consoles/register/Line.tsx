import { memo, type ReactNode } from 'react';
import {
  correctorsOf,
  formOf,
  madeIn,
  registerTime,
  type Entry,
  type Layout,
} from '../../protocol/index.js';
import { t, useLanguage } from '../i18n/index.js';
import { sayEntry } from '../i18n/say.js';
import { postName } from '../section/words.js';
import { useSession } from '../session/context.js';
import { useCorrections } from './corrections.js';
import { PaperButton } from './Papers.js';
import { Corrections, Struck } from './Struck.js';
import './register.css';

interface Props {
  entry: Entry;
  layout: Layout;
  /** Among the entries of more than one section. */
  isMixed?: boolean;
  /** Given this, an entry that the post may correct has a button for it. */
  onCorrect?: (entry: Entry) => void;
  /** False leaves out the button for its form. */
  offersPaper?: boolean;
  children?: ReactNode;
}

export const Line = memo(function Line(props: Props): ReactNode {
  const { entry, layout, isMixed = false, onCorrect, offersPaper = true, children } = props;
  useLanguage();
  const { post } = useSession().identity;
  const { section, seq, at, by, red, type, offline } = entry;
  const author = postName(by.post, layout);
  const isTakenDown = offline?.takenBy !== undefined && offline.basis === undefined;
  const isRefused = type === 'refused';
  const corrections = useCorrections(entry);
  const mayCorrect = onCorrect && !offline && correctorsOf(entry, layout).includes(post);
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
          {mayCorrect && (
            <button
              type="button"
              className="button quiet"
              aria-label={t('correct.entry', { seq, section })}
              onClick={() => onCorrect(entry)}
            >
              {t('correct')}
            </button>
          )}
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
        <p>
          <Struck is={corrections.length > 0}>{sayEntry(entry, layout)}</Struck>
        </p>
        <Corrections corrections={corrections} layout={layout} />
        {offersPaper && formOf(entry, post) && <PaperButton entry={entry} />}
        {children}
      </div>
    </li>
  );
});
