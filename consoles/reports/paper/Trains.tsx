import type { ReactNode } from 'react';
import type { Report, ReportTrain, TrainOutcome } from '../../../protocol/index.js';
import { capitalised } from '../../../protocol/wording.js';
import { Corrected, lasting, NONE, Part, Time } from './parts.js';

const OUTCOMES: Record<TrainOutcome, string | undefined> = {
  arrived: undefined,
  returned: 'Returned',
  cancelled: 'Cancelled',
  refused: 'Refused',
  'not-left': 'Had not left',
  'not-in': 'No arrival on record',
};

const delayOf = ({ waitMinutes, lostMinutes }: ReportTrain): number | null =>
  waitMinutes === null && lostMinutes === null ? null : (waitMinutes ?? 0) + (lostMinutes ?? 0);

/** The speed is that of the authority to proceed, which comes first. */
const papersOf = ({ authorities, speedKmph }: ReportTrain): string[] =>
  authorities.map((name, index) =>
    index === 0 && speedKmph !== null ? `${name}, ${speedKmph}\u00A0km/h` : name,
  );

const lines = (...texts: (string | false | null | undefined)[]): ReactNode =>
  texts.filter(Boolean).map((text, index) => <p key={index}>{text}</p>);

export function Trains({ report }: { report: Report }): ReactNode {
  const { trains, layout } = report;
  const ran = trains.filter(({ leftAt, outcome }) => leftAt !== null || outcome === 'arrived');
  const total = trains.reduce((minutes, train) => minutes + (delayOf(train) ?? 0), 0);
  const rows = trains.map((train) => [
    <>
      <b>{train.train}</b> {capitalised(train.direction)}
      {lines(train.purpose?.replace('-', ' '))}
    </>,
    train.line ? lines(capitalised(train.line), train.wrongLine && 'wrong line') : NONE,
    <>
      {lines(...papersOf(train))}
      {train.authorities.length === 0 && NONE}
      <Corrected seqs={train.seqs} report={report} />
    </>,
    <Time at={train.askedAt} report={report} />,
    <Time at={train.leftAt} report={report} />,
    <>
      {lines(OUTCOMES[train.outcome])}
      {train.endedAt && <Time at={train.endedAt} report={report} />}
    </>,
    train.waitMinutes ?? NONE,
    train.runningMinutes ?? NONE,
    train.lostMinutes ?? NONE,
    <b>{delayOf(train) ?? NONE}</b>,
  ]);
  return (
    <Part
      title="Trains and delays"
      columns={[
        ['Train', 23],
        ['Line', 20],
        ['Authority'],
        ['Asked', 14],
        ['Left', 14],
        ['Arrived', 20],
        ['Wait', 11],
        ['Run', 11],
        ['Lost', 11],
        ['Delay', 13],
      ]}
      rows={rows}
    >
      <p>
        <b>
          Trains that ran: {ran.length}. Delay in all: {lasting(total)}.
        </b>
      </p>
      <p className="report-method">
        The register has no timetable, so these minutes are not lateness against one. Wait runs from
        first asking for the train to its leaving. Lost is its run beyond the section’s normal{' '}
        {layout.runningMinutes} min. Delay is the two together. Time for which a train was held
        before it was asked for, or at another station, is not counted.
      </p>
    </Part>
  );
}
