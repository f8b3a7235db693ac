import { directionFrom, isNormal, opposite, roleOf, type Direction } from '../../protocol/index.js';
import type { Ground } from './ground.js';
import { directionWanted } from './running.js';
import type { Railway } from './railway.js';

/** In thinking times. */
const LULL = 3;

/** A person at one end is sent trains. Otherwise the directions take turns. */
function directionFor({ layout, people, state }: Ground): Direction {
  const master = [...people].find((post) => roleOf(post) === 'sm');
  return opposite(
    master ? directionFrom(layout, master) : (state.lastArrival?.direction ?? 'down'),
  );
}

/** No train can appear between the ends of a stretch that is worked as single. */
function entranceFor(ground: Ground, direction: Direction): Ground {
  const sections = ground.stretch?.state.working.tsl ? ground.stretch.sections : [];
  return sections.at(direction === 'up' ? 0 : -1) ?? ground;
}

/** The timetable is thin, so a section that someone works, watches or has troubled gets more trains. */
export function runExtraTrains(railway: Railway, watched: Ground | undefined, nowMs: number): void {
  for (const ground of railway.grounds) {
    const { people, state, lastEntryAtMs, pace } = ground;
    const isWorked = [...people].some((post) => roleOf(post) !== 'controller');
    const { defects, axleCounters } = state.equipment;
    const isTroubled = !isNormal(state) || defects.length + axleCounters.length > 0;
    const hasAudience = isWorked || ground === watched || isTroubled;
    const isIdle = state.trains.length === 0 && nowMs - lastEntryAtMs > LULL * pace.thinkMs;
    const direction = directionWanted(ground) ?? (hasAudience && isIdle && directionFor(ground));
    if (direction) railway.supply(entranceFor(ground, direction), direction);
  }
}
