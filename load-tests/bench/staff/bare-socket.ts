import { io, type Socket } from 'socket.io-client';

export interface Heard {
  section: string;
  id: string;
}

/** What staff who keep no state need of a socket. */
export interface Wire {
  on(event: 'entry', listener: (entry: Heard) => void): this;
  emitWithAck(event: string, payload: object): Promise<unknown>;
}

/** A Socket.IO client with nothing of the SDK. */
export const bareSocket = (url: string, token?: string): Promise<Socket> =>
  new Promise((resolve, reject) => {
    const options = { transports: ['websocket'], reconnection: false, forceNew: true };
    const socket = io(url, { ...options, auth: { token } });
    socket.once('connect', () => resolve(socket)).once('connect_error', reject);
  });
