/** The settings under which Redis can lose an entry that it has confirmed. */
import { messageOf, OperatorError } from '../errors.js';
import type { Logger } from '../log.js';
import { endpointName } from './address.js';
import { visit, type Connection } from './connection.js';
import { unlessHidden, vitalsOf, type Vitals } from './info.js';
import type { Redis } from './redis.js';
import { mapOf } from './script.js';

const SETTINGS = [
  { name: 'appendonly', safe: /^yes$/, wanted: 'yes', loss: 'a restart loses entries' },
  { name: 'appendfsync', safe: /^always$/, wanted: 'always', loss: 'a power cut loses entries' },
  {
    name: 'no-appendfsync-on-rewrite',
    safe: /^no$/,
    wanted: 'no',
    loss: 'a power cut during a rewrite loses entries',
  },
  {
    name: 'maxmemory-policy',
    // The volatile policies evict only keys that expire, and no register does.
    safe: /^(noeviction|volatile-.*)$/,
    wanted: 'noeviction',
    loss: 'whole registers can be evicted',
  },
];

export interface Findings {
  risks: string[];
  /** What could not be checked. */
  doubts: string[];
}

async function findingsOn(connection: Connection): Promise<Findings> {
  const server = endpointName(connection.endpoint);
  const names = SETTINGS.map(({ name }) => name);
  const values = mapOf(
    (await unlessHidden(connection.send<string[]>('CONFIG', 'GET', ...names))) ?? [],
  );
  const hidden = names.filter((name) => !values.has(name));
  return {
    risks: SETTINGS.flatMap(({ name, safe, wanted, loss }) => {
      const value = values.get(name);
      if (value === undefined || safe.test(value)) return [];
      return [`${server} has "${name} ${value}", so ${loss}: set it to "${wanted}"`];
    }),
    doubts: hidden.length > 0 ? [`${server} does not show ${hidden.join(', ')}`] : [],
  };
}

/** Covers the replicas too, as any of them may become a primary. */
export async function inspect(redis: Redis): Promise<Findings & { primaries: Vitals[] }> {
  const { hasReplicas } = await redis.topology();
  const primaries = await redis.onEveryPrimary(async ({ connection }) => ({
    ...(await vitalsOf(connection)),
    ...(await findingsOn(connection)),
  }));
  const replicas = await Promise.all(
    primaries
      .flatMap((primary) => primary.replicas)
      .map((replica) =>
        visit(replica, redis.access, findingsOn).catch((error: unknown) => ({
          risks: [],
          doubts: [`a replica could not be asked: ${messageOf(error)}`],
        })),
      ),
  );
  const all: Findings[] = [...primaries, ...replicas];
  const risks = all.flatMap((each) => each.risks);
  if (redis.replicas === 0 && (hasReplicas || primaries.some((each) => each.hasReplicas))) {
    risks.push('--redis-replicas is 0, so a failover to a replica loses entries: set it to 1');
  }
  return { risks, doubts: all.flatMap((each) => each.doubts), primaries };
}

export async function refuseUnsafe(redis: Redis, isAccepted: boolean, log?: Logger): Promise<void> {
  const { risks, doubts } = await inspect(redis);
  if (risks.length > 0 && !isAccepted) {
    throw new OperatorError(
      `This Redis can lose entries that were acknowledged:\n  ${risks.join('\n  ')}\n` +
        'Put that right, or accept the risk with --accept-data-loss.',
    );
  }
  for (const risk of risks) log?.warn({ risk }, 'Redis can lose entries, and that was accepted');
  for (const doubt of doubts) {
    log?.warn({ doubt }, "Redis's durability could not be checked: confirm it with its provider");
  }
}
