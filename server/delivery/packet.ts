import type { ServerEvents } from '../../protocol/index.js';

declare const encoded: unique symbol;

/** An event in Socket.IO's wire form, encoded once and written to many sockets. */
export type Packet = string & { [encoded]: true };

/** Type 2 is an event on the default namespace (Socket.IO protocol, revision 5). */
export const packet = <Event extends keyof ServerEvents>(
  event: Event,
  payload: Parameters<ServerEvents[Event]>[0],
): Packet => `2${JSON.stringify([event, payload])}` as Packet;
