/** Where each section lies down the chart. */
import type { Direction } from '../../protocol/index.js';
import type { SectionView } from '../session/view.js';
import { NAME_ROOM } from './Band.js';

interface Placed {
  view: SectionView;
  above: string | undefined;
  top: number;
  height: number;
  names: Direction | 'both' | undefined;
}

const MARGIN = 12;
const ROUTE_GAP = 26;

/** The shortest section keeps room for its stations' names, and a short board fills its panel. */
const LEAST_HEIGHT = 17;
const MOST_PIXELS_A_KM = 40;

/** How far the eye must follow a line to find its number. */
const NAMES_APART = 240;

const lengthOf = ({ state: { layout } }: SectionView): number =>
  Math.abs(layout.to.km - layout.from.km);

export function bandsOf(
  routes: SectionView[][],
  room: number,
): { bands: Placed[]; height: number } {
  const lengths = routes.flat().map(lengthOf);
  const free = room - 2 * MARGIN - ROUTE_GAP * (routes.length - 1);
  const filling = free / lengths.reduce((sum, km) => sum + km, 0);
  const perKm = Math.min(MOST_PIXELS_A_KM, Math.max(filling, LEAST_HEIGHT / Math.min(...lengths)));
  const bands: Placed[] = [];
  let top = MARGIN - ROUTE_GAP;
  for (const route of routes) {
    top += ROUTE_GAP;
    const namedAt = { up: -Infinity, down: -Infinity };
    for (const [index, view] of route.entries()) {
      const height = Math.max(LEAST_HEIGHT, Math.floor(lengthOf(view) * perKm));
      const due = (['up', 'down'] as const).find((way) => top - namedAt[way] > NAMES_APART);
      const way = height >= NAME_ROOM.along ? due : undefined;
      if (way) namedAt[way] = top;
      bands.push({
        view,
        above: route[index - 1]?.id,
        top,
        height,
        names: route.length > 1 ? way : 'both',
      });
      top += height;
    }
  }
  return { bands, height: top + MARGIN };
}
