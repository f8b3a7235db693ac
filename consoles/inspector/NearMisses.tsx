/** What people tried, and the rules refused. */
import { useState, type ReactNode } from 'react';
import { asMade, registerTime, type Entry, type State } from '../../protocol/index.js';
import { titleOf } from '../actions/names.js';
import { t, type Key } from '../i18n/index.js';
import { sayDay, sayRefusal } from '../i18n/say.js';
import { postName } from '../section/words.js';
import { Finder } from './finder.js';
import { searchFor, type Asked } from './query.js';
import { around, ReplayButton, type ListProps } from './ReplayButton.js';
import { Results } from './Results.js';
import { SearchForm } from './SearchForm.js';

const KINDS = ['pn', 'other'] as const;
const COLUMNS: Key[] = ['miss.when', 'miss.who', 'miss.tried', 'miss.why', 'miss.rule'];

/** A PN miss is a wrong read-back, or a number given twice or taken down as another's. */
const kindOfMiss = ({ type, data }: Entry): (typeof KINDS)[number] =>
  type === 'refused' && ['PN_MISMATCH', 'PN_REPEAT'].includes(data.code) ? 'pn' : 'other';

interface RowProps extends Pick<ListProps, 'onReplay'> {
  entry: Entry;
  state: State;
}

function Miss({ entry, state, onReplay }: RowProps): ReactNode {
  const made = asMade(entry);
  if (made.type !== 'refused') return null;
  const { layout } = state;
  const { at, by, data, sealed, offline } = made;
  return (
    <tr data-miss={`${entry.section} ${entry.seq}`}>
      <td>
        <b>{registerTime(at, layout)}</b> {sayDay(at, layout)}
        <small>
          {entry.section} · {t('entry', { seq: entry.seq })}
        </small>
        {offline && <span className="tag caution">{t('log.made-offline')}</span>}
      </td>
      <td>
        {postName(entry.by.post, layout)}
        <small>{offline?.takenBy ?? by.staff}</small>
      </td>
      <td>
        <bdi>{titleOf({ ...data.fields, type: data.command }, { ...state, messages: [] })}</bdi>
        {by.post !== entry.by.post && (
          <small>{t('log.taken-down', { post: postName(by.post, layout) })}</small>
        )}
      </td>
      <td>
        {kindOfMiss(made) === 'pn' && (
          <p className="row">
            <span className="tag caution">{t('miss.pn')}</span>
            {data.miss
              ? sealed?.readBack !== undefined && t('miss.read-back', { pn: sealed.readBack })
              : sealed?.offeredPn !== undefined && t('miss.offered', { pn: sealed.offeredPn })}
          </p>
        )}
        {sayRefusal({ ...data, ok: false })}
      </td>
      <td>{data.rule}</td>
      <td>
        <ReplayButton excerpt={around(entry)} onReplay={onReplay} />
      </td>
    </tr>
  );
}

export function NearMisses({ views, onReplay }: ListProps): ReactNode {
  const finderFor = (asked: Asked): Finder =>
    new Finder({
      ...searchFor(asked, views, ['refused']),
      keep: (entry) => !asked.kind || kindOfMiss(asMade(entry)) === asked.kind,
    });
  const [finder, setFinder] = useState(() => finderFor({}));
  const options = KINDS.map((kind) => (
    <option key={kind} value={kind}>
      {t(`miss.${kind}`)}
    </option>
  ));
  const rowOf = (entry: Entry): ReactNode => {
    const state = views.find(({ id }) => id === entry.section)?.state;
    return state && <Miss key={entry.hash} entry={entry} state={state} onReplay={onReplay} />;
  };
  return (
    <>
      <SearchForm
        views={views}
        kinds={{ label: t('miss.kind'), options }}
        onSearch={(asked) => setFinder(finderFor(asked))}
      />
      <Results finder={finder}>
        {(entries) => (
          <div className="card misses">
            <table>
              <caption className="muted">{t('miss.about')}</caption>
              <thead>
                <tr>
                  {COLUMNS.map((column) => (
                    <th key={column}>{t(column)}</th>
                  ))}
                  <th>
                    <span className="unseen">{t('tab.replay')}</span>
                  </th>
                </tr>
              </thead>
              <tbody>{entries.map(rowOf)}</tbody>
            </table>
          </div>
        )}
      </Results>
    </>
  );
}
