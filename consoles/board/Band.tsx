import { memo, type ReactNode } from 'react';
import type { Direction, State } from '../../protocol/index.js';
import { useLanguage } from '../i18n/index.js';
import { lineName } from '../section/words.js';
import { withOpen, type History, type Run } from './history.js';
import { traceOf, type Point } from './trace.js';

/** The chart's time, across. */
export interface Axis {
  fromMs: number;
  nowMs: number;
  toMs: number;
  width: number;
}

export const xAt = ({ fromMs, toMs, width }: Axis, atMs: number): number =>
  Math.round(((atMs - fromMs) / (toMs - fromMs)) * width * 10) / 10;

interface Props {
  state: State;
  history: History | undefined;
  /** The section above, whose runs join these at the station between. */
  above: History | undefined;
  axis: Axis;
  top: number;
  height: number;
  /** Lines that run the same way do not cross, so a band names the trains of one direction. */
  names: Direction | 'both' | undefined;
}

const LONGEST_HALT_MS = 3 * 3_600_000;
const NOTHING: History = { runs: [], blockages: [], stops: new Map(), onWrongLine: new Set() };

/** The time for which a train stood at the band's top station, between this run and its other. */
function haltOf(run: Run, above: readonly Run[]): [number, number] | undefined {
  for (const other of above.filter(
    ({ train, direction }) => train === run.train && direction === run.direction,
  )) {
    const [earlier, later] = run.direction === 'up' ? [other, run] : [run, other];
    if (earlier.hasReturned) continue;
    const haltMs = later.leftMs - (earlier.endedMs ?? Infinity);
    if (haltMs > 0 && haltMs < LONGEST_HALT_MS) return [later.leftMs - haltMs, later.leftMs];
  }
  return undefined;
}

/** The least room for a train's number: along its line, and beside the next. */
export const NAME_ROOM = { along: 32, beside: 13 };

/** Running and wrong-line trains first, and then as many others as have room. */
function runsToName(
  runs: readonly Run[],
  names: Props['names'],
  axis: Axis,
  height: number,
): Run[] {
  if (height < NAME_ROOM.along) return [];
  const isNotable = ({ wrongLine, endedMs, stop }: Run): boolean =>
    wrongLine || endedMs === undefined || stop !== undefined;
  const usual = runs.filter(
    (run) => !isNotable(run) && (names === 'both' || names === run.direction),
  );
  const named: Run[] = [];
  for (const run of [...runs.filter(isNotable), ...usual]) {
    const gapTo = (other: Run): number => Math.abs(xAt(axis, other.leftMs) - xAt(axis, run.leftMs));
    if (named.every((other) => gapTo(other) >= NAME_ROOM.beside)) named.push(run);
  }
  return named;
}

/** One section's strip of the chart. It is drawn again only when that section, or the time, changes. */
export const Band = memo(function Band(props: Props): ReactNode {
  const { state, history = NOTHING, above = NOTHING, axis, top, height, names } = props;
  useLanguage();
  const { id, from, to } = state.layout;
  const { runs, blockages } = withOpen(history, state);
  const x = (atMs: number): number => xAt(axis, atMs);
  const yAt = (km: number): number =>
    Math.min(1, Math.max(0, (km - from.km) / (to.km - from.km || 1))) * height;

  const named = runsToName(runs, names, axis, height);

  function draw(run: Run): ReactNode {
    const { train, direction, wrongLine, endedMs } = run;
    const trace = traceOf(run, state.layout, axis.nowMs);
    if (trace.every(([atMs]) => atMs < axis.fromMs)) return null;
    const place = ([atMs, share]: Point): [number, number] => [
      x(atMs),
      (direction === 'up' ? share : 1 - share) * height,
    ];
    // Its number goes along the first leg.
    const [[startX, startY], [endX, endY]] = [place(trace[0]), place(trace[1])];
    const [middleX, middleY] = [(startX + endX) / 2, (startY + endY) / 2];
    const halt = haltOf(run, above.runs);
    const way = trace.map((point) => place(point).join(' ')).join('L');
    const degrees = (Math.atan2(endY - startY, endX - startX) * 180) / Math.PI;
    const look = `run ${direction} ${endedMs ? '' : 'running'} ${wrongLine ? 'wrong-line' : ''}`;
    return (
      <g key={run.run} className={look} data-train={train}>
        <path d={`M${way}${halt ? `M${x(halt[0])} 0H${x(halt[1])}` : ''}`}>
          <title>{train}</title>
        </path>
        {wrongLine && <path className="mark" d={`M${middleX} ${middleY - 5}l5 5-5 5-5-5z`} />}
        {named.includes(run) && (
          <text
            y={wrongLine ? -7 : -3}
            transform={`translate(${middleX} ${middleY}) rotate(${degrees.toFixed(0)})`}
          >
            {train.slice(0, 10)}
          </text>
        )}
      </g>
    );
  }

  return (
    <g transform={`translate(0 ${top})`} data-band={id}>
      {blockages.map(({ line, km, toKm, fromMs, toMs }) => {
        const [startX, endX] = [Math.max(0, x(fromMs)), x(toMs ?? axis.nowMs)];
        if (endX < 0) return null;
        return (
          <g key={`${line} ${km} ${fromMs}`} className="blockage">
            <rect x={startX} width={Math.max(3, endX - startX)} height={height}>
              <title>{lineName(line)}</title>
            </rect>
            <path
              d={`M${startX} ${yAt(km)}H${Math.max(startX + 3, endX)}M${startX} ${yAt(toKm ?? km)}H${endX}`}
            />
          </g>
        );
      })}
      {runs.map(draw)}
    </g>
  );
});
