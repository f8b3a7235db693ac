/** What the server sends, encoded once as a whole WebSocket frame, and written to many sockets. */
import type { ServerEvents } from '../../protocol/index.js';

declare const encoded: unique symbol;

export type Packet = Buffer & { [encoded]: true };

/** RFC 6455, section 5.2: a final text frame, whose length takes 7, 16 or 64 bits. */
function frame(text: string): Packet {
  const length = Buffer.byteLength(text);
  const start = length < 126 ? 2 : length < 65_536 ? 4 : 10;
  const bytes = Buffer.allocUnsafe(start + length);
  bytes[0] = 0x81;
  bytes[1] = start === 2 ? length : start === 4 ? 126 : 127;
  if (start === 4) bytes.writeUInt16BE(length, 2);
  if (start === 10) bytes.writeBigUInt64BE(BigInt(length), 2);
  bytes.write(text, start);
  return bytes as Packet;
}

/** 4 is an Engine.IO message, and 2 a Socket.IO event on the default namespace. */
export const packet = <Event extends keyof ServerEvents>(
  event: Event,
  payload: Parameters<ServerEvents[Event]>[0],
): Packet => frame(`42["${event}",${JSON.stringify(payload)}]`);

/** 3 is an acknowledgement, of the request with that number. */
export const answerPacket = (ticket: number, reply: object): Packet =>
  frame(`43${ticket}[${JSON.stringify(reply)}]`);
