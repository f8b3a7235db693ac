/** From what is typed in the search form to what is asked of the server. */
import { westernDigits } from '../i18n/index.js';
import type { SectionView } from '../session/view.js';
import { midnightMs } from '../ui/clock.js';
import type { Search } from './finder.js';

export type Asked = Partial<Record<'section' | 'from' | 'to' | 'train' | 'post' | 'kind', string>>;

/** The register rounds a time up, so its day begins just after 23:59. */
const ROUNDING_MS = 59_999;

const startOf = (day: string, daysOn: number, timeZone: string): string =>
  new Date(midnightMs(day, daysOn, timeZone) - ROUNDING_MS).toISOString();

export function searchFor(
  { section, from, to, train = '', post }: Asked,
  views: readonly SectionView[],
  types?: readonly string[],
): Search {
  const timeZone = views[0]?.state.layout.timeZone ?? 'UTC';
  const typed = westernDigits(train).trim();
  return {
    sections: views.filter(({ id }) => !section || id === section).map((view) => view.section),
    query: {
      types,
      ...(from && { since: startOf(from, 0, timeZone) }),
      ...(to && { until: startOf(to, 1, timeZone) }),
      ...(typed && { train: typed }),
      ...(post && { post }),
    },
  };
}
