import { Command, Option } from 'commander';
import { Router } from 'express';
import { DEFAULT_HOST } from '../../server/start.js';
import { Division } from '../demo/division.js';
import { playEpisode } from '../demo/episode.js';
import { FrontDesk } from '../demo/front-desk.js';
import { FEATURED_SECTION } from '../demo/guided.js';
import { onUsualPort, speedOption, usualPortOption, visitEnded } from '../demo/launch.js';
import { printEntry, printHeading } from '../demo/printer.js';
import { trainingRoutes } from '../demo/routes.js';
import { bareStage, stageWithAPast } from '../demo/stage.js';
import { notEmpty } from '../options.js';
import { startThrowaway } from '../throwaway.js';

interface Options {
  host: string;
  port?: number;
  speed: number;
  all?: boolean;
  once?: boolean;
}

async function narrate(division: Division, { all = false, once = false }: Options): Promise<void> {
  const { directory, railway, staffing } = division;
  console.log(
    `${staffing.size} simulated staff work ${railway.grounds.length} sections, each on their own socket.`,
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

async function demo(options: Options): Promise<void> {
  const { host, port, speed, all, once } = options;
  const stopped = visitEnded();
  const inTerminal = all === true || once === true;
  const { directory, railway, seed } = inTerminal ? bareStage(speed) : stageWithAPast(speed);
  const routes = Router();
  const training = { routes, isCutOff: (staff: string) => railway.cutOff.has(staff) };
  const server = await onUsualPort(port, (chosen) =>
    startThrowaway(directory.network, { host, port: chosen, training, seed }),
  );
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

// It has no variable: one that was set for `serve` must not open one-click sign-in to a network.
const hostOption = (): Option =>
  new Option('--host <address>', 'the address to listen on; all who reach it can take any post')
    .argParser(notEmpty)
    .default(DEFAULT_HOST);

export const demoCommand = (): Command =>
  new Command('demo')
    .description('run a sample division with simulated colleagues, and take any post in a browser')
    .addOption(hostOption())
    .addOption(usualPortOption())
    .addOption(speedOption())
    .option('--once', 'print an episode of single line working in the terminal, and stop')
    .option('--all', "print that episode with every section's register")
    .addHelpText('after', '\nThe demo keeps nothing: its store is deleted when it stops.')
    .action(demo);
