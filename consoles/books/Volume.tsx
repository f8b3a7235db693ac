import { memo, type ReactNode } from 'react';
import {
  gateRegister,
  lineClearBook,
  privateNumberSheet,
  registerTime,
  trainSignalRegister,
  type BookSource,
  type Period,
} from '../../protocol/index.js';
import { t, useLanguage } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';
import { Pages } from '../print/Pages.js';
import { PrintOut } from '../print/PrintOut.js';
import { postName, sectionName } from '../section/words.js';
import { useServed, useSession } from '../session/context.js';
import { GATE, LINE_CLEAR, PRIVATE_NUMBERS, TRAIN_SIGNAL } from './columns.js';
import { dayName, Ledger } from './Ledger.js';
import type { BookName } from './shelf.js';

/** A form's number is the same in every language. */
const FORMS: Partial<Record<BookName, string>> = { outward: 'T/A 1425', inward: 'T/B 1425' };

export const bookName = (book: BookName): string =>
  t(`books.name.${book}`, { form: FORMS[book] ?? '' });

function ledgerOf(book: BookName, source: BookSource): ReactNode {
  const page = { layout: source.layout, hasDays: source.period.first !== source.period.last };
  switch (book) {
    case 'train-signal':
      return <Ledger {...page} columns={TRAIN_SIGNAL} rows={trainSignalRegister(source)} />;
    case 'numbers':
      return <Ledger {...page} columns={PRIVATE_NUMBERS} rows={privateNumberSheet(source)} />;
    case 'gate':
      return <Ledger {...page} columns={GATE} rows={gateRegister(source)} />;
    default:
      return <Ledger {...page} columns={LINE_CLEAR} rows={lineClearBook(source, book)} />;
  }
}

/** How far the book is made up. It alone is drawn again when the register grows past the period. */
function MadeUp({ layout }: Pick<BookSource, 'layout'>): ReactNode {
  const { identity, client } = useSession();
  const view = useServed().find(({ id }) => id === layout.id);
  const now = new Date(client.now()).toISOString();
  return t('books.made-up', {
    seq: view?.state.seq ?? 0,
    time: registerTime(now, layout),
    day: sayDay(now, layout),
    post: postName(identity.post, layout),
  });
}

type Props = Pick<BookSource, 'entries' | 'layout' | 'post'> & Period & { book: BookName };

/** One book for one period, as it prints. */
export const Volume = memo(function Volume(props: Props): ReactNode {
  const { book, entries, layout, post, first, last } = props;
  const { identity } = useSession();
  const language = useLanguage();
  const source = { entries, layout, post, viewer: identity.post, period: { first, last } };
  const days = [...new Set([first, last])].map((day) => dayName(day, layout));
  const head = (
    <p>
      <b>{postName(post, layout)}</b> · {sectionName(layout)} ({layout.id}) ·{' '}
      <b>{days.join(' – ')}</b>
      <small className="ledger-key">
        {!FORMS[book] && <span className="red">{t('books.key.red')} </span>}
        {t('books.key.minutes')}
      </small>
    </p>
  );
  return (
    <PrintOut label={bookName(book)}>
      <Pages
        title={bookName(book)}
        head={head}
        training={identity.training}
        landscape={book !== 'numbers'}
        language={language}
      >
        {ledgerOf(book, source)}
        <p className="ledger-foot">
          <MadeUp layout={layout} /> {t('books.logs')}{' '}
          {book === 'numbers' && t('books.own-numbers')}{' '}
          {language !== 'en' && t('language.machine-made')}
        </p>
      </Pages>
    </PrintOut>
  );
});
