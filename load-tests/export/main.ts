/** `npm run bench:export`: the peak memory of `export` and `verify`, on a register and on a tenth of it. */
import { Command } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Layout } from '../../protocol/index.js';
import { openRedisStore, openSqliteStore } from '../../server/index.js';
import { layoutsOf } from '../bench/network.js';
import { exitOnSignals, stamped, whole } from '../command-line.js';
import {
  makeDirectory,
  PACKAGE_ROOT,
  removeDirectory,
  startRedis,
  type Redis,
} from '../rig/index.js';
import { table } from '../table.js';
import { fill } from './fill.js';

/** Memory is level if ten times the entries take no more than this many times as much. */
const TARGET = 1.25;

const [layout] = layoutsOf([0]) as [Layout];

interface Cost {
  peakMb: number;
  seconds: number;
}

const say = (line: string): void => void process.stderr.write(stamped(line));

async function costOf(words: string[], output: string): Promise<Cost> {
  const file = await open(output, 'w');
  const program = [
    '--import',
    new URL('peak.js', import.meta.url).href,
    join(PACKAGE_ROOT, 'dist/cli/main.js'),
  ];
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('LINECLEAR_')),
  );
  const startMs = performance.now();
  const child = spawn(process.execPath, [...program, ...words], {
    env,
    stdio: ['ignore', file.fd, 'pipe'],
  });
  const [said] = await Promise.all([child.stderr ? text(child.stderr) : '', once(child, 'close')]);
  const seconds = (performance.now() - startMs) / 1000;
  await file.close();
  if (child.exitCode !== 0) throw new Error(`lineclear ${words.join(' ')} failed: ${said}`);
  return { peakMb: Number(/peak (\d+) kB/.exec(said)?.[1]) / 1000, seconds };
}

const usedBytes = async ({ servers }: Redis): Promise<number> =>
  Number((await servers[0]?.info('memory'))?.used_memory);

async function costsAt(entries: number, onRedis: boolean): Promise<Map<string, Cost>> {
  const directory = makeDirectory('export');
  const at = (name: string): string => join(directory, name);
  const redis = onRedis ? await startRedis({ kind: 'single' }) : undefined;
  const flags = redis ? [...redis.flags, '--archive', directory] : ['--data', at('data')];
  const emptyBytes = redis ? await usedBytes(redis) : 0;

  say(`writing ${entries} entries`);
  const store = await (redis ? openRedisStore(redis.options) : openSqliteStore(at('data')));
  const head = await fill(store.journal, layout, entries);
  await store.close();

  const costs = new Map<string, Cost>();
  async function measure(name: string, words: string[], output = 'output'): Promise<void> {
    say(name);
    costs.set(name, await costOf(words, at(output)));
  }
  if (redis) {
    const before = (await usedBytes(redis)) - emptyBytes;
    await measure('archive', ['archive', '--keep', '0', ...flags]);
    const after = (await usedBytes(redis)) - emptyBytes;
    console.log(`${entries} entries took ${before} bytes of Redis, and ${after} once archived.`);
  }
  const exporting = ['export', '--section', layout.id, ...flags, '--format'];
  await measure('export jsonl', [...exporting, 'jsonl'], 'register.jsonl');
  await measure('verify', ['verify', at('register.jsonl'), '--head', head]);
  await measure('export csv', [...exporting, 'csv']);
  await redis?.stop();
  removeDirectory(directory);
  return costs;
}

const { entries, redis = false } = new Command('npm run bench:export --')
  .description(
    'Exports and verifies a register, and one a tenth as long, each command in its own process.',
  )
  .option('--entries <n>', 'the length of the longer register', whole(20, 10_000_000), 1_000_000)
  .option('--redis', 'use Redis in place of SQLite, and archive the register first')
  .parse()
  .opts<{ entries: number; redis?: boolean }>();

exitOnSignals();
const fewer = Math.ceil(entries / 10);
const [short, long] = [await costsAt(fewer, redis), await costsAt(entries, redis)];
const rows = [...long].map(([command, { peakMb, seconds }]) => {
  const baseline = short.get(command) as Cost;
  const ratio = peakMb / baseline.peakMb;
  return {
    command,
    [`peak at ${fewer}`]: `${baseline.peakMb.toFixed(0)} MB`,
    [`peak at ${entries}`]: `${peakMb.toFixed(0)} MB`,
    ratio: `${ratio.toFixed(2)}×`,
    target: `${TARGET}×, ${ratio <= TARGET ? 'met' : 'missed'}`,
    time: `${baseline.seconds.toFixed(1)} s, then ${seconds.toFixed(1)} s`,
  };
});
console.log(table(rows));
