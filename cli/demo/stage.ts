/** The sample division as it stands before any server starts. */
import type { Directory } from '../../protocol/index.js';
import { readNetwork, type Journal } from '../../server/index.js';
import { packagePath } from '../../server/package.js';
import { faster, PACES } from './pace.js';
import { workThePast, writeThePast } from './past.js';
import { Railway } from './railway.js';
import { withTrainees } from './trainees.js';

export const SAMPLE_NETWORK = packagePath('examples/division.yaml');

export interface Stage {
  directory: Directory;
  railway: Railway;
  /** Fills an empty journal with what has happened so far. */
  seed?: (journal: Journal) => Promise<void>;
}

/** Empty registers, at the pace of an episode that is read in a terminal. */
export function bareStage(speed: number): Stage {
  const directory = withTrainees(readNetwork(SAMPLE_NETWORK));
  const railway = new Railway(directory.layouts, faster(PACES.terminal, speed));
  return { directory, railway };
}

/** Some hours of work behind it, and trains on the line. */
export function stageWithAPast(speed: number): Required<Stage> {
  const { directory, railway } = bareStage(speed);
  const past = workThePast(directory, railway, Date.now());
  railway.setPace(faster(PACES.live, speed));
  return { directory, railway, seed: (journal) => writeThePast(past, directory, journal) };
}
