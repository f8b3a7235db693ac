import { Command } from 'commander';
import type { Receipt } from '../../protocol/index.js';
import { OperatorError } from '../../server/index.js';
import { readDrill, type Drill, type Step } from '../drill/file.js';
import { playDrill } from '../drill/player.js';
import { strayKeys } from '../drill/script.js';
import { plain } from '../terminal.js';
import { startThrowaway } from '../throwaway.js';

function nameOf({ by, do: type, train, gate, method }: Step): string {
  const about = [method, gate, train].filter((value) => typeof value === 'string');
  return plain([by, type, ...about].join(' '));
}

function printStep(number: number, step: Step, receipt: Receipt): void {
  const outcome = receipt.ok ? (receipt.authority?.form ?? 'accepted') : receipt.code;
  console.log(`${String(number).padStart(5)}  ${nameOf(step)}: ${outcome}`);
}

async function play(path: string, drill: Drill, verbose: boolean): Promise<void> {
  for (const [index, step] of drill.steps.entries()) {
    for (const key of strayKeys(step)) {
      console.warn(
        plain(`${path}, step ${index + 1}: ${step.do} has no "${key}", so that is ignored`),
      );
    }
  }
  const server = await startThrowaway(drill.directory.network);
  const stage = { ...server, urls: [server.url] };
  const failure = await playDrill(drill, stage, verbose ? printStep : undefined).finally(() =>
    server.close(),
  );
  if (failure) {
    const { number, step, difference } = failure;
    throw new OperatorError(`FAILED ${path}, step ${number} (${nameOf(step)}): ${difference}`);
  }
  const title = drill.title === undefined ? '' : `: ${plain(drill.title)}`;
  console.log(`passed ${path}, ${drill.steps.length} steps${title}`);
}

async function playAll(paths: string[], { verbose = false }: { verbose?: boolean }): Promise<void> {
  const drills = paths.map((path) => ({ path, drill: readDrill(path) }));
  if (!drills.some(({ drill }) => drill)) {
    throw new OperatorError('A network file is not a drill: name a file that has steps.');
  }
  for (const { path, drill } of drills) {
    if (drill) await play(path, drill, verbose);
    else console.log(`passed over ${path}: it is a network file, not a drill`);
  }
}

const HELP = `
A drill is a YAML script of commands, each with its right outcome. Each drill gets a server
of its own. It exits with 1 at the first step that differs. docs/drills.md has the format.

Example:
  lineclear drill drills/*.yaml`;

export const drillCommand = (): Command =>
  new Command('drill')
    .description('play drills over real sockets, on a throwaway server')
    .argument('<file...>', 'the drills')
    .option('--verbose', 'print each step with its outcome')
    .addHelpText('after', HELP)
    .action(playAll);
