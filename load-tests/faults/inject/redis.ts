import { setTimeout as sleep } from 'node:timers/promises';
import { type RedisServer } from '../../rig/index.js';
import { streamOf } from '../check/journal.js';
import { type Crew } from '../staff/crew.js';
import { doubted, DOUBTED, growth, sum, type Fault, type Stage } from './fault.js';

/** The primary that holds some section's register. */
export const busyPrimary = ({ redis, crews, random }: Stage): Promise<RedisServer> =>
  redis.primaryOf(streamOf(random.pick(crews).section));

/** How many times the server has given this error. */
async function errors(server: RedisServer, name: string): Promise<number> {
  const line = (await server.info('errorstats'))[`errorstat_${name}`];
  return Number(line?.replace('count=', '') ?? 0);
}

/** The length of each register that the server holds. Of the others, it answers with an error. */
export async function lengthsOn(server: RedisServer, { crews }: Stage): Promise<Map<Crew, number>> {
  const lengths = new Map<Crew, number>();
  for (const crew of crews) {
    await server.command<number>('XLEN', streamOf(crew.section)).then(
      (length) => lengths.set(crew, length),
      (error: unknown) => {
        if (!String(error).includes('MOVED')) throw error;
      },
    );
  }
  return lengths;
}

const entriesOn = async (server: RedisServer, stage: Stage): Promise<number> =>
  sum([...(await lengthsOn(server, stage)).values()]);

export const REDIS_FAULTS = {
  // Where there are replicas, the longer outages are long enough for a failover.
  'redis-kill': {
    bite: DOUBTED,
    inject: (stage) =>
      doubted(stage, async () => {
        const primary = await busyPrimary(stage);
        await primary.kill();
        await sleep(stage.random.between(1000, 4000));
        await primary.start();
        await stage.recovery();
      }),
  },

  // Always past the 5 s in which a command is answered, and at times past its 10 s of life.
  'redis-freeze': {
    bite: DOUBTED,
    inject: (stage) =>
      doubted(stage, async () => {
        const primary = await busyPrimary(stage);
        primary.freeze();
        await sleep(stage.random.between(6000, 12_000));
        primary.thaw();
        await stage.recovery();
      }),
  },

  'scripts-flushed': {
    bite: 'NOSCRIPT errors',
    async inject(stage) {
      const primary = await busyPrimary(stage);
      return growth(
        () => errors(primary, 'NOSCRIPT'),
        async () => {
          await Promise.all(stage.redis.servers.map((each) => each.command('SCRIPT', 'FLUSH')));
          await stage.recovery();
        },
      );
    },
  },

  'out-of-memory': {
    bite: 'OOM errors',
    async inject(stage) {
      const primary = await busyPrimary(stage);
      return growth(
        () => errors(primary, 'OOM'),
        async () => {
          await primary.command('CONFIG', 'SET', 'maxmemory', 1);
          await sleep(stage.random.between(1000, 3000));
          await primary.command('CONFIG', 'SET', 'maxmemory', 0);
          await stage.recovery();
        },
      );
    },
  },

  // They are killed as fast as they come back, so for a while entries travel with no pub/sub.
  'subscribers-killed': {
    bite: 'subscribers killed',
    async inject({ redis, random, recovery }) {
      const endMs = performance.now() + random.between(2000, 4000);
      const kill = (server: RedisServer): Promise<number> =>
        server.command('CLIENT', 'KILL', 'TYPE', 'pubsub');
      let killed = 0;
      while (performance.now() < endMs) {
        await sleep(100);
        killed += sum(await Promise.all(redis.servers.map(kill)));
      }
      await recovery();
      return killed;
    },
  },

  // The primary goes on taking writes that its replica will never have.
  failover: {
    kinds: ['sentinel', 'cluster'],
    bite: 'entries never replicated',
    async inject(stage) {
      const { redis, crews, random } = stage;
      const key = streamOf(random.pick(crews).section);
      const primary = await redis.primaryOf(key);
      const replicas = await redis.replicasOf(primary);
      await Promise.all(replicas.map((replica) => replica.cutLink()));
      await sleep(random.between(1000, 2500));
      const written = await entriesOn(primary, stage);
      await primary.kill();
      const heir = await redis.primaryOf(key);
      const inherited = await entriesOn(heir, stage);
      await Promise.all(replicas.map((replica) => replica.mendLink()));
      await primary.start();
      await stage.recovery();
      return written - inherited;
    },
  },
} satisfies Record<string, Fault>;
