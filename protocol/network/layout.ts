/** The geometry of a section, and who works it. */
import type { Layout } from '../schemas/network.js';
import type { Direction, Line, Post } from '../schemas/primitives.js';

export type Role = 'sm' | 'gate' | 'controller' | 'inspector';

export const roleOf = (post: Post): Role => post.slice(0, post.indexOf(':')) as Role;

/** The station, gate or board of a post. */
export const placeOf = (post: Post): string => post.slice(post.indexOf(':') + 1);

export const gatemanOf = (gate: string): Post => `gate:${gate}`;
export const masterOf = ({ station }: { station: string }): Post => `sm:${station}`;
export const controllerOf = (layout: Layout): Post => `controller:${layout.board}`;
export const inspectorOf = (layout: Layout): Post => `inspector:${layout.board}`;

export const opposite = (direction: Direction): Direction => (direction === 'up' ? 'down' : 'up');

export const despatcherOf = (layout: Layout, direction: Direction): Post =>
  `sm:${(direction === 'up' ? layout.from : layout.to).code}`;

export const receiverOf = (layout: Layout, direction: Direction): Post =>
  despatcherOf(layout, opposite(direction));

/** The direction of the trains that this SM despatches. */
export const directionFrom = (layout: Layout, master: Post): Direction =>
  placeOf(master) === layout.from.code ? 'up' : 'down';

export const otherEnd = (layout: Layout, master: Post): Post =>
  receiverOf(layout, directionFrom(layout, master));

export const mastersOf = (layout: Layout): Post[] => [
  despatcherOf(layout, 'up'),
  despatcherOf(layout, 'down'),
];

/** The posts at which someone must take duty. */
export const dutyPostsOf = (layout: Layout): Post[] => [
  ...mastersOf(layout),
  ...layout.gates.map((gate) => gatemanOf(gate.id)),
];

export const membersOf = (layout: Layout): Post[] => [
  ...dutyPostsOf(layout),
  controllerOf(layout),
  inspectorOf(layout),
];

const LINES: Record<Layout['lines'], readonly Line[]> = {
  single: ['single'],
  double: ['up', 'down'],
  quadruple: ['up-local', 'down-local', 'up-through', 'down-through'],
};

export const linesOf = (layout: Pick<Layout, 'lines'>): readonly Line[] => LINES[layout.lines];

export const usualLine = (layout: Layout, direction: Direction): Line =>
  layout.lines === 'single' ? 'single' : direction;

/** The direction that a line of a double or quadruple section normally carries. */
export const usualDirection = (line: Line): Direction => (line.startsWith('up') ? 'up' : 'down');

export const isWrongLine = (line: Line, direction: Direction): boolean =>
  line !== 'single' && usualDirection(line) !== direction;

export const isBetween = (km: number, one: number, other: number): boolean =>
  km >= Math.min(one, other) && km <= Math.max(one, other);

/** Gives how far a km lies beyond the station that despatches trains in this direction. */
export function alongFrom({ from, to }: Layout, direction: Direction): (km: number) => number {
  const [start, end] = direction === 'up' ? [from.km, to.km] : [to.km, from.km];
  return (km) => (end >= start ? km - start : start - km);
}

/** Whether this is the register of a stretch of sections, and not of one of them. */
export const isStretch = ({ id, stretch }: Layout): boolean => stretch?.id === id;

/** The other registers that a decision in this one reads: its stretch's, and those of its sections. */
export const registersBeside = ({ id, stretch }: Layout): string[] =>
  stretch ? [stretch.id, ...stretch.sections].filter((each) => each !== id) : [];
