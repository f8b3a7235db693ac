import { Command, InvalidArgumentError, Option } from 'commander';
import { Router } from 'express';
import type { Directory, Network } from '../../protocol/index.js';
import { OperatorError, readNetwork, type RunningServer } from '../../server/index.js';
import { packagePath } from '../../server/package.js';
import { DEFAULT_HOST, DEFAULT_PORT } from '../../server/start.js';
import { Division } from '../demo/division.js';
import { playEpisode } from '../demo/episode.js';
import { FrontDesk } from '../demo/front-desk.js';
import { FEATURED_SECTION } from '../demo/guided.js';
import { faster, PACES } from '../demo/pace.js';
import { workThePast, writeThePast } from '../demo/past.js';
import { printEntry, printHeading } from '../demo/printer.js';
import { Railway } from '../demo/railway.js';
import { trainingRoutes } from '../demo/routes.js';
import { withTrainees } from '../demo/trainees.js';
import { notEmpty, portOption } from '../options.js';
import { stopRequested } from '../signals.js';
import { startThrowaway, type ThrowawayOptions } from '../throwaway.js';

interface Options {
  host: string;
  port?: number;
  speed: number;
  all?: boolean;
  once?: boolean;
}

/** A port that was asked for must be had. Otherwise any will do. */
const startOn = (network: Network, options: ThrowawayOptions): Promise<RunningServer> =>
  startThrowaway(network, { ...options, port: options.port ?? DEFAULT_PORT }).catch(
    (error: unknown) => {
      if (options.port !== undefined || !(error instanceof OperatorError)) throw error;
      return startThrowaway(network, options);
    },
  );

const outputClosed = (): Promise<void> =>
  new Promise((resolve) => process.stdout.on('error', () => resolve()));

async function narrate(division: Division, { all = false, once = false }: Options): Promise<void> {
  const { directory, railway, staffing } = division;
  console.log(
    `${staffing.size} simulated staff work ${directory.layouts.length} sections, each on their own socket.`,
  );
  console.log(
    `This is the register of ${all ? 'each' : FEATURED_SECTION}, as the inspector sees it. A bar marks red ink.`,
  );
  for (const layout of directory.layouts.filter(({ id }) => all || id === FEATURED_SECTION)) {
    division.section(layout.id).on('entry', (entry) => printEntry(entry, layout, all));
  }
  await playEpisode(division.section(FEATURED_SECTION), railway);
  const more = once ? '' : ' Trains run on until you press Ctrl-C.';
  printHeading(`That was the episode. The division has had ${railway.arrivals} arrivals.${more}`);
}

const sampleDivision = (): Directory =>
  withTrainees(readNetwork(packagePath('examples/division.yaml')));

async function demo(options: Options): Promise<void> {
  const { host, port, speed, all, once } = options;
  const stopped = Promise.race([stopRequested(), outputClosed()]);
  const inTerminal = all === true || once === true;
  const directory = sampleDivision();
  const railway = new Railway(directory.layouts, PACES.past);
  const past = inTerminal ? [] : workThePast(directory, railway, Date.now());
  railway.setPace(faster(inTerminal ? PACES.terminal : PACES.live, speed));
  const routes = Router();
  const server = await startOn(directory.network, {
    host,
    port,
    training: { routes },
    seed: (journal) => writeThePast(past, directory, journal),
  });
  const division = new Division(server, directory, railway);
  try {
    await division.open();
    routes.use(trainingRoutes(new FrontDesk(division, speed)));
    console.log(`lineclear demo, for training, is served at ${server.url}`);
    if (inTerminal) await Promise.race([narrate(division, options), stopped]);
    else console.log('Open that in a browser. Ctrl-C stops it.');
    if (!once) await stopped;
  } finally {
    await division.close();
    await server.close();
  }
}

function speedOf(value: string): number {
  if (Number(value) >= 0.1 && Number(value) <= 20) return Number(value);
  throw new InvalidArgumentError('It must be a number from 0.1 to 20.');
}

// It has no variable: one that was set for `serve` must not open one-click sign-in to a network.
const hostOption = (): Option =>
  new Option('--host <address>', 'the address to listen on; all who reach it can take any post')
    .argParser(notEmpty)
    .default(DEFAULT_HOST);

export const demoCommand = (): Command =>
  new Command('demo')
    .description('run a sample division with simulated colleagues, and take any post in a browser')
    .addOption(hostOption())
    .addOption(portOption(`the port (default: ${DEFAULT_PORT}, or a free one if that is taken)`))
    .option('--speed <times>', 'run colleagues and trains this many times faster', speedOf, 1)
    .option('--once', 'print an episode of single line working in the terminal, and stop')
    .option('--all', "print that episode with every section's register")
    .addHelpText('after', '\nThe demo keeps nothing: its store is deleted when it stops.')
    .action(demo);
