import type { Rooms } from '../rooms/rooms.js';
import type { Services } from '../services.js';
import type { Channel } from './channel.js';

/** Each room is looked at once a second, in one of this many turns, so that no command waits long. */
const TURNS = 10;

/** Raises the alerts that time alone brings, on a single server. Gives the function that stops it. */
export function startAlertClock(rooms: Rooms, services: Services): () => void {
  let channels: Channel[] = [];
  let turn = 0;
  const timer = setInterval(() => {
    // A reload may have changed the rooms.
    if (turn % TURNS === 0) channels = Array.from(rooms.values(), ({ channel }) => channel);
    const nowMs = services.now();
    for (let at = turn++ % TURNS; at < channels.length; at += TURNS)
      channels[at]?.tendAlerts(nowMs);
  }, 1000 / TURNS);
  return () => clearInterval(timer);
}
