/** What the tables of a printed report share. */
import type { ReactNode } from 'react';
import {
  registerDate,
  registerTime,
  type Layout,
  type Post,
  type Report,
} from '../../../protocol/index.js';
import { placeOf, roleOf } from '../../../protocol/network/layout.js';
import { capitalised, ROLE_NAMES } from '../../../protocol/wording.js';

export const NONE = '–';

export const dated = (at: string, layout: Layout): string =>
  `${registerTime(at, layout)} on ${registerDate(at, layout)}`;

export const lasting = (minutes: number): string =>
  minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;

export const postText = (post: Post): string =>
  post === 'system' ? 'Server' : `${capitalised(ROLE_NAMES[roleOf(post)])} ${placeOf(post)}`;

/** With its date, unless that is the day on which normal working was suspended. */
export function Time({
  at,
  report: { layout, spells },
}: {
  at: string | null;
  report: Report;
}): ReactNode {
  if (at === null) return NONE;
  const date = registerDate(at, layout);
  const isFirstDay = spells[0] && date === registerDate(spells[0].suspendedAt, layout);
  return (
    <time dateTime={at}>
      {registerTime(at, layout)} {!isFirstDay && <small>{date}</small>}
    </time>
  );
}

/** Points from a row to the corrections of the entries that it rests on. */
export function Corrected({
  seqs,
  report,
}: {
  seqs: readonly number[];
  report: Report;
}): ReactNode {
  const since = report.signature?.correctedSince ?? [];
  return [...report.corrections, ...since]
    .filter(({ entry }) => seqs.includes(entry))
    .map((correction) => (
      <b key={correction.seq} className="report-corrected">
        Corrected {since.includes(correction) && 'since signing '}by entry {correction.seq}
      </b>
    ));
}

interface PartProps {
  title: string;
  /** Each column's name, with its width in millimetres unless it takes what is left. */
  columns: readonly (readonly [name: string, widthMm?: number])[];
  rows: ReactNode[][];
  /** What follows the table. */
  children?: ReactNode;
}

export const Part = ({ title, columns, rows, children }: PartProps): ReactNode => (
  <section>
    <h4>{title}</h4>
    {rows.length === 0 ? (
      <p>None.</p>
    ) : (
      <>
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.map(([name, widthMm]) => (
                <th key={name} scope="col" style={{ width: widthMm && `${widthMm}mm` }}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {children}
      </>
    )}
  </section>
);
