/** `npm run bench`: see docs/performance.md. */
import { Command, InvalidArgumentError, Option } from 'commander';
import { accessSync, constants, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, messageOf } from '../../server/errors.js';
import { exitOnSignals, someOf, stamped, whole } from '../command-line.js';
import { networkFile } from './network.js';
import { plotOf } from './plot.js';
import { machine, textOf } from './report.js';
import { runScenarios } from './run.js';
import { SCENARIOS, type ScenarioName } from './scenarios/index.js';
import { named, namedLoad } from './scenarios/named.js';
import type { Scenario, Size } from './scenarios/scenario.js';

const NAMES = Object.keys(SCENARIOS) as ScenarioName[];
const PATIENCE_MS = 15_000;
const WARM_UP_SECONDS = 5;

interface Options extends Size {
  only: ScenarioName[];
  all?: true;
  runs: number;
  generators?: number;
  out: string;
  cluster?: string[];
  writeNetwork?: string;
}

function urls(text: string): string[] {
  const all = text.split(',');
  if (all.every((url) => /^https?:\/\//.test(url) && URL.canParse(url))) {
    return all.map((url) => new URL(url).origin);
  }
  throw new InvalidArgumentError('Give each node as http://host:port, with commas.');
}

const program: Command = new Command('npm run bench --')
  .description('Measures lineclear under load, against a bare Socket.IO relay on loopback.')
  .option('--only <names>', `some of: ${NAMES.join(', ')}`, someOf(NAMES), ['single', 'curve'])
  .addOption(new Option('--all', 'every scenario: about 90 minutes').conflicts('only'))
  .option('--runs <n>', 'each figure is the median of this many', whole(1, 99), 3)
  .option('--sockets <n>', 'five to a section', whole(5, 200_000))
  .option('--rate <n>', 'commands a second', whole(1, 100_000))
  .option('--seconds <n>', 'how long each load is measured', whole(1, 3600))
  .option('--entries <n>', 'in each long register of "history"', whole(100, 1_000_000))
  .option('--generators <n>', 'processes of staff (default: one to 10,000 sockets)', whole(1, 64))
  .option('--out <directory>', 'for results.json and latency.svg', 'bench-results')
  .addOption(
    new Option('--cluster <urls>', 'load your own test cluster, given its LINECLEAR_SECRET')
      .argParser(urls)
      .conflicts(['only', 'all']),
  )
  .option(
    '--write-network <file>',
    'write the network file which that cluster must serve, and stop',
  );

function scenariosOf({ cluster, all, only }: Options): Record<string, Scenario> {
  if (!cluster)
    return Object.fromEntries((all ? NAMES : only).map((name) => [name, SCENARIOS[name]]));
  const secret = process.env.LINECLEAR_SECRET;
  if (!secret) program.error("Set LINECLEAR_SECRET to the test cluster's, to sign its staff in.");
  return { cluster: named(cluster, secret) };
}

function orStop(what: string, write: () => unknown): void {
  try {
    write();
  } catch (error) {
    const cause = codeOf(error) === 'EEXIST' ? 'a file of that name exists' : messageOf(error);
    program.error(`Cannot write ${what}: ${cause}.`);
  }
}

async function bench(options: Options): Promise<void> {
  const { runs, generators, out, seconds = WARM_UP_SECONDS } = options;
  const scenarios = scenariosOf(options);
  const [json, svg] = [join(out, 'results.json'), join(out, 'latency.svg')];
  // A path that cannot be written is found now, and not after the run.
  orStop(out, () => mkdirSync(out, { recursive: true }));
  if (existsSync(json)) orStop(json, () => writeFileSync(json, '', { flag: 'a' }));
  else orStop(json, () => accessSync(out, constants.W_OK));
  const outcome = await runScenarios(scenarios, runs, options, {
    generators,
    warmUpSeconds: Math.min(WARM_UP_SECONDS, seconds),
    patienceMs: PATIENCE_MS,
    say: (line) => process.stderr.write(stamped(line)),
  });
  const plot = plotOf(outcome.figures);
  process.stdout.write(`\n${textOf(outcome)}`);
  process.exitCode = outcome.passed ? 0 : 1;
  // A run that measured nothing leaves the last one's results.
  if (outcome.figures.length === 0) return;
  writeFileSync(json, `${JSON.stringify({ options, machine: machine(), ...outcome }, null, 2)}\n`);
  if (plot) writeFileSync(svg, plot);
  else rmSync(svg, { force: true });
  console.log(`Wrote ${plot ? `${json} and ${svg}` : json}.`);
}

function writeNetwork(path: string, size: Size): void {
  const { sections } = namedLoad(size);
  orStop(path, () => writeFileSync(path, networkFile(sections), { flag: 'wx' }));
  console.log(`Wrote ${path}, with ${sections} sections. Give it to each node as --network.`);
}

exitOnSignals();
const options = program.parse().opts<Options>();
if (options.writeNetwork === undefined) await bench(options);
else writeNetwork(options.writeNetwork, options);
