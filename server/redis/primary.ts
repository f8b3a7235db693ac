import { endpointName, type Endpoint } from './address.js';
import { Connection, type Access } from './connection.js';
import { greet } from './info.js';
import { script } from './script.js';

/** `WAIT` blocks its connection, so it must end well within that connection's patience. */
const REPLICATION_MS = 1500;

/** From Redis 7.2 `WAIT` covers only what came before this connection's own last write. */
const MARK = script(`redis.call('SET', KEYS[1], '')`, 'allow-oom');

interface Batch {
  needsMark: boolean;
  confirmed: Promise<void>;
}

/** The connection that carries commands to one primary, and can vouch for what it has answered. */
export class Primary {
  readonly connection: Connection;
  #gathering: Batch | undefined;
  #waiting: Promise<unknown> = Promise.resolve();

  /** `probeKey` is in one of its slots. */
  constructor(
    endpoint: Endpoint,
    access: Access,
    readonly probeKey: string,
  ) {
    this.connection = new Connection(endpoint, access);
  }

  async open(): Promise<this> {
    const { connection } = this;
    try {
      const { role } = await greet(await connection.open());
      if (role === 'master') return this;
      throw new Error(`${endpointName(connection.endpoint)} is a replica, not the primary`);
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  /**
   * Resolves once `replicas` hold all that this connection has been answered so far, whoever wrote
   * it. Callers that come while one `WAIT` is out share the next.
   */
  confirm(replicas: number, hasJustWritten: boolean): Promise<void> {
    if (replicas === 0) return Promise.resolve();
    const batch = (this.#gathering ??= this.#nextBatch(replicas));
    batch.needsMark ||= !hasJustWritten;
    return batch.confirmed;
  }

  #nextBatch(replicas: number): Batch {
    const confirmed = this.#waiting.then(async () => {
      // Lets in the callers whose answers came in the same packet.
      await new Promise((resolve) => process.nextTick(resolve));
      this.#gathering = undefined;
      await this.#wait(replicas, batch.needsMark);
    });
    const batch = { needsMark: false, confirmed };
    this.#waiting = confirmed.catch(() => undefined);
    return batch;
  }

  async #wait(replicas: number, needsMark: boolean): Promise<void> {
    const { connection, probeKey } = this;
    // The whole source is sent, since a second try after NOSCRIPT would come behind the WAIT.
    const [, holders] = await Promise.all([
      needsMark && connection.send('EVAL', MARK.source, '1', probeKey),
      connection.send<number>('WAIT', String(replicas), String(REPLICATION_MS)),
    ]);
    if (holders >= replicas) return;
    const name = endpointName(connection.endpoint);
    throw new Error(`${name}: ${holders} replicas confirmed a write, and ${replicas} must`);
  }
}
