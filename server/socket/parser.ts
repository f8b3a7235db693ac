/** Socket.IO's own parser, with one change that lets a `Connection` write its own acknowledgements. */
import { Decoder, Encoder, PacketType, type Packet } from 'socket.io-parser';

/** Every event reaches its listeners in this form. `ticket` is absent if no answer is wanted. */
export type Asked = [event: unknown, payload: unknown, ticket: number | undefined];

function handOverTicket(packet: Packet): void {
  if (packet.type !== PacketType.EVENT) return;
  const [event, payload] = (packet.data ?? []) as unknown[];
  packet.data = [event, payload, packet.id] satisfies Asked;
  packet.id = undefined;
}

class RequestDecoder extends Decoder {
  constructor() {
    super();
    this.on('decoded', handOverTicket);
  }
}

export const parser = { Encoder, Decoder: RequestDecoder };
