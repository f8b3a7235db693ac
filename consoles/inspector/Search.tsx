import { useState, type ReactNode } from 'react';
import type { Entry, Layout } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';
import { Line } from '../register/Line.js';
import { Finder } from './finder.js';
import { kindName, KINDS } from './kinds.js';
import { searchFor, type Asked } from './query.js';
import { around, ReplayButton, type ListProps } from './ReplayButton.js';
import { Results } from './Results.js';
import { SearchForm } from './SearchForm.js';

const KindOptions = (): ReactNode =>
  KINDS.map(({ group, types }) => (
    <optgroup key={group} label={t(group)}>
      <option value={types.join()}>{t('search.all-of', { group: t(group) })}</option>
      {types.map((type) => (
        <option key={type} value={type}>
          {kindName(type)}
        </option>
      ))}
    </optgroup>
  ));

function Days({ entries, views, onReplay }: ListProps & { entries: Entry[] }): ReactNode {
  const days = new Map<string, { entry: Entry; layout: Layout }[]>();
  for (const entry of entries) {
    const layout = views.find(({ id }) => id === entry.section)?.state.layout;
    if (!layout) continue;
    const day = sayDay(entry.at, layout);
    days.set(day, [...(days.get(day) ?? []), { entry, layout }]);
  }
  return [...days].map(([day, lines]) => (
    <section key={day} className="card found">
      <h2>{day}</h2>
      <ol className="entries">
        {lines.map(({ entry, layout }) => (
          <Line key={entry.hash} entry={entry} layout={layout} isMixed>
            <ReplayButton excerpt={around(entry)} onReplay={onReplay} />
          </Line>
        ))}
      </ol>
    </section>
  ));
}

/** Every register of the board. It opens with the latest entries. */
export function Search({ views, onReplay }: ListProps): ReactNode {
  const finderFor = (asked: Asked): Finder =>
    new Finder(searchFor(asked, views, asked.kind ? asked.kind.split(',') : undefined));
  const [finder, setFinder] = useState(() => finderFor({}));
  return (
    <>
      <SearchForm
        views={views}
        kinds={{ label: t('search.kind'), options: <KindOptions /> }}
        onSearch={(asked) => setFinder(finderFor(asked))}
      />
      <Results finder={finder}>
        {(entries) => <Days entries={entries} views={views} onReplay={onReplay} />}
      </Results>
    </>
  );
}
