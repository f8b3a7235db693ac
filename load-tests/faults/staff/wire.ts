/** One client's way to the nodes, which can be slowed, cut or made to lose what it carries. */
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { HOST } from '../../rig/index.js';

/** `up` is from the client to the node. */
export type Way = 'up' | 'down';

interface Connection {
  sockets: Socket[];
  /** Neither bytes nor the close pass these ways. */
  lost: Way[];
}

export class Wire {
  url = '';
  /** The port of the node last dialled. */
  port = 0;
  dialled = 0;
  /** Chunks that were delayed or lost. */
  harmed = 0;
  /** New connections are turned away. */
  isDown = false;
  readonly delayMs: Record<Way, number> = { up: 0, down: 0 };
  readonly #connections = new Set<Connection>();
  readonly #server = createServer({ noDelay: true }, (near) => this.#accept(near));

  constructor(private readonly choosePort: () => number) {}

  async open(): Promise<void> {
    await once(this.#server.listen(0, HOST), 'listening');
    this.url = `http://${HOST}:${(this.#server.address() as AddressInfo).port}`;
  }

  /** For good, on the connections that are now open. */
  lose(...ways: Way[]): void {
    for (const connection of this.#connections) connection.lost = ways;
  }

  /** Gives the number of connections that it closed. */
  cut(): number {
    const { size } = this.#connections;
    for (const { sockets } of this.#connections) sockets.forEach((socket) => socket.destroy());
    return size;
  }

  close(): void {
    this.cut();
    this.#server.close();
  }

  #accept(near: Socket): void {
    if (this.isDown) return void near.destroy();
    this.port = this.choosePort();
    this.dialled++;
    const far = connect({ host: HOST, port: this.port, noDelay: true });
    const connection: Connection = { sockets: [near, far], lost: [] };
    this.#connections.add(connection);
    this.#carry(connection, 'up', near, far);
    this.#carry(connection, 'down', far, near);
  }

  #carry(connection: Connection, way: Way, from: Socket, to: Socket): void {
    let waiting = 0;
    let last = Promise.resolve();
    // What comes after a delayed chunk waits behind it, as TCP keeps its order.
    const pass = (deliver: () => void): void => {
      const delayMs = this.delayMs[way];
      const isLost = connection.lost.includes(way);
      if (isLost || delayMs > 0) this.harmed++;
      if (isLost) return;
      if (delayMs === 0 && waiting === 0) return deliver();
      waiting++;
      const due = new Promise((resolve) => setTimeout(resolve, delayMs));
      last = Promise.all([last, due]).then(() => {
        waiting--;
        deliver();
      });
    };
    from.on('error', () => undefined).on('data', (bytes) => pass(() => to.write(bytes)));
    from.on('close', () => {
      if (to.destroyed) this.#connections.delete(connection);
      else pass(() => to.destroySoon());
    });
  }
}
