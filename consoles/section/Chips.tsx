/** The trains of a track diagram. A train is shown by its step and its reports, never by a guess. */
import type { ReactNode } from 'react';
import {
  isStretch,
  opposite,
  type Direction,
  type State,
  type Train,
} from '../../protocol/index.js';
import { LEFT, RIGHT, type Frame } from './frame.js';
import { shareOf, spread } from './places.js';
import type { Scene } from './scene.js';
import { haltedIn } from './stretch.js';

const [WIDTH, HEIGHT] = [88, 26];
const CLEARANCE = WIDTH / 2 + 18;

interface Placed {
  key: string;
  train: string;
  line: string;
  /** The way that it points. One that cannot move points neither way. */
  heading: Direction | undefined;
  look: string;
  x: number;
}

function Chip({ train, heading, look, x, y }: Omit<Placed, 'key'> & { y: number }): ReactNode {
  const way = heading === 'down' ? -1 : 1;
  const nose = heading ? 12 : 0;
  const name = train.length > 8 ? `${train.slice(0, 7)}…` : train;
  return (
    <g className={`chip ${look}`} data-chip={train}>
      <path
        d={`M${x - (way * WIDTH) / 2} ${y - HEIGHT / 2}h${way * (WIDTH - nose)}l${way * nose} ${HEIGHT / 2}l${-way * nose} ${HEIGHT / 2}h${-way * (WIDTH - nose)}z`}
      />
      <text x={x - (way * nose) / 3} y={y + 5.5}>
        {!heading && '! '}
        {name}
      </text>
    </g>
  );
}

/** A train's place is only a sign of its step, so it gives way to an obstruction. */
function xOfTrain(train: Train, part: State, { xIn, xAtKm }: Frame): number {
  const x = xIn(part, shareOf(train, part));
  const hidden = part.blocks.find(
    ({ line, km }) => line === train.line && Math.abs(xAtKm(part, km) - x) < CLEARANCE,
  );
  if (!hidden) return x;
  const back = train.direction === 'up' ? -CLEARANCE : CLEARANCE;
  const behind = xAtKm(part, hidden.km) + back;
  return Math.min(behind - LEFT, RIGHT - behind) >= WIDTH / 2 ? behind : behind - 2 * back;
}

function placed(train: Train, part: State, frame: Frame): Placed {
  const { run, line, direction, backing, disabled, departure, spoiled, step, wrongLine } = train;
  const isStopped = disabled !== null && !backing;
  const look = isStopped ? 'disabled' : departure ? 'running' : spoiled ? 'spoiled' : step;
  return {
    key: run,
    train: train.train,
    line,
    heading: isStopped ? undefined : backing ? opposite(direction) : direction,
    look: `${look} ${wrongLine || backing || train.mission ? 'wrong-line' : ''}`,
    x: xOfTrain(train, part, frame),
  };
}

export function Chips({ view, frame }: { view: Scene; frame: Frame }): ReactNode {
  const { state, stretch } = view;
  const halted = stretch && isStretch(state.layout) ? haltedIn(stretch) : [];
  const all = [
    ...frame.parts.flatMap((part) => part.trains.map((train) => placed(train, part, frame))),
    ...halted.map(({ train, line, direction, before }, index) => ({
      key: `${train} ${index}`,
      train,
      line,
      heading: direction,
      look: 'halted',
      x: frame.xIn(before, direction === 'up' ? 0 : 1),
    })),
  ].sort((one, other) => one.x - other.x);
  return state.lines.flatMap(({ line }) => {
    const here = all.filter((each) => each.line === line);
    const wanted = here.map(({ x }) => x);
    const xs = spread(wanted, WIDTH + 4, LEFT + WIDTH / 2 + 3, RIGHT - WIDTH / 2 - 3);
    return here.map(({ key, ...chip }, index) => (
      <Chip key={key} {...chip} x={xs[index] ?? chip.x} y={frame.yOf(line)} />
    ));
  });
}
