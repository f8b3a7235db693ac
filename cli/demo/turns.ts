import { despatcherOf, opposite, type Direction } from '../../protocol/index.js';
import { flowOf } from '../../protocol/procedures/stretch/view.js';
import type { Ground } from './ground.js';

/**
 * In TSL over a section or a stretch, the direction whose waiting trains should have the line next,
 * if it faces the other way.
 */
export function turnOwedTo({ state, sections, people }: Ground): Direction | undefined {
  const current = flowOf(state);
  if (!current) return undefined;
  const next = opposite(current);
  // A person sends trains, and asks for the line, in his own time.
  const isWaiting = (direction: Direction): boolean =>
    sections.some(({ waiting }) => waiting[direction].length > 0) &&
    !people.has(despatcherOf(state.layout, direction));
  const hasHadATurn = sections.some((section) =>
    section.state.lines.some(({ line, proven }) => line === state.working.tsl?.line && proven),
  );
  return isWaiting(next) && (hasHadATurn || !isWaiting(current)) ? next : undefined;
}
