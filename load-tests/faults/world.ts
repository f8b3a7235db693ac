/** A Redis, three nodes and the staff of a division, all real and all on loopback. */
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  makeDirectory,
  removeDirectory,
  startNode,
  startRedis,
  type NodeProcess,
  type Redis,
  type RedisKind,
} from '../rig/index.js';
import { makeCrew, mastersOf, type Crew } from './staff/crew.js';
import { Tally } from './staff/master.js';
import { networkFile, placesOf } from './staff/network.js';

const NODES = 3;

export interface Setting {
  kind: RedisKind;
  seed: number;
  sections: number;
  /** Runs as each node in place of `lineclear serve`. */
  program?: string[];
  /** Given what the nodes print. */
  onNodeOutput?: (node: number, text: string) => void;
}

export interface World {
  redis: Redis;
  nodes: NodeProcess[];
  crews: Crew[];
  tally: Tally;
}

/** Nothing of the world is left once `use` has ended, however it ends. */
export async function inWorld<T>(setting: Setting, use: (world: World) => Promise<T>): Promise<T> {
  const { kind, seed, sections, program, onNodeOutput } = setting;
  // Uncompressed, a large register is copied to a replica several times sooner.
  const redis = await startRedis({ kind, acl: true, settings: { rdbcompression: 'no' } });
  const world: World = { redis, nodes: [], crews: [], tally: new Tally() };
  const { nodes, crews, tally } = world;
  const directory = makeDirectory('faults');
  try {
    const places = placesOf(sections);
    const network = join(directory, 'network.yaml');
    writeFileSync(network, networkFile(places));
    const secret = randomBytes(32).toString('hex');
    for (let node = 1; node <= NODES; node++) {
      const onOutput = (text: string): void => onNodeOutput?.(node, text);
      nodes.push(await startNode({ network, secret, flags: redis.flags, program, onOutput }));
    }
    const ports = nodes.map(({ port }) => port);
    const division = { seed: `${seed} ${kind}`, directory, secret, ports, tally };
    for (const place of places) crews.push(await makeCrew(place, division));
    return await use(world);
  } finally {
    for (const master of mastersOf(crews)) master.close();
    await Promise.all(nodes.map((node) => node.kill()));
    await redis.stop();
    removeDirectory(directory);
  }
}
