/** The track of a section, or of a whole stretch, drawn from confirmed state alone. */
import type { ReactNode } from 'react';
import { isNormal, isStretch, type Gate, type Post, type State } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { Chips } from './Chips.js';
import { frameOf, LEFT, RIGHT, TOP, WIDTH, xOf, type Frame } from './frame.js';
import { standingsOf, type Standing } from './lines.js';
import { Masts, mastsOf } from './Masts.js';
import { scaleOf } from './scale.js';
import type { Scene } from './scene.js';
import { directionName, lineName, sectionName, workingsOf } from './words.js';
import './section.css';

/** What has failed along the whole of a line. */
function failureOn({ working, equipment }: State, { line }: Standing): string | undefined {
  const names = { line: lineName(line) };
  if (working.failure?.method === 'signal-failure') return t('equipment.signals', names);
  return equipment.axleCounters.includes(line) ? t('equipment.axle-counter', names) : undefined;
}

function Track({ state, standing, y }: { state: State; standing: Standing; y: number }): ReactNode {
  const { line, directions, use } = standing;
  const failure = failureOn(state, standing);
  return (
    <g className={`track ${use} ${failure ? 'failed' : ''}`}>
      {failure && <path className="halo" d={`M${LEFT} ${y}H${RIGHT}`} />}
      <path className="rail" d={`M${LEFT} ${y}H${RIGHT}`} />
      {directions.flatMap((direction) => {
        const way = direction === 'up' ? 1 : -1;
        const shares = directions.length > 1 ? [0.5 + way * 0.42] : [0.08, 0.92];
        return shares.map((share) => (
          <path
            key={direction + String(share)}
            className="arrow"
            d={`M${xOf(share) + way * 9} ${y}l${-way * 16} -9v18z`}
          />
        ));
      })}
      <text x={LEFT + 10} y={y - 19}>
        {failure ?? lineName(line)}
      </text>
    </g>
  );
}

function Crossing({ gate, x, bottom }: { gate: Gate; x: number; bottom: number }): ReactNode {
  const isClosed = gate.reported === 'closed';
  const isAmiss = gate.defective || gate.unreachable;
  return (
    <g className={`crossing ${isAmiss ? 'amiss' : ''}`}>
      <path className="road" d={`M${x} ${TOP - 34}V${bottom + 30}`} />
      {[TOP - 24, bottom + 21].map((y) => (
        <path
          key={y}
          className={`boom ${isClosed ? 'closed' : ''}`}
          d={`M${x - 12} ${y}${isClosed ? 'h24' : 'l8 -12'}`}
        />
      ))}
      <text x={x} y={bottom + 47}>
        {isAmiss && '! '}
        {gate.id}
      </text>
    </g>
  );
}

function Stations({ state, frame, post }: { state: State; frame: Frame; post?: Post }): ReactNode {
  const { layout, equipment } = state;
  const { bottom, parts, xIn } = frame;
  const ends = [layout.from, layout.to].map(({ code, km }, end) => {
    const x = end === 0 ? LEFT / 2 + 1 : WIDTH - LEFT / 2 - 1;
    const isOwn = post === `sm:${code}`;
    const lacksInstrument = equipment.disconnections.some(
      ({ station, signal }) => station === code && signal === null,
    );
    return (
      <g key={code} className={`station ${isOwn ? 'own' : ''} ${lacksInstrument ? 'amiss' : ''}`}>
        <rect x={x - 30} y={TOP - 26} width={60} height={bottom - TOP + 52} rx={6} />
        <text className="code" x={x} y={(TOP + bottom) / 2 + (isOwn ? -2 : 6)}>
          {lacksInstrument && '! '}
          {code}
        </text>
        {isOwn && (
          <text className="you" x={x} y={(TOP + bottom) / 2 + 16}>
            {t('you')}
          </text>
        )}
        <text x={x} y={bottom + 47}>
          {t('km', { km })}
        </text>
      </g>
    );
  });
  const between = parts.slice(1).map((part) => (
    <g key={part.layout.id} className="station between">
      <path d={`M${xIn(part, 0)} ${TOP - 14}V${bottom + 26}`} />
      <text className="code" x={xIn(part, 0)} y={bottom + 47}>
        {part.layout.from.code}
      </text>
    </g>
  ));
  return [...ends, ...between];
}

const cross = (x: number, y: number): string => `M${x - 5} ${y - 5}l10 10m0 -10l-10 10`;

/** SR 6.02.1(4): one that is elsewhere in the stretch is drawn hollow, at the end that it lies beyond. */
function Obstructions({ view, frame }: { view: Scene; frame: Frame }): ReactNode {
  const { parts, xAtKm, yOf } = frame;
  const sections = view.stretch?.sections ?? parts;
  const own = sections.indexOf(view.state);
  return sections.flatMap((part, index) =>
    part.blocks.map(({ seq, line, km, toKm }) => {
      const isHere = parts.includes(part);
      const beyond = xOf(index < own ? 0.25 : 0.9);
      const [x, toX] = isHere ? [xAtKm(part, km), xAtKm(part, toKm ?? km)] : [beyond, beyond];
      const y = yOf(line);
      // The line's own name is written at the left.
      const isNearName = x < xOf(0.35);
      return (
        <g key={`${index} ${seq}`} className={`obstruction ${isHere ? '' : 'elsewhere'}`}>
          <path className="extent" d={`M${x} ${y}H${toX}`} />
          <circle cx={x} cy={y} r={13} />
          <path d={cross(x, y)} />
          <text
            x={isNearName ? Math.max(x - 13, xOf(0.24)) : x}
            y={y - 18}
            className={isNearName ? 'after-name' : ''}
          >
            {!isHere && index < own && '← '}
            {t('km', { km })}
            {!isHere && index > own && ' →'}
          </text>
        </g>
      );
    }),
  );
}

export function Diagram({ view, post }: { view: Scene; post?: Post }): ReactNode {
  const { state } = view;
  const { layout, gates } = state;
  const standings = standingsOf(isStretch(layout) ? view.worked : state);
  const frame = frameOf(view);
  const { bottom, yOf } = frame;
  const scale = scaleOf(layout);
  const masts = mastsOf(state, frame);
  const top = masts.some(({ direction }) => direction === 'up') ? -6 : 12;
  const foot = bottom + (masts.some(({ direction }) => direction === 'down') ? 78 : 56);
  const summary = [
    sectionName(layout),
    ...(isNormal(state) ? [t('method.normal')] : workingsOf(state)),
    ...standings.map(({ line, directions }) =>
      [lineName(line), ...directions.map(directionName)].join(' '),
    ),
  ];
  return (
    <svg
      className="diagram picture"
      viewBox={`0 ${top} ${WIDTH} ${foot - top}`}
      role="img"
      aria-label={summary.join('. ')}
    >
      {layout.gates.map(({ id, km }) => {
        const gate = gates.find((each) => each.id === id);
        return gate && <Crossing key={id} gate={gate} x={xOf(scale(km))} bottom={bottom} />;
      })}
      <Masts masts={masts} bottom={bottom} />
      {standings.map((standing) => (
        <Track key={standing.line} state={state} standing={standing} y={yOf(standing.line)} />
      ))}
      <Stations state={state} frame={frame} post={post} />
      <Obstructions view={view} frame={frame} />
      <Chips view={view} frame={frame} />
    </svg>
  );
}
