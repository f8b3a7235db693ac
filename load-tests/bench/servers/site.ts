/** The servers under test: lineclear or the relay, started on loopback, or a cluster that was named. */
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  makeDirectory,
  PACKAGE_ROOT,
  removeDirectory,
  startNode,
  startRedis,
  until,
  type NodeProcess,
} from '../../rig/index.js';
import { networkFile } from '../network.js';

export type Side = 'lineclear' | 'relay' | 'durable relay';

/** The build of this folder, wherever this module was loaded from. */
export const BUILT = join(PACKAGE_ROOT, 'dist/bench/load-tests/bench');

const PROGRAMS: Record<Side, string[]> = {
  lineclear: [join(PACKAGE_ROOT, 'dist/cli/main.js'), 'serve'],
  relay: [join(BUILT, 'servers/relay.js')],
  'durable relay': [join(BUILT, 'servers/relay.js')],
};

export interface Plan {
  side: Side;
  sections: number;
  /** That many nodes on one Redis. Left out, it is one server with no Redis. */
  nodes?: number;
  /** A data directory that is already filled. */
  data?: string;
  /** A script to run in place of `lineclear serve`. */
  program?: string[];
}

export interface Site {
  side: Side;
  urls: string[];
  secret: string;
  /** None for a cluster that was named. */
  nodes: NodeProcess[];
  startSeconds: number;
  /** 0 where there is no Redis of the benchmark's own. */
  redisCpuSeconds(): Promise<number>;
  collectGarbage(): Promise<void>;
  stop(): Promise<void>;
}

export const namedSite = (urls: string[], secret: string): Site => ({
  side: 'lineclear',
  urls,
  secret,
  nodes: [],
  startSeconds: NaN,
  redisCpuSeconds: () => Promise.resolve(0),
  collectGarbage: () => Promise.resolve(),
  stop: () => Promise.resolve(),
});

export async function startSite({
  side,
  sections,
  nodes: count,
  data,
  program,
}: Plan): Promise<Site> {
  const directory = makeDirectory('bench');
  const network = join(directory, 'network.yaml');
  if (side === 'lineclear') writeFileSync(network, networkFile(sections));
  const redis = count === undefined ? undefined : await startRedis({ kind: 'single' });
  const secret = randomBytes(24).toString('hex');
  const nodes: NodeProcess[] = [];
  let collections = 0;
  const stop = async (): Promise<void> => {
    await Promise.all(nodes.map((node) => node.kill()));
    await redis?.stop();
    removeDirectory(directory);
  };
  const options = {
    network,
    secret,
    flags: redis?.flags ?? (side === 'relay' ? [] : ['--data', data ?? join(directory, 'data')]),
    program: [
      ...['--import', join(BUILT, 'servers/collector.js')],
      ...(side === 'lineclear' && program ? program : PROGRAMS[side]),
    ],
    onOutput: (text: string) => void (collections += text.match(/^collected$/gm)?.length ?? 0),
  };

  const startedMs = performance.now();
  try {
    while (nodes.length < (count ?? 1)) nodes.push(await startNode(options));
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    side,
    urls: nodes.map(({ url }) => url),
    secret,
    nodes,
    startSeconds: (performance.now() - startedMs) / 1000,
    async redisCpuSeconds() {
      const used = await redis?.servers[0]?.info('cpu');
      return Number(used?.used_cpu_sys ?? 0) + Number(used?.used_cpu_user ?? 0);
    },
    async collectGarbage() {
      // In turn, since together they would starve each other of the time to beat.
      for (const { pid } of nodes) {
        const before = collections;
        if (pid) process.kill(pid, 'SIGUSR2');
        await until('a server to collect its garbage', () => collections > before);
      }
    },
    stop,
  };
}
