/** What is written in the columns of any book. */
import { createContext, use, type ReactNode } from 'react';
import {
  registerDay,
  registerTime,
  type BookItem,
  type Layout,
  type TrainRow,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayDay, sayEntry } from '../i18n/say.js';
import { Struck } from '../register/Struck.js';
import { directionName, lineName, postName } from '../section/words.js';

/** The section, and the day under which the row stands. */
export const Place = createContext<{ layout: Layout; day: string } | undefined>(undefined);

export function usePlace(): { layout: Layout; day: string } {
  const place = use(Place);
  if (!place) throw new Error('This is drawn outside a book.');
  return place;
}

/** With its date, if that is not the row's own. */
export function Time({ at }: { at: string }): ReactNode {
  const { layout, day } = usePlace();
  return (
    <time dateTime={at}>
      {registerTime(at, layout)}
      {registerDay(at, layout) !== day && (
        <>
          {' '}
          <span className="dated">{sayDay(at, layout)}</span>
        </>
      )}
    </time>
  );
}

interface EachProps {
  of: BookItem | undefined | readonly BookItem[];
  children: (item: BookItem) => ReactNode;
}

/** A line for each entry, struck through if the entry is. */
export const Each = ({ of, children }: EachProps): ReactNode =>
  [of ?? []].flat().map((item) => (
    <p key={item.kept.seq}>
      <Struck is={item.corrections.length > 0}>{children(item)}</Struck>
    </p>
  ));

/** When it happened and, if that is another minute, when it was entered. */
export function Times({ of }: Pick<EachProps, 'of'>): ReactNode {
  const { layout } = usePlace();
  const minuteOf = (at: string): string => registerDay(at, layout) + registerTime(at, layout);
  return (
    <Each of={of}>
      {({ at, entry }) => (
        <>
          <Time at={at} />
          {minuteOf(at) !== minuteOf(entry.at) && (
            <small>
              {' '}
              {t('books.entered')} <Time at={entry.at} />
            </small>
          )}
        </>
      )}
    </Each>
  );
}

/** LR 5: a number that was given, but is not this viewer's to see, is marked as such. */
export function Numbers({ of }: Pick<EachProps, 'of'>): ReactNode {
  const given = [of ?? []].flat().filter(({ entry }) => entry.parties);
  return (
    <Each of={given}>{({ entry }) => entry.sealed?.pn ?? <small>{t('books.sealed')}</small>}</Each>
  );
}

/** An entry in its own words, and whose they are. */
export function Wording({ item: { entry } }: { item: BookItem }): ReactNode {
  const { layout } = usePlace();
  const post = postName(entry.by.post, layout);
  const isTakenDown = entry.offline?.takenBy !== undefined && entry.offline.basis === undefined;
  return (
    <>
      {isTakenDown ? t('log.taken-down', { post }) : post}: <bdi>{sayEntry(entry, layout)}</bdi>
    </>
  );
}

export const Remarks = ({ of }: Pick<EachProps, 'of'>): ReactNode => (
  <Each of={of}>
    {(item) => (
      <>
        <Time at={item.entry.at} /> <Wording item={item} />
      </>
    )}
  </Each>
);

type Run = Pick<TrainRow, 'train' | 'direction' | 'line' | 'wrongLine'>;

export function Train({ run: { train, direction, line, wrongLine } }: { run: Run }): ReactNode {
  const way = { direction: directionName(direction), line: line ? lineName(line) : '' };
  return (
    <>
      <b>{train}</b>{' '}
      <small>{line ? t(wrongLine ? 'run.wrong-line' : 'run', way) : way.direction}</small>
    </>
  );
}
