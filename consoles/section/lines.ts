/** How each line of a section stands, for any picture of it. */
import {
  linesOf,
  opposite,
  usualDirection,
  type Direction,
  type Line,
  type State,
} from '../../protocol/index.js';

export interface Standing {
  line: Line;
  /** The ways that trains may be sent over it now. */
  directions: Direction[];
  use: 'usual' | 'single' | 'blocked' | 'idle';
}

export const standingsOf = ({ layout, working: { tsl }, blocks }: State): Standing[] =>
  linesOf(layout).map((line) => {
    const usual = usualDirection(line);
    if (blocks.some((block) => block.line === line))
      return { line, directions: [], use: 'blocked' };
    if (!tsl)
      return { line, directions: line === 'single' ? ['up', 'down'] : [usual], use: 'usual' };
    if (tsl.line !== line) return { line, directions: [], use: 'idle' };
    return {
      line,
      directions: [tsl.phase === 'right-line' ? usual : opposite(usual)],
      use: 'single',
    };
  });
