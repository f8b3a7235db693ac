/** A failed axle counter is reset once it is mended and its line is clear. */
import { linesOf, type Line } from '../../../protocol/index.js';
import { attempt, firstOf, leads, mayPropose, type Desk, type Habit } from '../desk.js';
import { REASONS } from '../mishaps.js';

export const reportAxleCounter: Habit = (desk) => {
  const { layout, mishaps } = desk.ground;
  const [line] = linesOf(layout);
  if (!line || !mishaps.unreported.has('axle-counter') || !leads(desk)) return undefined;
  return attempt(desk, { type: 'axle-counter.failed', line }, { reason: REASONS['axle-counter'] });
};

const linesToReset = ({ section, ground, nowMs }: Desk): Line[] =>
  section.state.equipment.axleCounters.filter((line) => ground.isAxleCounterMended(line, nowMs));

export const awaitsReset = (desk: Desk): boolean => linesToReset(desk).length > 0;

export const resetAxleCounter: Habit = (desk) =>
  firstOf(linesToReset(desk), (line) =>
    leads(desk) && mayPropose(desk)
      ? attempt(desk, { type: 'axle-counter.reset', line })
      : undefined,
  );
