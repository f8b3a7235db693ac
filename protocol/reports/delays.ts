/** There is no timetable here, so a delay is a wait to leave, and running time beyond the normal. */
import type { Layout } from '../schemas/network.js';
import { minutesBetween } from './happenings.js';
import type { ReportTrain } from './report.js';
import type { Run } from './runs.js';

/** After this long, the same number is another day's train. */
const SAME_TRAIN_MINUTES = 12 * 60;

/** A train that was refused or cancelled, and asked for again, has waited since the first time. */
function firstAsked(run: Run, earlier: readonly Run[]): string | null {
  const same = earlier.filter(
    ({ train, direction }) => train === run.train && direction === run.direction,
  );
  const tries = same.slice(same.findLastIndex(({ leftAt }) => leftAt !== null) + 1);
  const first = tries.find(
    ({ askedAt }) => askedAt !== null && minutesBetween(askedAt, run.since) <= SAME_TRAIN_MINUTES,
  );
  return (first ?? run).askedAt;
}

/** Null where a time is wanting, or two clocks put the end before the start. */
function span(from: string | null, to: string | null): number | null {
  const minutes = from === null || to === null ? null : minutesBetween(from, to);
  return minutes !== null && minutes >= 0 ? minutes : null;
}

export const trainsOf = (runs: readonly Run[], layout: Layout): ReportTrain[] =>
  runs.map((run, index) => {
    const { leftAt, endedAt, outcome, purpose } = run;
    const runningMinutes = span(leftAt, endedAt);
    const ranThrough = runningMinutes !== null && outcome === 'arrived' && purpose === null;
    return {
      train: run.train,
      direction: run.direction,
      line: run.line,
      wrongLine: run.wrongLine,
      purpose,
      authorities: run.authorities,
      speedKmph: run.speedKmph,
      askedAt: run.askedAt,
      leftAt,
      endedAt,
      outcome,
      waitMinutes: span(firstAsked(run, runs.slice(0, index)), leftAt),
      runningMinutes,
      lostMinutes: ranThrough
        ? Math.max(0, Math.round(runningMinutes - layout.runningMinutes))
        : null,
      seqs: run.seqs,
    };
  });
