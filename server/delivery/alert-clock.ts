import type { Rooms } from '../rooms/rooms.js';
import type { Services } from '../services.js';

/** Each room is looked at once a second, in one of this many turns, so that no command waits long. */
const TURNS = 10;

/** Raises the alerts that time alone brings, on a single server. Gives the function that stops it. */
export function startAlertClock(rooms: Rooms, services: Services): () => void {
  const channels = [...rooms.values()].map(({ channel }) => channel);
  let turn = 0;
  const timer = setInterval(() => {
    const nowMs = services.now();
    for (let at = turn++ % TURNS; at < channels.length; at += TURNS)
      channels[at]?.tendAlerts(nowMs);
  }, 1000 / TURNS);
  return () => clearInterval(timer);
}
