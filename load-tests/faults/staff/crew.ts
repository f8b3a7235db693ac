/** The two SMs of a section, and the record of what they saw. */
import { join } from 'node:path';
import { Trace } from '../check/trace.js';
import { Random } from '../random.js';
import { Master, type Tally } from './master.js';
import { type Place } from './network.js';
import { Wire } from './wire.js';

/** One dial in this many may land on the other SM's node. */
const SHARED_NODE_ODDS = 4;

export interface Crew {
  section: string;
  trace: Trace;
  masters: Master[];
}

export interface Division {
  seed: string;
  directory: string;
  secret: string;
  ports: number[];
  tally: Tally;
}

export async function makeCrew({ id, from, to }: Place, division: Division): Promise<Crew> {
  const { seed, directory, secret, ports, tally } = division;
  const trace = new Trace(join(directory, `${id}.jsonl`));
  const random = new Random(`${seed} ${id}`);
  // Each dial leaves the node last tried, so a command that is sent again goes through another.
  const choose = (own: Wire, other: Wire): number => {
    const mayShare = random.between(1, SHARED_NODE_ODDS) === 1;
    return random.pick(
      ports.filter((port) => port !== own.port && (mayShare || port !== other.port)),
    );
  };
  const up: Wire = new Wire(() => choose(up, down));
  const down: Wire = new Wire(() => choose(down, up));
  await Promise.all([up.open(), down.open()]);
  const shared = { section: id, secret, trace, tally, isAcrossNodes: () => up.port !== down.port };
  const masters = [
    new Master({ ...shared, station: from, direction: 'up', wire: up }),
    new Master({ ...shared, station: to, direction: 'down', wire: down }),
  ];
  return { section: id, trace, masters };
}

export const mastersOf = (crews: Crew[]): Master[] => crews.flatMap(({ masters }) => masters);

/** When the section last did ordinary work. */
export const workedAtMs = ({ masters }: Crew): number =>
  Math.max(...masters.map((master) => master.workedAtMs));
