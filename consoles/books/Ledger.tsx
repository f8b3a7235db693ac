import type { ReactNode } from 'react';
import type { BookRow, Layout, NoteRow } from '../../protocol/index.js';
import { t, type Key } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';
import { Corrections, Struck } from '../register/Struck.js';
import { postName } from '../section/words.js';
import { Each, Place, Time, Times, usePlace, Wording } from './cells.js';

export interface Column<Row> {
  head: Key;
  /** Left out, it takes what the others leave. */
  widthMm?: number;
  cell: (row: Row) => ReactNode;
}

/** A day as the screens write it. */
export const dayName = (day: string, layout: Layout): string =>
  sayDay(`${day}T12:00:00Z`, { ...layout, timeZone: 'UTC' });

/** The numbers of its entries in the register, with each unbroken run as a range. */
function numbersOf({ items }: BookRow): string {
  const all = items.map(({ kept }) => kept.seq).sort((one, other) => one - other);
  const isInside = (seq: number): boolean => all.includes(seq - 1) && all.includes(seq + 1);
  return all
    .filter((seq) => !isInside(seq))
    .map((seq, index) => (index === 0 ? seq : all.includes(seq - 1) ? `–${seq}` : `, ${seq}`))
    .join('');
}

/** Each log that the row draws on, and when the register had it. */
function Uploads({ row: { items } }: { row: BookRow }): ReactNode {
  const { layout } = usePlace();
  const logs = new Map(
    items.flatMap(({ entry, kept }) => (entry.offline ? [[entry.offline.post, kept.at]] : [])),
  );
  return [...logs].map(([post, at]) => (
    <small key={post} className="uploaded">
      {' '}
      {t('books.uploaded', { post: postName(post, layout) })} <Time at={at} />
    </small>
  ));
}

const isNote = (row: BookRow): row is NoteRow =>
  'kind' in row && (row.kind === 'note' || row.kind === 'duty');

interface RowProps<Row> {
  row: Row | NoteRow;
  columns: readonly Column<Row>[];
}

/** One row with its corrections, which no page break parts. */
function Rows<Row extends BookRow>({ row, columns }: RowProps<Row>): ReactNode {
  const { layout } = usePlace();
  const [first] = row.items;
  const cells = isNote(row)
    ? [
        <Times key="time" of={first} />,
        <Each key="words" of={first}>
          {(item) => <Wording item={item} />}
        </Each>,
      ]
    : columns.map(({ cell }) => cell(row));
  const struck = row.items.filter(({ corrections }) => corrections.length > 0);
  return (
    <tbody className={`${isNote(row) ? `is-${row.kind}` : ''} ${row.red ? 'red' : ''}`}>
      <tr>
        {cells.map((cell, index) => {
          const isLast = index === cells.length - 1;
          return (
            <td key={index} colSpan={isLast ? columns.length - index : 1}>
              {cell}
              {index === 0 && row.red && <span className="unseen">, {t('red-ink')}</span>}
              {isLast && <Uploads row={row} />}
            </td>
          );
        })}
        <td className="numbers">{numbersOf(row)}</td>
      </tr>
      {struck.map((item) => (
        <tr key={item.kept.seq} className="struck">
          <td colSpan={columns.length}>
            {!isNote(row) && (
              <Struck is>
                <Wording item={item} />
              </Struck>
            )}
            <Corrections corrections={item.corrections} layout={layout} />
          </td>
          <td className="numbers">{item.kept.seq}</td>
        </tr>
      ))}
    </tbody>
  );
}

interface Props<Row> {
  rows: readonly (Row | NoteRow)[];
  columns: readonly Column<Row>[];
  layout: Layout;
  /** In a book of several days, each has its heading. */
  hasDays: boolean;
}

function Table<Row extends BookRow>(props: Props<Row>): ReactNode {
  const { rows, columns, layout, hasDays } = props;
  const [first] = rows;
  return (
    <table className="ledger">
      <colgroup>
        {columns.map(({ widthMm }, index) => (
          <col key={index} style={{ width: widthMm && `${widthMm}mm` }} />
        ))}
        <col className="numbers" />
      </colgroup>
      <thead>
        {hasDays && first && (
          <tr className="day">
            <td colSpan={columns.length + 1}>{dayName(first.day, layout)}</td>
          </tr>
        )}
        <tr>
          {columns.map(({ head }, index) => (
            <th key={index} scope="col">
              {t(head)}
            </th>
          ))}
          <th scope="col" className="numbers">
            {t('books.entries')}
          </th>
        </tr>
      </thead>
      {rows.map((row) => (
        <Place key={row.items[0].kept.seq} value={{ layout, day: row.day }}>
          <Rows row={row} columns={columns} />
        </Place>
      ))}
      {!first && (
        <tbody>
          <tr>
            <td colSpan={columns.length + 1}>{t('books.empty')}</td>
          </tr>
        </tbody>
      )}
    </table>
  );
}

/** The ruled tables of a book: one for each day, since only a table's head repeats on each page. */
export function Ledger<Row extends BookRow>(props: Props<Row>): ReactNode {
  const { rows, hasDays } = props;
  if (!hasDays || rows.length === 0) return <Table {...props} />;
  return [...new Set(rows.map(({ day }) => day))].map((day) => (
    <Table key={day} {...props} rows={rows.filter((row) => row.day === day)} />
  ));
}
