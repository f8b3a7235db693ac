/** How a stretch stands, for any screen that shows it or one of its sections. */
import {
  despatcherOf,
  flowOf,
  mastersOf,
  placeOf,
  receiverOf,
  standingIn,
  unsettledIn,
  usualLine,
  type Direction,
  type Line,
  type Post,
  type State,
  type StretchView,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { postName, stationOf } from './words.js';

/** A stretch is of no concern while its sections are worked each by itself. */
export const matters = ({ whole, sections }: StretchView): boolean =>
  whole.danger !== null ||
  whole.messages.length + whole.working.sanctions.length > 0 ||
  [whole, ...sections].some(({ blocks, working }) => blocks.length > 0 || working.tsl !== null);

/** Who must act for a register to change its working: whoever has a proposal to answer, or either SM. */
export function awaitedIn({ messages, layout }: State): Post[] {
  const proposal = messages.find(({ type }) => type === 'working.propose');
  return proposal ? [proposal.data.to] : mastersOf(layout);
}

/** Its own layout names only its two ends. */
export function postIn(post: Post, { whole, sections }: StretchView): string {
  const own = sections.find(({ layout }) => mastersOf(layout).includes(post));
  return postName(post, (own ?? whole).layout);
}

export function flowText({ whole }: StretchView): string | undefined {
  const { layout } = whole;
  const flow = flowOf(whole);
  if (!flow) return undefined;
  const from = stationOf(despatcherOf(layout, flow), layout);
  return t('stretch.flow', { from, to: stationOf(receiverOf(layout, flow), layout) });
}

export function unsettledText(stretch: StretchView): string | undefined {
  const sections = unsettledIn(stretch).map(({ layout }) => layout.id);
  return sections.length > 0
    ? t('stretch.unsettled', { sections: sections.join(', ') })
    : undefined;
}

export interface Halted {
  train: string;
  line: Line;
  direction: Direction;
  station: string;
  /** The section that it has yet to run through. */
  before: State;
}

/** The trains that stand at the stations in between, and are open in no section. */
export const haltedIn = (stretch: StretchView): Halted[] =>
  standingIn(stretch).flatMap(({ train, line, direction, master }) => {
    const before = stretch.sections.find(
      ({ layout }) => despatcherOf(layout, direction) === master,
    );
    if (!before || before.trains.some((each) => each.train === train)) return [];
    const station = placeOf(master);
    return { train, line: line ?? usualLine(before.layout, direction), direction, station, before };
  });
