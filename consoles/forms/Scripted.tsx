import type { ReactNode } from 'react';

const DEVANAGARI = /([\u0900-\u097f](?:[^A-Za-z]*[\u0900-\u097f])?)/;

/** Marks the Hindi in a text of a bilingual form, so that it is read out as Hindi. */
export function Scripted({ text }: { text: string }): ReactNode {
  return text.split(DEVANAGARI).map((run, i) =>
    i % 2 === 0 ? (
      run
    ) : (
      <span key={i} lang="hi">
        {run}
      </span>
    ),
  );
}
