/** A real Redis of any kind, on loopback, in a directory that goes when it stops. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeCertificate } from './certificate.js';
import { makeDirectory, removeDirectory } from './directory.js';
import { HOST, reservePort } from './ports.js';
import {
  dataConfig,
  makeUser,
  MASTER_NAME,
  sentinelConfig,
  type Security,
  type Settings,
} from './redis-config.js';
import { everyOne, LAYOUTS, type RedisKind, type Site } from './redis-layouts.js';
import { RedisServer } from './redis-server.js';
import { until } from './until.js';

export interface RedisOptions {
  kind: RedisKind;
  /** For each primary: none for a single Redis, and otherwise one, unless given. */
  replicas?: number;
  tls?: boolean;
  acl?: boolean;
  /** Lines of redis.conf, which override the rig's on every server that holds data. */
  settings?: Settings;
  /** How long a primary may be silent before it is replaced. */
  failureTimeoutMs?: number;
}

export interface Redis {
  kind: RedisKind;
  url: string;
  /** For `lineclear serve`. */
  flags: string[];
  /** For `openRedisStore`. `ca` is the certificate itself, and `caFile` its path. */
  options: { url: string; ca?: string; replicas?: number };
  caFile?: string;
  /** Those that hold data, whatever their part now is. */
  servers: RedisServer[];
  sentinels: RedisServer[];
  /** The servers that are running and say that they are primaries. A frozen one takes 5 s. */
  primaries(): Promise<RedisServer[]>;
  replicasOf(primary: RedisServer): Promise<RedisServer[]>;
  /** The primary that holds `key`. */
  primaryOf(key: string): Promise<RedisServer>;
  /** Resolves once every server is up, every replica is in sync, and a failover could begin. */
  whole(): Promise<void>;
  stop(): Promise<void>;
}

function urlOf({ servers, sentinels }: Site, kind: RedisKind, security: Security): string {
  const user = security.users?.application;
  const doors = { single: servers.slice(0, 1), sentinel: sentinels, cluster: servers }[kind];
  const hosts = doors.map(({ port }) => `${HOST}:${port}`).join();
  const login = user ? `${user.username}:${user.password}@` : '';
  const sentinelLogin =
    user && `&sentinel-user=${user.username}&sentinel-password=${user.password}`;
  const query = kind === 'sentinel' ? `?master=${MASTER_NAME}${sentinelLogin ?? ''}` : '';
  return `${security.certificate ? 'rediss' : 'redis'}://${login}${hosts}${query}`;
}

function siteOf(options: RedisOptions, directory: string, security: Security): Site {
  async function add(
    to: RedisServer[],
    configOf: (port: number) => string[],
  ): Promise<RedisServer> {
    const port = await reservePort();
    const server = new RedisServer({
      port,
      security,
      directory: join(directory, String(port)),
      config: configOf(port),
      isSentinel: to === site.sentinels,
    });
    to.push(server);
    await server.start();
    return server;
  }
  const site: Site = {
    replicas: options.replicas ?? (options.kind === 'single' ? 0 : 1),
    failureTimeoutMs: options.failureTimeoutMs ?? 2000,
    servers: [],
    sentinels: [],
    addServer: (settings) =>
      add(site.servers, (port) => dataConfig(port, security, { ...settings, ...options.settings })),
    addSentinel: (watch) => add(site.sentinels, (port) => sentinelConfig(port, security, watch)),
  };
  return site;
}

export async function startRedis(options: RedisOptions): Promise<Redis> {
  const { kind } = options;
  const layout = LAYOUTS[kind];
  const directory = makeDirectory('redis');
  const security: Security = {
    certificate: options.tls ? await makeCertificate(directory) : undefined,
    users: options.acl
      ? { admin: makeUser('admin'), application: makeUser('lineclear') }
      : undefined,
  };
  const site = siteOf(options, directory, security);
  const { servers, sentinels } = site;

  async function reporting(name: string, value: string): Promise<RedisServer[]> {
    const infos = await Promise.all(
      servers.map((server) => server.info('replication').catch(() => undefined)),
    );
    return servers.filter((_, index) => infos[index]?.[name] === value);
  }
  const primaries = (): Promise<RedisServer[]> => reporting('role', 'master');

  async function isInSync(primary: RedisServer): Promise<boolean> {
    const info = Object.values(await primary.info('replication'));
    // Until a replica has acknowledged something, it does not count towards WAIT.
    const online = info.filter((line) => /state=online,offset=[1-9]/.test(line ?? ''));
    return online.length === site.replicas;
  }

  async function whole(): Promise<void> {
    await until(`the ${kind} Redis to be whole`, async () => {
      const found = await primaries();
      if (found.length !== layout.primaries) return false;
      return (await everyOne(found, isInSync)) && layout.isAgreed(site, found);
    });
  }

  async function stop(): Promise<void> {
    await Promise.all([...sentinels, ...servers].map((server) => server.kill()));
    removeDirectory(directory);
  }

  try {
    await layout.build(site);
    await whole();
  } catch (error) {
    await stop();
    throw error;
  }
  const url = urlOf(site, kind, security);
  const caFile = security.certificate?.ca;
  return {
    kind,
    url,
    caFile,
    flags: ['--redis', url, ...(caFile ? ['--redis-ca', caFile] : [])],
    options: { url, ...(caFile && { ca: readFileSync(caFile, 'utf8') }) },
    servers,
    sentinels,
    primaries,
    replicasOf: ({ port }) => reporting('master_port', String(port)),
    // The primaries that do not hold a key answer with a redirection, which is an error.
    primaryOf: (key) =>
      until(`the primary of ${key}`, async () =>
        Promise.any((await primaries()).map((one) => one.command('EXISTS', key).then(() => one))),
      ),
    whole,
    stop,
  };
}
