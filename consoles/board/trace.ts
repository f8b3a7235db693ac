/** The line that a run makes on the chart. Between reports it is taken to run at the usual pace. */
import { alongFrom, type Layout } from '../../protocol/index.js';
import type { Run } from './history.js';

/** A time, and a share of the way from the station that the train left. */
export type Point = [atMs: number, share: number];

export function traceOf(run: Run, layout: Layout, nowMs: number): [Point, Point, ...Point[]] {
  const { leftMs, endedMs, stop, course } = run;
  const runningMs = layout.runningMinutes * 60_000;
  const start: Point = [leftMs, 0];
  const exit = run.hasReturned || course === 'backing' ? 0 : 1;
  if (!stop && exit === 1) return [start, [endedMs ?? Math.max(leftMs + runningMs, nowMs), 1]];

  const lengthKm = Math.abs(layout.to.km - layout.from.km) || 1;
  // The register does not know where a train turned, unless it was reported there.
  const far = stop ? alongFrom(layout, run.direction)(stop.km) / lengthKm : 0.5;
  const share = Math.min(1, Math.max(0, far));
  const usualMs = stop ? leftMs + share * runningMs : Infinity;
  const halfwayMs = (leftMs + (endedMs ?? (course === 'backing' ? nowMs : Infinity))) / 2;
  const reachedMs = Math.max(leftMs, stop?.atMs ?? Math.min(usualMs, halfwayMs));
  const onwardMs = Math.abs(exit - share) * runningMs;
  const reached: Point = [reachedMs, share];
  if (endedMs !== undefined) {
    const resumedMs = stop ? Math.max(reachedMs, endedMs - onwardMs) : reachedMs;
    return [start, reached, [resumedMs, share], [endedMs, exit]];
  }
  const untilMs = Math.max(reachedMs, nowMs);
  const onward: Point[] = course === 'standing' ? [] : [[untilMs + onwardMs, exit]];
  return [start, reached, [untilMs, share], ...onward];
}
