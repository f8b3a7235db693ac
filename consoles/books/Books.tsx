import { useId, useState, type ReactNode } from 'react';
import { registerDay, type Period, type Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { postName, sectionName } from '../section/words.js';
import { useSession } from '../session/context.js';
import { isLive, type SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { DAY_MS, useEntries } from './reading.js';
import { BOOK_NAMES, keepersOf, type BookName } from './shelf.js';
import { bookName, Volume } from './Volume.js';
import './books.css';

const MOST_DAYS = 31;

/** A year is typed a digit at a time, and no register is older than this. */
const EARLIEST = '2000-01-01';
const LATEST = '2999-12-31';

function isReadable({ first, last }: Period): boolean {
  const days = (Date.parse(last) - Date.parse(first)) / DAY_MS + 1;
  const isInRange =
    Date.parse(first) >= Date.parse(EARLIEST) && Date.parse(last) <= Date.parse(LATEST);
  return isInRange && days >= 1 && days <= MOST_DAYS;
}

interface PickProps<Value> {
  label: string;
  value: Value;
  among: readonly Value[];
  nameOf: (value: Value) => string;
  onPick: (value: Value) => void;
}

function Pick<Value>({ label, value, among, nameOf, onPick }: PickProps<Value>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={among.indexOf(value)}
        onChange={({ target }) => onPick(among[Number(target.value)] ?? value)}
      >
        {among.map((each, index) => (
          <option key={index} value={index}>
            {nameOf(each)}
          </option>
        ))}
      </select>
    </div>
  );
}

function Day(props: { label: string; value: string; onPick: (day: string) => void }): ReactNode {
  return (
    <label className="field">
      <span>{props.label}</span>
      <input
        type="date"
        min={EARLIEST}
        max={LATEST}
        value={props.value}
        onChange={({ target }) => props.onPick(target.value)}
      />
    </label>
  );
}

interface OpenProps {
  view: SectionView;
  book: BookName;
  post: Post;
  period: Period;
}

function Opened({ view, book, post, period }: OpenProps): ReactNode {
  const entries = useEntries(view.section, period);
  const { layout } = view.state;
  if (!entries) {
    return (
      <p className={isLive(view) ? 'muted' : 'note caution'} role="status">
        {t(isLive(view) ? 'books.reading' : 'unread')}
      </p>
    );
  }
  return (
    <>
      <button type="button" className="button primary" onClick={() => window.print()}>
        <Icon name="paper" />
        {t('books.print')}
      </button>
      <Volume {...period} {...{ book, entries, layout, post }} />
    </>
  );
}

/** The books of these sections, on the screen as they print. */
export function Books({ views }: { views: readonly SectionView[] }): ReactNode {
  const { identity, client } = useSession();
  const [chosen, choose] = useState<{ book?: BookName; id?: string; post?: Post }>({});
  const timeZone = views[0]?.state.layout.timeZone ?? 'UTC';
  const [first, setFirst] = useState(() =>
    registerDay(new Date(client.now()).toISOString(), { timeZone }),
  );
  const [last, setLast] = useState('');

  const keepers = (book: BookName, view: SectionView): Post[] =>
    keepersOf(book, view.state.layout, identity.post);
  const sectionsWith = (book: BookName): SectionView[] =>
    views.filter((view) => keepers(book, view).length > 0);
  const books = BOOK_NAMES.filter((book) => sectionsWith(book).length > 0);
  const book = books.find((each) => each === chosen.book) ?? books[0];
  const sections = book ? sectionsWith(book) : [];
  const view = sections.find(({ id }) => id === chosen.id) ?? sections[0];
  const posts = book && view ? keepers(book, view) : [];
  const post = posts.find((each) => each === chosen.post) ?? posts[0];
  if (!book || !view || !post) return null;
  const period = { first, last: last || first };
  return (
    <div className="books">
      <Pick
        label={t('books.book')}
        value={book}
        among={books}
        nameOf={bookName}
        onPick={(picked) => choose({ ...chosen, book: picked })}
      />
      <Pick
        label={t('books.section')}
        value={view}
        among={sections}
        nameOf={({ state }) => sectionName(state.layout)}
        onPick={({ id }) => choose({ ...chosen, id })}
      />
      <Pick
        label={t('books.keeper')}
        value={post}
        among={posts}
        nameOf={(each) => postName(each, view.state.layout)}
        onPick={(picked) => choose({ ...chosen, post: picked })}
      />
      <Day label={t('books.date')} value={first} onPick={setFirst} />
      <Day label={t('field.optional', { label: t('books.until') })} value={last} onPick={setLast} />
      {isReadable(period) ? (
        <Opened view={view} book={book} post={post} period={period} />
      ) : (
        <p className="note caution" role="status">
          {t('books.bad-period', { days: MOST_DAYS })}
        </p>
      )}
    </div>
  );
}
