import { memo, type ReactNode } from 'react';
import { formOf, registerTime, type Entry, type Layout } from '../../protocol/index.js';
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
  const { section, seq, at, by, red, type } = entry;
  const isRefused = type === 'refused';
  return (
    <li
      className={`entry ${red ? 'red' : ''} ${isRefused ? 'refused' : ''}`}
      data-entry={`${section} ${seq}`}
    >
      <time dateTime={at}>{registerTime(at, layout)}</time>
      <div>
        <p className="by">
          {postName(by.post, layout)} · {isMixed && `${section} · `}
          {t('entry', { seq })}
          {red && <span className="unseen">, {t('red-ink')}</span>}
        </p>
        <p>{sayEntry(entry, layout)}</p>
        {formOf(entry, post) && <PaperButton entry={entry} />}
      </div>
    </li>
  );
});
