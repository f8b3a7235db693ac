import { Command, InvalidArgumentError } from 'commander';
import { Directory, type Network } from '../../protocol/index.js';
import { OperatorError, readNetwork, type RunningServer } from '../../server/index.js';
import { DEFAULT_PORT } from '../../server/start.js';
import { Division } from '../demo/division.js';
import { EPISODE_SECTION, playEpisode } from '../demo/episode.js';
import { printHeading } from '../demo/printer.js';
import { Railway } from '../demo/railway.js';
import { portOption } from '../options.js';
import { packagePath } from '../../server/package.js';
import { stopRequested } from '../signals.js';
import { startThrowaway } from '../throwaway.js';

interface Options {
  port?: number;
  speed: number;
  all?: boolean;
  once?: boolean;
}

/** A port that was asked for must be had. Otherwise any will do. */
const startOn = (network: Network, port: number | undefined): Promise<RunningServer> =>
  startThrowaway(network, port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (port === undefined && error instanceof OperatorError) return startThrowaway(network);
    throw error;
  });

const outputClosed = (): Promise<void> =>
  new Promise((resolve) => process.stdout.on('error', () => resolve()));

async function demo({ port, speed, all = false, once = false }: Options): Promise<void> {
  const stopped = Promise.race([stopRequested(), outputClosed()]);
  const directory = new Directory(readNetwork(packagePath('examples/division.yaml')));
  const server = await startOn(directory.network, port);
  const railway = new Railway(directory.layouts, speed);
  const division = new Division(server, directory, railway);
  try {
    console.log(`lineclear demo, for training: ${directory.network.name}, served at ${server.url}`);
    console.log(
      `${division.staffCount} simulated staff work ${directory.layouts.length} sections, each on their own socket.`,
    );
    console.log(
      `This is the register of ${all ? 'each' : EPISODE_SECTION}, as the inspector sees it. A bar marks red ink.`,
    );
    const episode = playEpisode(await division.watch(all), railway).then(async () => {
      const more = once ? '' : ' Trains run on until you press Ctrl-C.';
      printHeading(
        `That was the episode. The division has had ${railway.arrivals} arrivals.${more}`,
      );
      if (!once) await stopped;
    });
    // Even a stop waits for the staff: one who connected after the closing would never be closed.
    await Promise.all([division.staff(), Promise.race([episode, stopped])]);
  } finally {
    division.close();
    await server.close();
  }
}

function speedOf(value: string): number {
  if (Number(value) >= 0.1 && Number(value) <= 20) return Number(value);
  throw new InvalidArgumentError('It must be a number from 0.1 to 20.');
}

export const demoCommand = (): Command =>
  new Command('demo')
    .description('watch simulated staff work a sample division through an obstruction')
    .addOption(portOption(`the port (default: ${DEFAULT_PORT}, or a free one if that is taken)`))
    .option('--speed <times>', 'run this many times faster', speedOf, 1)
    .option('--all', "print every section's register")
    .option('--once', 'stop when the episode is over')
    .addHelpText('after', '\nThe demo keeps nothing: its store is deleted when it stops.')
    .action(demo);
