import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from 'redis';
import { Child } from './child.js';
import { HOST } from './ports.js';
import { replicationLogin, type Security } from './redis-config.js';
import { Service } from './service.js';

const ANSWER_MS = 5000;
const CONFIG_FILE = 'redis.conf';

export interface RedisServerOptions {
  port: number;
  directory: string;
  security: Security;
  config: string[];
  isSentinel?: boolean;
}

/** One `redis-server` process. */
export class RedisServer extends Service {
  /** Holds its configuration and its data. */
  readonly directory: string;
  readonly #options: RedisServerOptions;

  constructor(options: RedisServerOptions) {
    super(options.port);
    this.#options = options;
    this.directory = options.directory;
    mkdirSync(this.directory);
    const lines = [`dir "${this.directory}"`, ...options.config];
    writeFileSync(join(this.directory, CONFIG_FILE), `${lines.join('\n')}\n`);
  }

  protected launch(): Child {
    const mode = this.#options.isSentinel ? ['--sentinel'] : [];
    return new Child('redis-server', [join(this.directory, CONFIG_FILE), ...mode]);
  }

  protected async isServing(): Promise<boolean> {
    return (await this.command('PING')) === 'PONG';
  }

  /** Runs one command as the administrator, on a connection of its own. The reply is RESP2's. */
  async command<Reply = unknown>(...words: (string | number)[]): Promise<Reply> {
    const { certificate, users } = this.#options.security;
    const socket = {
      host: HOST,
      port: this.port,
      reconnectStrategy: false,
      socketTimeout: ANSWER_MS,
    } as const;
    const client = createClient({
      RESP: 2,
      disableClientInfo: true,
      socket: certificate ? { ...socket, tls: true, ca: readFileSync(certificate.ca) } : socket,
      ...users?.admin,
    }).on('error', () => undefined);
    try {
      await client.connect();
      return await client.sendCommand<Reply>(words.map(String));
    } finally {
      if (client.isOpen) client.destroy();
    }
  }

  /** The fields of one section of `INFO`. */
  async info(section: string): Promise<Record<string, string | undefined>> {
    const text = await this.command<string>('INFO', section);
    const fields = [...text.matchAll(/^([^:\r\n]+):(.*)$/gm)];
    return Object.fromEntries(fields.map(([, name = '', value]) => [name, value]));
  }

  /** Stops this replica from hearing its primary. Sentinels, peers and clients still reach both. */
  async cutLink(): Promise<void> {
    await this.command('CONFIG', 'SET', 'masteruser', 'nobody', 'masterauth', 'cut');
    await this.command('CLIENT', 'KILL', 'TYPE', 'master');
  }

  async mendLink(): Promise<void> {
    const login = Object.entries(replicationLogin(this.#options.security)).flat();
    await this.command('CONFIG', 'SET', ...login);
    // A sentinel that promotes a replica also saves its settings, the cut among them.
    await this.command('CONFIG', 'REWRITE');
  }
}
