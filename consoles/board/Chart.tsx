import { useLayoutEffect, useMemo, useRef, useState, type ReactNode, type RefObject } from 'react';
import { t } from '../i18n/index.js';
import { useKept, useNow } from '../session/context.js';
import { isLive, type SectionView } from '../session/view.js';
import { clockTime, offsetMs } from '../ui/clock.js';
import { Band, xAt, type Axis } from './Band.js';
import { bandsOf } from './bands.js';
import { useHistories } from './histories.js';
import './chart.css';

const MINUTE_MS = 60_000;
const SPANS_HOURS = [8, 2, 0.5];
const GUTTER = 92;

function useSize(): [RefObject<HTMLDivElement | null>, number, number] {
  const box = useRef<HTMLDivElement>(null);
  const [[width, height], setSize] = useState([0, 0]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([seen]) => {
      if (seen) setSize([Math.floor(seen.contentRect.width), Math.floor(seen.contentRect.height)]);
    });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return [box, width, height];
}

/** Every ten minutes of the network's own clock. */
function ticksOf({ fromMs, toMs }: Axis, timeZone: string): { atMs: number; time: string }[] {
  const stepMs = 10 * MINUTE_MS;
  const offset = offsetMs(fromMs, timeZone);
  const firstMs = Math.ceil((fromMs + offset) / stepMs) * stepMs - offset;
  return Array.from({ length: Math.ceil((toMs - firstMs) / stepMs) }, (_, index) => {
    const atMs = firstMs + index * stepMs;
    return { atMs, time: clockTime(atMs, timeZone) };
  });
}

const LEGEND = ['reported', 'running', 'wrong-line', 'blockage'] as const;

const Legend = (): ReactNode => (
  <ul className="row legend small">
    {LEGEND.map((kind) => (
      <li key={kind}>
        <svg width={28} height={12} aria-hidden="true">
          <g className={kind === 'blockage' ? kind : `run ${kind}`}>
            {kind === 'blockage' ? <rect width={28} height={12} /> : <path d="M0 6H28" />}
            {kind === 'wrong-line' && <path className="mark" d="M14 1l5 5-5 5-5-5z" />}
          </g>
        </svg>{' '}
        {t(`chart.${kind}`)}
      </li>
    ))}
  </ul>
);

/** The control chart: time across, and stations down the page by distance. */
export function Chart({
  routes,
  timeZone,
}: {
  routes: SectionView[][];
  timeZone: string;
}): ReactNode {
  const histories = useHistories();
  const [hours = 8, setHours] = useKept<number>('chart hours');
  const nowMs = useNow(hours < 1 ? 3000 : 15_000);
  const [box, boxWidth, boxHeight] = useSize();
  const width = Math.max(300, boxWidth - GUTTER);
  const axis = useMemo((): Axis => {
    const spanMs = hours * 60 * MINUTE_MS;
    const toMs = nowMs + Math.max(spanMs / 16, 10 * MINUTE_MS);
    return { fromMs: toMs - spanMs, nowMs, toMs, width };
  }, [hours, nowMs, width]);
  const ticks = useMemo(() => ticksOf(axis, timeZone), [axis, timeZone]);
  const { bands, height } = bandsOf(routes, boxHeight - 24);
  const stations = bands.flatMap(({ view: { id, state }, above, top, height }) => [
    ...(above ? [] : [{ ...state.layout.from, y: top, key: `${id} from` }]),
    { ...state.layout.to, y: top + height, key: id },
  ]);
  const rules = (isHour: boolean): string =>
    ticks
      .filter(({ time }) => time.endsWith(':00') === isHour)
      .map(({ atMs }) => `M${xAt(axis, atMs)} 0V${height}`)
      .join('');
  const isWhole = bands.every(({ view }) => histories[view.id]?.isWhole);

  return (
    <section className="card chart" aria-label={t('chart')} aria-busy={!isWhole}>
      <header className="row">
        <h2>{t('chart')}</h2>
        {!isWhole && (
          <span className="tag caution">
            {t(bands.every(({ view }) => isLive(view)) ? 'chart.reading' : 'unread')}
          </span>
        )}
        <Legend />
        {SPANS_HOURS.map((span) => (
          <button
            key={span}
            type="button"
            className={`button compact ${span === hours ? 'primary' : ''}`}
            aria-pressed={span === hours}
            onClick={() => setHours(span)}
          >
            {span < 1
              ? t('chart.minutes', { minutes: span * 60 })
              : t('chart.hours', { hours: span })}
          </button>
        ))}
      </header>
      <div
        ref={box}
        className="sheet-of-chart picture"
        tabIndex={0}
        role="img"
        aria-label={t('chart.described')}
      >
        <svg className="hours" width={GUTTER + width} height={22}>
          {ticks
            .filter(
              ({ time }) =>
                hours < 1 || time.endsWith(':00') || (hours < 8 && time.endsWith(':30')),
            )
            .map(({ atMs, time }) => (
              <text key={atMs} x={GUTTER + xAt(axis, atMs)} y={15}>
                {time}
              </text>
            ))}
        </svg>
        <svg width={GUTTER + width} height={height}>
          <pattern
            id="hatch"
            width={6}
            height={6}
            patternUnits="userSpaceOnUse"
            patternTransform="rotate(45)"
          >
            <path d="M3 0V6" />
          </pattern>
          {stations.map(({ key, code, name, km, y }) => (
            <text key={key} className="stop" x={8} y={y + 4}>
              <title>{name}</title>
              {code}
              <tspan x={GUTTER - 6}>{km}</tspan>
            </text>
          ))}
          <svg x={GUTTER} width={width} height={height}>
            <path className="minutes" d={rules(false)} />
            <path
              className="rules"
              d={rules(true) + stations.map(({ y }) => `M0 ${y + 0.5}H${width}`).join('')}
            />
            {bands.map(({ view: { id, state }, above, ...place }) => (
              <Band
                key={id}
                state={state}
                history={histories[id]}
                above={histories[above ?? '']}
                axis={axis}
                {...place}
              />
            ))}
            <path className="now" d={`M${xAt(axis, nowMs)} 0V${height}`} />
          </svg>
        </svg>
      </div>
    </section>
  );
}
