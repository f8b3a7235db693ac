import type { Tokens } from './auth/tokens.js';
import type { Health } from './health.js';
import type { Rooms } from './rooms/rooms.js';
import type { Services } from './services.js';

/** A running node, as its two front doors, HTTP and the socket, see it. */
export interface Node {
  services: Services;
  rooms: Rooms;
  tokens: Tokens;
  health: Health;
  /** Every screen and form is marked as training. */
  training: boolean;
}
