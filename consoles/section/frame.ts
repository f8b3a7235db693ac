/** The measures of a track diagram, and where each km and line falls in it. */
import { isStretch, linesOf, type State } from '../../protocol/index.js';
import { scaleOf } from './scale.js';
import type { Scene } from './scene.js';

export const WIDTH = 560;
export const [LEFT, RIGHT] = [62, WIDTH - 62];
export const TOP = 52;
const PITCH = 50;

export const xOf = (share: number): number => LEFT + share * (RIGHT - LEFT);

export interface Frame {
  /** The sections that it draws, side by side and equally wide: one, or those of a stretch. */
  parts: readonly State[];
  bottom: number;
  yOf: (line: string) => number;
  xIn: (part: State, share: number) => number;
  /** Kept clear of the stations. */
  xAtKm: (part: State, km: number) => number;
}

export function frameOf({ state, stretch }: Scene): Frame {
  const lines: readonly string[] = linesOf(state.layout);
  const parts = stretch && isStretch(state.layout) ? stretch.sections : [state];
  const xIn = (part: State, share: number): number =>
    xOf((parts.indexOf(part) + share) / parts.length);
  return {
    parts,
    bottom: TOP + PITCH * (lines.length - 1),
    yOf: (line) => TOP + PITCH * lines.indexOf(line),
    xIn,
    xAtKm: (part, km) => xIn(part, Math.min(0.93, Math.max(0.07, scaleOf(part.layout)(km)))),
  };
}
