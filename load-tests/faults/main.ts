/** `npm run faults`: see docs/faults.md. */
import { Command } from 'commander';
import { randomInt } from 'node:crypto';
import { appendFileSync, writeFileSync } from 'node:fs';
import { exitOnSignals, someOf, stamped, whole } from '../command-line.js';
import { REDIS_KINDS, type RedisKind } from '../rig/index.js';
import { canStrike, FAULT_NAMES, type FaultName } from './inject/index.js';
import { reportOf, textOf } from './report.js';
import { runFaults, type Result } from './run.js';

interface Options {
  seed: number;
  commands: number;
  redis: RedisKind[];
  sections: number;
  faults: FaultName[];
  rounds: number;
  json?: string;
  log?: string;
}

const { json, log, ...options } = new Command('npm run faults --')
  .description('Works trains on real nodes under faults, and checks that nothing is lost.')
  .option('--seed <n>', 'fixes the schedule', whole(0, 2 ** 32), randomInt(1_000_000))
  .option('--commands <n>', 'at least this many, in all', whole(1, 10_000_000), 30_000)
  .option('--redis <kinds>', 'the kinds of Redis', someOf(REDIS_KINDS), REDIS_KINDS)
  .option('--sections <n>', 'each has two clients', whole(2, 200), 12)
  .option('--faults <names>', 'the faults', someOf(FAULT_NAMES), FAULT_NAMES)
  .option('--rounds <n>', 'how often each fault strikes each kind', whole(0, 100), 1)
  .option('--json <file>', 'write the report there too')
  .option('--log <file>', "write the nodes' logs there, with the progress")
  .parse()
  .opts<Options>();

const spared = options.redis.find((kind) => !options.faults.some((name) => canStrike(name, kind)));
if (spared) {
  console.error(
    `A ${spared} Redis has no ${options.faults.join(' or ')}: leave it out of --redis.`,
  );
  process.exit(1);
}

exitOnSignals();

// A path that cannot be written is found now, and not after the run.
for (const path of [json, log]) if (path !== undefined) writeFileSync(path, '');

function keep(text: string): void {
  if (log !== undefined) appendFileSync(log, text);
}

function say(line: string): void {
  const text = stamped(line);
  process.stderr.write(text);
  keep(text);
}

say(`seed ${options.seed}`);
const results: Result[] = [];
for (const kind of options.redis) {
  say(`${kind}: starting`);
  const result = await runFaults({
    ...options,
    kind,
    commands: Math.ceil(options.commands / options.redis.length),
    onProgress: (line) => say(`${kind}: ${line}`),
    onNodeOutput: (node, text) => keep(text.replace(/^(?=.)/gm, `node ${node} `)),
  });
  results.push(result);
}

const report = reportOf(results);
process.stdout.write(`\n${textOf(report)}`);
if (json !== undefined) writeFileSync(json, `${JSON.stringify({ options, ...report }, null, 2)}\n`);
process.exitCode = report.passed ? 0 : 1;
