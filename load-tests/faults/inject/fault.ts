import { type NodeProcess, type Redis, type RedisKind } from '../../rig/index.js';
import { type Random } from '../random.js';
import { type Crew } from '../staff/crew.js';
import { type Tally } from '../staff/master.js';

/** What a fault acts on. */
export interface Stage {
  redis: Redis;
  nodes: NodeProcess[];
  crews: Crew[];
  tally: Tally;
  random: Random;
  /** Resolves once every SM has done ordinary work anew. */
  working: () => Promise<void>;
  /** The same, and the wait is reported as a time to recover. */
  recovery: () => Promise<void>;
}

export interface Fault {
  /** The kinds of Redis that it can strike, if not all. */
  kinds?: RedisKind[];
  /** What `inject` counts. */
  bite: string;
  /** Does the harm, awaits `recovery` and mends all. Gives a count that is 0 if it did not bite. */
  inject(stage: Stage): Promise<number>;
}

export const sum = (counts: number[]): number => counts.reduce((total, each) => total + each, 0);

/** How much a count grows while `act` runs. */
export async function growth(
  count: () => number | Promise<number>,
  act: () => Promise<unknown>,
): Promise<number> {
  const before = await count();
  await act();
  return (await count()) - before;
}

export const DOUBTED = 'outcomes in doubt';

/** How many commands have an unknown outcome for a time while `act` runs. */
export const doubted = ({ tally }: Stage, act: () => Promise<unknown>): Promise<number> =>
  growth(() => tally.doubted, act);
