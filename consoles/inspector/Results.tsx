import { useEffect, useState, type ReactNode } from 'react';
import { registerTime, type Entry, type Layout } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';
import { useViews } from '../session/context.js';
import { Failure } from './Failure.js';
import type { Finder, Found } from './finder.js';

const PAGE = 50;

interface Turn {
  finder: Finder;
  count: number;
}

interface Outcome {
  turn: Turn;
  found?: Found;
  error?: unknown;
}

function summaryOf({ entries, reached }: Found, layout?: Layout): string {
  const count = entries.length;
  if (!reached || !layout) return count === 0 ? t('search.none') : t('search.whole', { count });
  const [time, day] = [registerTime(reached, layout), sayDay(reached, layout)];
  return t('search.part', { count, time, day });
}

interface Props {
  finder: Finder;
  children: (entries: Entry[]) => ReactNode;
}

/** What a search has found so far, how far back it has looked, and the way to go on. */
export function Results({ finder, children }: Props): ReactNode {
  const layout = useViews()[0]?.state.layout;
  const [turn, setTurn] = useState<Turn>({ finder, count: PAGE });
  const [outcome, setOutcome] = useState<Outcome>();
  if (turn.finder !== finder) setTurn({ finder, count: PAGE });

  useEffect(() => {
    const wanted = new AbortController();
    const settle = (result: Omit<Outcome, 'turn'>): void => {
      if (wanted.signal.aborted) return;
      setOutcome((last) => ({
        turn,
        found: last?.turn.finder === turn.finder ? last.found : undefined,
        ...result,
      }));
    };
    turn.finder.first(turn.count, wanted.signal).then(
      (found) => settle({ found }),
      (error: unknown) => settle({ error }),
    );
    return () => wanted.abort();
  }, [turn]);

  const { found, error } =
    outcome?.turn.finder === finder ? outcome : { found: undefined, error: undefined };
  const isReading = outcome?.turn !== turn || turn.finder !== finder;
  const goOn = (): void => {
    if (!isReading) setTurn({ finder, count: (found?.entries.length ?? 0) + PAGE });
  };
  return (
    <div className="stack" aria-busy={isReading}>
      {found && found.entries.length > 0 && children(found.entries)}
      <div className="row">
        <p className="muted" role="status">
          {isReading ? t('search.reading') : found && summaryOf(found, layout)}
        </p>
        {found?.reached && error === undefined && (
          <button type="button" className="button" onClick={goOn}>
            {t('search.more')}
          </button>
        )}
      </div>
      {error !== undefined && !isReading && <Failure error={error} onRetry={goOn} />}
    </div>
  );
}
