/** TSL over a stretch. Its ends propose as a section's do, and the engine tells each section to follow. */
import { despatcherOf, directionFrom, linesOf, preview } from '../../../protocol/index.js';
import type { Intent } from '../../../protocol/index.js';
import { attempt, firstOf, type Desk, type Habit } from '../desk.js';
import { turnOwedTo } from '../turns.js';

const type = 'working.propose';

/** Whether the ends of this section's stretch have a change to agree. */
export function isStretchChanging({ ground: { stretch }, railway }: Desk): boolean {
  if (!stretch) return false;
  const { state, layout, sections } = stretch;
  if (!state.working.tsl && sections.every((each) => each.state.blocks.length === 0)) return false;
  const changes: Intent<typeof type>[] = [
    { type, method: 'normal' },
    ...linesOf(layout).map((line) => ({ type, method: 'tsl', line }) as const),
  ];
  const options = { beside: (id: string) => railway.ground(id).state };
  return (
    turnOwedTo(stretch) !== undefined ||
    changes.some((change) => preview(state, despatcherOf(layout, 'up'), change, options).due)
  );
}

/** The trains that have come over the single line to this SM, and that the engine expects to go on. */
export const standingTrains = ({ offered }: Desk): string[] =>
  offered.flatMap(({ command }) => (command.type === 'train.stable' && command.train) || []);

/** One that is not among the trains ready to go has ended its run here. */
export const stableTrain: Habit = (desk) =>
  firstOf(standingTrains(desk), (train) => {
    const { waiting, layout } = desk.ground;
    if (waiting[directionFrom(layout, desk.post)].includes(train)) return undefined;
    return attempt(desk, { type: 'train.stable', train }, { reason: 'It is put in the siding' });
  });
