import { Command } from 'commander';
import { Directory, membersOf, type Network } from '../../protocol/index.js';
import { readNetwork } from '../../server/index.js';
import { counted, withCommas } from '../counts.js';
import { plain } from '../terminal.js';

const MOST_NAMED = 20;

export function summaryOf({ stations, sections, staff }: Network): string {
  const gates = sections.reduce((sum, section) => sum + section.gates.length, 0);
  const boards = new Set(sections.map(({ board }) => board)).size;
  const line = `${counted(stations.length, 'station')}, ${counted(sections.length, 'section')}`;
  return `${line} on ${counted(boards, 'board')}, ${counted(gates, 'gate')} and ${withCommas(staff.length)} staff`;
}

function listed(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${withCommas(more)} more` : '');
}

/** What is lawful, but is more often a slip. */
function warningsOf(network: Network): string[] {
  const directory = new Directory(network);
  const held = new Set(network.staff.flatMap(({ posts }) => posts));
  const posts = new Set(directory.layouts.flatMap(membersOf));
  const ends = new Set(network.sections.flatMap(({ from, to }) => [from, to]));
  const found: [string, string[]][] = [
    ['posts with no staff', [...posts].filter((post) => !held.has(post))],
    [
      'staff with no post, who cannot sign in',
      network.staff.filter((person) => person.posts.length === 0).map(({ id }) => id),
    ],
    [
      'stations in no section',
      network.stations.map(({ code }) => code).filter((code) => !ends.has(code)),
    ],
    [
      'parallel sections, which join the same stations and must each be a track of its own',
      directory.parallelSections().map((ids) => ids.join(' and ')),
    ],
  ];
  return found.flatMap(([what, names]) => (names.length > 0 ? `${what}: ${listed(names)}` : []));
}

function check(file: string): void {
  const network = readNetwork(file);
  console.log(plain(`${file} has no faults.`));
  console.log(plain(`${network.name}: ${summaryOf(network)}, under ${network.rulebook}.`));
  for (const warning of warningsOf(network)) console.log(`Warning: ${warning}.`);
}

const HELP = `
It makes the checks that "serve" makes of the file and its local rules, lists every fault by line,
and exits 1 if there is one. Warnings do not change the exit code.

Example:
  lineclear check examples/division.yaml`;

export const checkCommand = (): Command =>
  new Command('check')
    .description('check a network file without serving it')
    .argument('<file>', 'the network file, in YAML')
    .addHelpText('after', HELP)
    .action(check);
