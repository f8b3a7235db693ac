import { memo, type ReactNode } from 'react';
import type { EpisodeKind, Report } from '../../../protocol/index.js';
import { capitalised, listed, METHOD_NAMES } from '../../../protocol/wording.js';
import { Pages } from '../../print/Pages.js';
import { Corrected, dated, lasting } from './parts.js';
import { Corrections, Events, Forms, Staff } from './Tables.js';
import { Trains } from './Trains.js';
import './report.css';

const kindText = (kind: EpisodeKind): string => {
  if (kind === 'alone') return 'working without the server';
  return kind === 'interruption' ? 'total interruption of communication' : METHOD_NAMES[kind];
};

function Summary({ report }: { report: Report }): ReactNode {
  const { layout, episode, rules, causes, spells, times, toSeq } = report;
  const { id, from, to, lines, system, board, localRules, rulebook, stretch } = layout;
  const facts: [string, string[]][] = [
    ['To', [...new Set(rules.map((each) => each.to))]],
    [
      'Under',
      rules.map(({ rule, isBorrowed }) =>
        isBorrowed ? `${rule}, as the nearest rule to this case` : rule,
      ),
    ],
    [
      'Section',
      [
        `${id}, km ${from.km} to ${to.km}: ${lines} line, ${system} block. Board ${board}. Rulebook ${localRules?.id ?? rulebook}.`,
        ...(stretch
          ? [
              `It is part of stretch ${stretch.id}, whose own register has the sanction and the two ends’ messages.`,
            ]
          : []),
      ],
    ],
    ['Working', [capitalised(listed(episode.kinds.map(kindText)))]],
    ['Cause', causes],
    ...spells.flatMap(({ suspendedAt, resumedAt, minutes }): typeof facts => [
      ['Suspended', [dated(suspendedAt, layout)]],
      [
        'Resumed',
        [
          resumedAt === null || minutes === null
            ? 'Not yet'
            : `${dated(resumedAt, layout)}, after ${lasting(minutes)}`,
        ],
      ],
    ]),
    ['Report due', 'dueAt' in episode ? [dated(episode.dueAt, layout)] : []],
    [
      'Register',
      [
        `Entries ${episode.fromSeq} to ${toSeq}. Times are those of ${layout.timeZone}.`,
        ...(times.some(({ kind }) => kind === 'reopened')
          ? [
              'It ends at the resumption. For the first train over the reopened line and its caution, see the Train Signal Register.',
            ]
          : []),
      ],
    ],
  ];
  return (
    <dl className="report-summary">
      {facts
        .filter(([, values]) => values.length > 0)
        .map(([name, values], index) => (
          <div key={index}>
            <dt>{name}</dt>
            {values.map((value) => (
              <dd key={value}>{value}</dd>
            ))}
          </div>
        ))}
    </dl>
  );
}

/** Typing a finding does not draw these again. */
const Records = memo(function Records({ report }: { report: Report }): ReactNode {
  return (
    <>
      <Summary report={report} />
      <Events title="Times" events={report.times} report={report} />
      <Staff report={report} />
      <Trains report={report} />
      <Forms report={report} />
      <Events title="Irregularities" events={report.irregular} report={report} />
      <Corrections title="Corrections" corrections={report.corrections} report={report} />
    </>
  );
});

interface Props {
  report: Report;
  /** The findings so far, which an unsigned report shows. */
  drafted: readonly string[];
  training: boolean;
}

export function ReportPages({ report, drafted, training }: Props): ReactNode {
  const { layout, episode, signature } = report;
  const findings = signature?.findings ?? drafted;
  const isCorrected = signature !== null && signature.correctedSince.length > 0;
  const head = (
    <>
      <p>
        {layout.from.name} – {layout.to.name}, report {layout.id}/{episode.seq}
      </p>
      {!signature && <p className="report-draft">Draft: not signed</p>}
      {isCorrected && (
        <p className="report-corrected">
          Entries have been corrected since it was signed: see its end.
        </p>
      )}
    </>
  );
  return (
    <Pages title="Report on abnormal working" head={head} training={training}>
      <div className="report-paper">
        <Records report={report} />
        <section>
          <h4>Inspector’s findings</h4>
          {findings.length === 0 && <p>None yet.</p>}
          <ol>
            {findings.map((finding, index) => (
              <li key={index} className="report-typed">
                {finding}
              </li>
            ))}
          </ol>
          <p className="report-signature">
            {signature ? (
              <>
                Signed by <b>{signature.name}</b> ({signature.staff}) at{' '}
                {dated(signature.at, layout)}, as entry {signature.seq} of the register.{' '}
                {signature.late && <b>It was signed late.</b>}
                <Corrected seqs={[signature.seq]} report={report} />
              </>
            ) : (
              <b>This is a draft. No inspector has signed it.</b>
            )}
          </p>
        </section>
        {isCorrected && (
          <Corrections
            title="Corrected since signing"
            corrections={signature.correctedSince}
            report={report}
          />
        )}
      </div>
    </Pages>
  );
}
