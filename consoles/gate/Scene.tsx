import type { ReactNode } from 'react';
import type { Hold, State } from '../../protocol/index.js';
import { standingsOf } from '../section/lines.js';
import { lineName } from '../section/words.js';
import './scene.css';

export type Coming = Pick<Hold, 'direction' | 'line' | 'wrongLine'>;

const [WIDTH, TOP, PITCH] = [340, 52, 40];
const MIDDLE = WIDTH / 2;

interface Props {
  state: State;
  isClosed: boolean;
  trains?: readonly Coming[];
}

function Engine({ y, isUp }: { y: number; isUp: boolean }): ReactNode {
  return (
    <g transform={isUp ? `translate(6 ${y})` : `translate(${WIDTH - 6} ${y}) scale(-1 1)`}>
      <path className="engine" d="M0 -15h58q14 0 20 18v10H0z" />
      <path className="window" d="M8 -10h12v9H8zM26 -10h12v9H26zM46 -10h11q7 1 11 9H46z" />
      <path className="engine" d="M86 -6h22v-9l24 15-24 15v-9H86z" />
    </g>
  );
}

/** The crossing from above, with each train on its line and on the side that it comes from. */
export function Scene({ state, isClosed, trains = [] }: Props): ReactNode {
  const standings = standingsOf(state);
  const bottom = TOP + PITCH * (standings.length - 1);
  const { from, to } = state.layout;
  return (
    <svg className="scene picture" viewBox={`0 0 ${WIDTH} ${bottom + 38}`} aria-hidden="true">
      <path className="road" d={`M${MIDDLE} 0V${bottom + 38}`} />
      <text x={4} y={18}>
        ← {from.code}
      </text>
      <text x={WIDTH - 4} y={18} textAnchor="end">
        {to.code} →
      </text>
      {standings.map(({ line, use }, index) => {
        const y = TOP + PITCH * index;
        const here = trains.filter((train) => train.line === line);
        const isNamedLeft = here[0]?.direction === 'down';
        return (
          <g key={line}>
            <path className={`rail ${use}`} d={`M0 ${y}H${WIDTH}`} />
            <text
              className="line"
              x={isNamedLeft ? 4 : WIDTH - 4}
              y={y - 10}
              textAnchor={isNamedLeft ? 'start' : 'end'}
            >
              {use === 'blocked' && '× '}
              {lineName(line)}
            </text>
            {here.map(({ direction }, place) => (
              <Engine key={place} y={y} isUp={direction === 'up'} />
            ))}
          </g>
        );
      })}
      {[TOP - 26, bottom + 28].map((y) => (
        <g key={y} transform={`translate(${MIDDLE - 28} ${y}) rotate(${isClosed ? 0 : -70})`}>
          <path className="boom" d={`M0 0h${isClosed ? 56 : 22}`} />
          <path className="stripes" d={`M0 0h${isClosed ? 56 : 22}`} />
        </g>
      ))}
    </svg>
  );
}
