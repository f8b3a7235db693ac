/** How servers are joined into each kind of Redis, and how to tell that it is whole. */
import { HOST, reservePort } from './ports.js';
import { clusterSettings, MASTER_NAME, type Settings, type Watch } from './redis-config.js';
import { type RedisServer } from './redis-server.js';
import { until } from './until.js';

const SENTINELS = 3;
const SHARDS = 3;
const SLOTS = 16_384;

export interface Site {
  /** For each primary. */
  replicas: number;
  failureTimeoutMs: number;
  servers: RedisServer[];
  sentinels: RedisServer[];
  addServer(settings?: Settings): Promise<RedisServer>;
  addSentinel(watch: Watch): Promise<RedisServer>;
}

export interface Layout {
  primaries: number;
  build(site: Site): Promise<unknown>;
  /** Whether those who arrange a failover know every server as it now is. */
  isAgreed(site: Site, primaries: RedisServer[]): Promise<boolean>;
}

const times = <T>(count: number, make: () => Promise<T>): Promise<T[]> =>
  Promise.all(Array.from({ length: count }, make));

export const everyOne = async <T>(all: T[], test: (one: T) => Promise<boolean>): Promise<boolean> =>
  (await Promise.all(all.map(test))).every(Boolean);

async function buildSingle(site: Site): Promise<RedisServer> {
  const primary = await site.addServer();
  await times(site.replicas, () => site.addServer({ replicaof: `${HOST} ${primary.port}` }));
  return primary;
}

const field = (pairs: string[], name: string): string | undefined => pairs[pairs.indexOf(name) + 1];

const sentinel: Layout = {
  primaries: 1,
  async build(site) {
    const { port } = await buildSingle(site);
    const watch = { primaryPort: port, quorum: 2, failureTimeoutMs: site.failureTimeoutMs };
    await times(SENTINELS, async () => {
      const one = await site.addSentinel(watch);
      // By default they look for replicas every 10 s, and take 8 s to demote an old primary.
      await one.command('SENTINEL', 'DEBUG', 'INFO-PERIOD', 500, 'PUBLISH-PERIOD', 500);
    });
  },
  isAgreed: (site, [primary]) =>
    everyOne(site.sentinels, async (one) => {
      const master = await one.command<string[]>('SENTINEL', 'MASTER', MASTER_NAME);
      const replicas = await one.command<string[][]>('SENTINEL', 'REPLICAS', MASTER_NAME);
      const linked = replicas.filter(
        (each) => field(each, 'flags') === 'slave' && field(each, 'master-link-status') === 'ok',
      );
      return (
        field(master, 'flags') === 'master' &&
        Number(field(master, 'port')) === primary?.port &&
        Number(field(master, 'num-other-sentinels')) === SENTINELS - 1 &&
        linked.length === site.replicas
      );
    }),
};

const cluster: Layout = {
  primaries: SHARDS,
  async build(site) {
    const members = await times(SHARDS * (1 + site.replicas), async () => {
      const busPort = await reservePort();
      const server = await site.addServer(clusterSettings(busPort, site.failureTimeoutMs));
      return { server, busPort, id: await server.command<string>('CLUSTER', 'MYID') };
    });
    const firstSlot = (shard: number): number => Math.floor((shard * SLOTS) / SHARDS);
    for (const [index, { server }] of members.entries()) {
      await server.command('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
      if (index >= SHARDS) continue;
      await server.command('CLUSTER', 'ADDSLOTSRANGE', firstSlot(index), firstSlot(index + 1) - 1);
    }
    for (const [index, { server }] of members.entries()) {
      for (const other of members.slice(0, index)) {
        await server.command('CLUSTER', 'MEET', HOST, other.server.port, other.busPort);
      }
    }
    for (const [index, { server }] of members.slice(SHARDS).entries()) {
      const primaryId = members[index % SHARDS]?.id ?? '';
      await until('a replica to meet its primary', () =>
        server.command('CLUSTER', 'REPLICATE', primaryId),
      );
    }
  },
  isAgreed: (site, primaries) =>
    everyOne(site.servers, async (server) => {
      type Range = [from: number, to: number, ...holders: [host: string, port: number][]];
      const state = await server.command<string>('CLUSTER', 'INFO');
      const ranges = await server.command<Range[]>('CLUSTER', 'SLOTS');
      const isHeld = ([, , first, ...replicas]: Range): boolean =>
        primaries.some(({ port }) => port === first?.[1]) && replicas.length === site.replicas;
      return state.includes('cluster_state:ok') && ranges.every(isHeld);
    }),
};

const single: Layout = { primaries: 1, build: buildSingle, isAgreed: () => Promise.resolve(true) };

export const LAYOUTS = { single, sentinel, cluster };
export type RedisKind = keyof typeof LAYOUTS;
export const REDIS_KINDS = Object.keys(LAYOUTS) as RedisKind[];
