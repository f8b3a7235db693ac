/** Finds the primary of every hash slot, for a single Redis, Sentinel or Redis Cluster. */
import { OperatorError } from '../errors.js';
import { endpointName, type Address, type Endpoint } from './address.js';
import { visit, type Access, type Connection } from './connection.js';
import { greet, unlessHidden, vitalsOf } from './info.js';
import { mapOf } from './script.js';

export const SLOTS = 16_384;

/** Sharded pub/sub and script flags came with this one. */
const LEAST_VERSION = 7;

/** Short, so that a frozen seed leaves time to ask the next. */
const SEED_PATIENCE_MS = 1000;

export interface Topology {
  ranges: { first: number; last: number; primary: Endpoint }[];
  /** A replica may be promoted, even if none is connected now. */
  hasReplicas: boolean;
}

type SlotRange = [first: number, last: number, ...servers: [host: string | null, port: number][]];

const whole = (primary: Endpoint, hasReplicas: boolean): Topology => ({
  ranges: [{ first: 0, last: SLOTS - 1, primary }],
  hasReplicas,
});

async function fromSentinel(sentinel: Connection, master: string | undefined): Promise<Topology> {
  const found = master
    ? await sentinel.send<[string, string] | null>('SENTINEL', 'GET-MASTER-ADDR-BY-NAME', master)
    : null;
  if (found) return whole({ host: found[0], port: Number(found[1]) }, true);
  const masters = (await unlessHidden(sentinel.send<unknown[][]>('SENTINEL', 'MASTERS'))) ?? [];
  const names = masters.map((each) => mapOf(each).get('name')).join(', ');
  throw new OperatorError(
    `${endpointName(sentinel.endpoint)} is a Sentinel${master ? `, and watches no master "${master}"` : ''}: ` +
      `end the URL with ?master=NAME, naming one that it watches${names && ` (${names})`}`,
  );
}

async function fromCluster(member: Connection): Promise<Topology> {
  const ranges = (await member.send<SlotRange[]>('CLUSTER', 'SLOTS')).map(
    ([first, last, [host, port] = [null, 0]]) => ({
      first,
      last,
      // A server that does not know its own address leaves it out.
      primary: { host: host || member.endpoint.host, port },
    }),
  );
  const served = ranges.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  if (served < SLOTS) throw new Error(`the Redis Cluster serves ${served} of its ${SLOTS} slots`);
  const servers = await unlessHidden(member.send<string>('CLUSTER', 'NODES'));
  return { ranges, hasReplicas: servers?.includes('slave') ?? true };
}

async function fromSeed(seed: Connection, { sentinel, seeds }: Address): Promise<Topology> {
  const name = endpointName(seed.endpoint);
  const { version = '', mode, role } = await greet(seed);
  if (mode === 'sentinel') return fromSentinel(seed, sentinel?.master);
  if (sentinel) throw new OperatorError(`${name} is not a Sentinel, but the URL has ?master=`);
  if (parseInt(version) < LEAST_VERSION) {
    throw new OperatorError(`${name} is Redis ${version}, and ${LEAST_VERSION} or later is needed`);
  }
  if (mode === 'cluster') return fromCluster(seed);
  // Two unrelated servers would each keep a register of their own.
  if (seeds.length > 1) {
    throw new OperatorError(`${name} is a single Redis, so the URL must name no other host`);
  }
  if (role !== 'master') throw new Error(`${name} is a replica, not the primary`);
  return whole(seed.endpoint, (await vitalsOf(seed)).hasReplicas);
}

/** Asks the seeds in turn. Each search starts at another, since one may be out of date. */
export async function discover(
  address: Address,
  access: Access,
  known: readonly Endpoint[],
  turn: number,
): Promise<Topology> {
  const { sentinel } = address;
  const asSeed = {
    ...(sentinel ? { tls: access.tls, ...sentinel.login } : access),
    patienceMs: SEED_PATIENCE_MS,
  };
  const named = [...address.seeds, ...(sentinel ? [] : known)];
  const seeds = [...new Map(named.map((each) => [endpointName(each), each])).values()];
  const start = turn % seeds.length;
  let failure: unknown;
  for (const seed of [...seeds.slice(start), ...seeds.slice(0, start)]) {
    try {
      return await visit(seed, asSeed, (connection) => fromSeed(connection, address));
    } catch (error) {
      if (!(failure instanceof OperatorError)) failure = error;
    }
  }
  throw failure;
}
