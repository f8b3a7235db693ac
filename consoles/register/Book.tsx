import { useEffect, useState, type ReactNode } from 'react';
import { type Entry } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';
import { isLive, type SectionView } from '../session/view.js';
import { offsetMs } from '../ui/clock.js';
import { Correct } from './Correct.js';
import { Line } from './Line.js';

const PAGE = 30;

/** A whole register, a page at a time. It opens at the last page, and stays there as entries come. */
export function Book({ view }: { view: SectionView }): ReactNode {
  const { section, state } = view;
  const [turnedTo, turnTo] = useState<number>();
  const [page, setPage] = useState<Entry[] | 'failed'>([]);
  const [correcting, correct] = useState<Entry>();
  const { layout } = state;
  const first = view.log?.kept.base.head.seq ?? 0;
  const last = Math.max(first, state.seq - PAGE);
  const after = Math.min(turnedTo ?? last, last);
  const count = Math.min(PAGE, state.seq - first);

  useEffect(() => {
    let isWanted = true;
    void section
      .entries(after, PAGE)
      .catch(() => 'failed' as const)
      .then((read) => isWanted && setPage(read));
    return () => void (isWanted = false);
  }, [section, after, count]);

  async function turnToDay(day: string): Promise<void> {
    const midnightMs = Date.parse(day);
    // A year is typed a digit at a time.
    if (!(midnightMs > 0)) return;
    const since = new Date(midnightMs - offsetMs(midnightMs, layout.timeZone)).toISOString();
    const [found] = (await section.find({ since, limit: 1 })).entries;
    turnTo(found && found.seq - 1);
  }

  const entries = page === 'failed' ? [] : page;
  const days = [...new Set(entries.map(({ at }) => sayDay(at, layout)))];
  return (
    <div className="stack">
      <div className="row">
        <button
          type="button"
          className="button compact"
          disabled={after === first}
          onClick={() => turnTo(Math.max(first, after - PAGE))}
        >
          {t('book.earlier')}
        </button>
        <button
          type="button"
          className="button compact"
          disabled={after === last}
          onClick={() => turnTo(after + PAGE < last ? after + PAGE : undefined)}
        >
          {t('book.later')}
        </button>
        <label className="row small">
          {t('book.day')}
          <input
            type="date"
            onChange={({ target }) => void turnToDay(target.value).catch(() => setPage('failed'))}
          />
        </label>
        <span className="spacer" />
        <b>{days.join(' – ')}</b>
      </div>
      {(page === 'failed' || (page.length < count && !isLive(view))) && (
        <p className="note caution">{t('book.failed')}</p>
      )}
      <ol className="entries">
        {entries.toReversed().map((entry) => (
          <Line key={entry.hash} entry={entry} layout={layout} onCorrect={correct} />
        ))}
      </ol>
      {correcting && <Correct entry={correcting} onClose={() => correct(undefined)} />}
    </div>
  );
}
