/** A section's track, drawn from confirmed state alone: a train is shown by its step, never by a guess. */
import type { ReactNode } from 'react';
import { isNormal, type Gate, type Post, type State, type Train } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { standingsOf, type Standing } from './lines.js';
import { scaleOf } from './scale.js';
import { directionName, lineName, sectionName, workingsOf } from './words.js';
import './section.css';

const WIDTH = 560;
const [LEFT, RIGHT] = [62, WIDTH - 62];
const [TOP, PITCH] = [52, 50];
const CHIP = { width: 88, height: 26 };

const CLEARANCE = CHIP.width / 2 + 18;

const xOf = (share: number): number => LEFT + share * (RIGHT - LEFT);

function Track({ standing, y }: { standing: Standing; y: number }): ReactNode {
  const { line, directions, use } = standing;
  return (
    <g className={`track ${use}`}>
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
      <text x={LEFT + 8} y={y - 19}>
        {lineName(line)}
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

/** At its own end until it leaves, at the far end once admitted, and between them in order of leaving. */
function shareOf(train: Train, trains: readonly Train[]): number {
  const running = trains
    .filter(({ line, step }) => line === train.line && step === 'departed')
    .sort((one, other) => (other.departure?.seq ?? 0) - (one.departure?.seq ?? 0));
  const place = running.indexOf(train) + 1;
  const along = place > 0 ? place / (running.length + 1) : train.departure ? 0.89 : 0.11;
  return train.direction === 'up' ? along : 1 - along;
}

function Chip({ train, x, y }: { train: Train; x: number; y: number }): ReactNode {
  const { width, height } = CHIP;
  const way = train.direction === 'up' ? 1 : -1;
  const look = train.departure ? 'running' : train.spoiled ? 'spoiled' : train.step;
  const name = train.train.length > 8 ? `${train.train.slice(0, 7)}…` : train.train;
  return (
    <g className={`chip ${look} ${train.wrongLine ? 'wrong-line' : ''}`}>
      <path
        d={`M${x - (way * width) / 2} ${y - height / 2}h${way * (width - 12)}l${way * 12} ${height / 2}l${-way * 12} ${height / 2}h${-way * (width - 12)}z`}
      />
      <text x={x - way * 4} y={y + 5.5}>
        {name}
      </text>
    </g>
  );
}

export function Diagram({ state, post }: { state: State; post?: Post }): ReactNode {
  const { layout, trains, blocks, gates } = state;
  const standings = standingsOf(state);
  const yOf = (line: string): number =>
    TOP + PITCH * standings.findIndex((each) => each.line === line);
  const bottom = TOP + PITCH * (standings.length - 1);
  const scale = scaleOf(layout);
  const xAtKm = (km: number): number => xOf(Math.min(0.93, Math.max(0.07, scale(km))));
  /** A train's place is only a sign of its step, so it gives way to an obstruction. */
  function xOfTrain(train: Train): number {
    const x = xOf(shareOf(train, trains));
    const hidden = blocks.find(
      ({ line, km }) => line === train.line && Math.abs(xAtKm(km) - x) < CLEARANCE,
    );
    if (!hidden) return x;
    const back = train.direction === 'up' ? -CLEARANCE : CLEARANCE;
    const behind = xAtKm(hidden.km) + back;
    return Math.min(behind - LEFT, RIGHT - behind) >= CHIP.width / 2 ? behind : behind - 2 * back;
  }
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
      viewBox={`0 12 ${WIDTH} ${bottom + 44}`}
      role="img"
      aria-label={summary.join('. ')}
    >
      {layout.gates.map(({ id, km }) => {
        const gate = gates.find((each) => each.id === id);
        return gate && <Crossing key={id} gate={gate} x={xOf(scale(km))} bottom={bottom} />;
      })}
      {standings.map((standing) => (
        <Track key={standing.line} standing={standing} y={yOf(standing.line)} />
      ))}
      {[layout.from, layout.to].map(({ code, km }, end) => {
        const x = end === 0 ? LEFT / 2 + 1 : WIDTH - LEFT / 2 - 1;
        const isOwn = post === `sm:${code}`;
        return (
          <g key={code} className={`station ${isOwn ? 'own' : ''}`}>
            <rect x={x - 30} y={TOP - 26} width={60} height={bottom - TOP + 52} rx={6} />
            <text className="code" x={x} y={(TOP + bottom) / 2 + (isOwn ? -2 : 6)}>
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
      })}
      {blocks.map(({ seq, line, km, toKm }) => {
        const [x, toX, y] = [xAtKm(km), xAtKm(toKm ?? km), yOf(line)];
        return (
          <g key={seq} className="obstruction">
            <path className="extent" d={`M${x} ${y}H${toX}`} />
            <circle cx={x} cy={y} r={13} />
            <path d={`M${x - 5} ${y - 5}l10 10m0 -10l-10 10`} />
            <text x={x} y={y - 18}>
              {t('km', { km })}
            </text>
          </g>
        );
      })}
      {trains.map((train) => (
        <Chip key={train.run} train={train} x={xOfTrain(train)} y={yOf(train.line)} />
      ))}
    </svg>
  );
}
