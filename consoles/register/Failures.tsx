/** The signal failure register: each failure and disconnection in a station's sections, and its end. */
import { useEffect, useState, type ReactNode } from 'react';
import { asMade, kindOf, isStretch, type Entry } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';
import { useServed, useSession } from '../session/context.js';
import { isLive } from '../session/view.js';
import { findAll, follow, type Selection } from './follow.js';
import { Line } from './Line.js';

const TYPES = [
  'signal.defective',
  'signal.disconnect',
  'signal.reconnect',
  'signal.restore',
  'ibs.passed',
  'instrument.disconnect',
  'instrument.reconnect',
  'axle-counter.failed',
  'axle-counter.reset',
];

/** A log's copy of the register's own warning is no second failure. */
const isFailure = (made: Entry): boolean =>
  TYPES.includes(kindOf(made)) && made.offline?.basis !== 'relayed';

const FAILURES: Selection = {
  fetch: (section) => findAll(section, { types: [...TYPES, 'offline.entry'] }),
  keep: (entries) => entries.filter((entry) => isFailure(asMade(entry))),
};

type Found = Partial<Record<string, { entries: Entry[]; isWhole: boolean }>>;

export function Failures(): ReactNode {
  const session = useSession();
  const views = useServed().filter(({ state }) => !isStretch(state.layout));
  const [found, setFound] = useState<Found>({});
  useEffect(() => {
    const stops = session.served
      .get()
      .map(({ id, section }) =>
        follow(section, FAILURES, (entries, isWhole) =>
          setFound((others) => ({ ...others, [id]: { entries, isWhole } })),
        ),
      );
    return () => stops.forEach((stop) => stop());
  }, [session]);

  const isWhole = views.every(({ id }) => found[id]?.isWhole);
  const lines = views
    .flatMap(({ id, state: { layout } }) =>
      (found[id]?.entries ?? []).map((entry) => ({
        entry,
        layout,
        at: asMade(entry).at,
        day: sayDay(asMade(entry).at, layout),
      })),
    )
    .sort((one, other) => other.at.localeCompare(one.at) || other.entry.seq - one.entry.seq);
  return (
    <div className="stack" aria-busy={!isWhole}>
      {!isWhole && (
        <p className="note caution">{t(views.every(isLive) ? 'chart.reading' : 'unread')}</p>
      )}
      {isWhole && lines.length === 0 && <p className="muted">{t('failures.none')}</p>}
      {[...new Set(lines.map(({ day }) => day))].map((day) => (
        <section key={day}>
          <h3>{day}</h3>
          <ol className="entries">
            {lines
              .filter((line) => line.day === day)
              .map(({ entry, layout }) => (
                <Line key={entry.hash} entry={entry} layout={layout} isMixed={views.length > 1} />
              ))}
          </ol>
        </section>
      ))}
    </div>
  );
}
