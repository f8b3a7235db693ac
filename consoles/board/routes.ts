import type { SectionView } from '../session/view.js';

/** The board's sections, joined end to end in the up direction. A branch is a route of its own. */
export function routesOf(views: readonly SectionView[]): SectionView[][] {
  const left = new Set(views);
  const ends = ({ state: { layout } }: SectionView): [string, string] => [
    layout.from.code,
    layout.to.code,
  ];
  const reached = new Set(views.map((view) => ends(view)[1]));
  const heads = views.filter((view) => !reached.has(ends(view)[0]));
  const routes: SectionView[][] = [];
  for (const head of [...heads, ...views]) {
    const route: SectionView[] = [];
    let next: SectionView | undefined = head;
    while (next && left.delete(next)) {
      route.push(next);
      const [, station]: string[] = ends(next);
      next = [...left].find((view) => ends(view)[0] === station);
    }
    if (route.length > 0) routes.push(route);
  }
  return routes;
}
