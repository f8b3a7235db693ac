/** The signals of a track diagram: an intermediate block signal always, any other only when amiss. */
import type { ReactNode } from 'react';
import {
  directionAt,
  type Direction,
  type SignalLayout,
  type State,
} from '../../protocol/index.js';
import { LEFT, RIGHT, TOP, WIDTH, type Frame } from './frame.js';
import { signalName } from './words.js';

/** How far a lamp stands from its line: above the diagram for up trains, and below it for down. */
const RISE = { up: -46, down: 66 };

/** One mast stands for all of a station's signals that face the same way. */
export interface Mast {
  direction: Direction;
  x: number;
  names: string[];
  look: 'sound' | 'amiss' | 'grave';
}

export function mastsOf(state: State, { xAtKm }: Frame): Mast[] {
  const { layout, equipment } = state;
  const masts = new Map<string, Mast>();
  const xOf = ({ kind, km, station }: SignalLayout): number =>
    kind === 'ibs' && km !== undefined
      ? xAtKm(state, km)
      : station === layout.from.code
        ? LEFT + 4
        : RIGHT - 4;
  for (const signal of layout.signals ?? []) {
    const { id, kind, number = id } = signal;
    const defect = equipment.defects.find((each) => each.signal === id);
    const overrun = equipment.overruns.find((each) => each.signal === id);
    if (!defect && !overrun && kind !== 'ibs') continue;
    const [direction, x] = [directionAt(layout, signal), xOf(signal)];
    const earlier = masts.get(`${direction} ${x}`);
    const isGrave = overrun ?? (defect?.fault === 'stuck-off' || earlier?.look === 'grave');
    const name = kind === 'ibs' ? signalName(id, layout) : number;
    masts.set(`${direction} ${x}`, {
      direction,
      x,
      names: [...(earlier?.names ?? []), overrun ? `${name}: ${overrun.train}` : name],
      look: isGrave ? 'grave' : defect ? 'amiss' : 'sound',
    });
  }
  return [...masts.values()];
}

export function Masts({ masts, bottom }: { masts: readonly Mast[]; bottom: number }): ReactNode {
  return masts.map(({ direction, x, names, look }) => {
    const foot = direction === 'up' ? TOP : bottom;
    const y = foot + RISE[direction];
    const isNamedLeft = x > WIDTH * 0.75;
    return (
      <g key={`${direction} ${x}`} className={`mast ${look}`}>
        <path d={`M${x} ${foot}V${y}`} />
        <circle cx={x} cy={y} r={9} />
        {look !== 'sound' && (
          <text className="sign" x={x} y={y + 5}>
            !
          </text>
        )}
        <text className={isNamedLeft ? 'end' : 'start'} x={x + (isNamedLeft ? -14 : 14)} y={y + 5}>
          {names.join(', ')}
        </text>
      </g>
    );
  });
}
