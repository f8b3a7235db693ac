import type { Accounts } from './auth/accounts.js';
import type { Cluster } from './cluster/cluster.js';
import type { Health } from './health.js';
import type { Admission } from './rooms/admission.js';
import type { Rooms } from './rooms/rooms.js';
import type { Services } from './services.js';

/** A running node, as its two front doors, HTTP and the socket, see it. */
export interface Node {
  services: Services;
  rooms: Rooms;
  admission: Admission;
  accounts: Accounts;
  health: Health;
  cluster: Cluster | undefined;
  /** Every screen and form is marked as training. */
  training: boolean;
}
