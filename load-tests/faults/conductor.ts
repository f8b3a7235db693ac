/** Keeps the staff working, and strikes with one fault at a time. */
import { until } from '../rig/index.js';
import { readHead, streamOf } from './check/journal.js';
import { FAULTS, type FaultName } from './inject/index.js';
import { ready } from './inject/nodes.js';
import { Random } from './random.js';
import { mastersOf, workedAtMs, type Crew } from './staff/crew.js';
import { type World } from './world.js';

const SAMPLE_MS = 50;

/** One fault, once. */
export interface Strike {
  fault: FaultName;
  /** How many of the fault's `bite` it caused. */
  bites: number;
  /** The longest that any section went without ordinary work. */
  stallMs: number;
  recoveryMs: number;
}

export class Conductor {
  constructor(
    private readonly world: World,
    /** Any wait that is longer fails the run. */
    private readonly patienceMs: number,
  ) {}

  /**
   * Resolves once every SM has done ordinary work anew. One end is not enough: with Line Clear in
   * hand, it can issue an authority while the other is still cut off.
   */
  async working(): Promise<void> {
    const sinceMs = performance.now();
    const idle = (): string[] =>
      this.world.crews
        .filter(({ masters }) => masters.some((master) => master.workedAtMs <= sinceMs))
        .map(({ section }) => section);
    await until('work', () => idle().length === 0, this.patienceMs).catch(() => {
      throw new Error(`No work for ${this.patienceMs / 1000} s in ${idle().join(', ')}.`);
    });
  }

  async workUntil(commands: number): Promise<void> {
    do await this.working();
    while (this.world.tally.commands < commands);
  }

  async strike(fault: FaultName, seed: string): Promise<Strike> {
    const { redis, nodes, crews } = this.world;
    const strike = { fault, bites: 0, stallMs: 0, recoveryMs: 0 };
    const sampling = setInterval(() => {
      const stallMs = performance.now() - Math.min(...crews.map(workedAtMs));
      strike.stallMs = Math.max(strike.stallMs, Math.round(stallMs));
    }, SAMPLE_MS);
    const working = (): Promise<void> => this.working();
    const recovery = async (): Promise<void> => {
      const startedMs = performance.now();
      await working();
      strike.recoveryMs = Math.max(strike.recoveryMs, Math.round(performance.now() - startedMs));
    };
    try {
      const random = new Random(seed);
      strike.bites = await FAULTS[fault].inject({ ...this.world, random, working, recovery });
      await redis.whole();
      await Promise.all(nodes.map(ready));
      await working();
      return strike;
    } finally {
      clearInterval(sampling);
    }
  }

  /** Ends the work, and waits until every SM has his answers and the register's last entry. */
  async rest(): Promise<void> {
    const { redis, crews } = this.world;
    for (const master of mastersOf(crews)) master.rest();
    const isLevel = async ({ section, masters }: Crew): Promise<boolean> => {
      const head = await readHead(await redis.primaryOf(streamOf(section)), section);
      return masters.every(({ restingAt }) => restingAt === head?.hash);
    };
    await until(
      'every SM to catch up',
      async () => {
        for (const crew of crews) if (!(await isLevel(crew))) return false;
        return true;
      },
      this.patienceMs,
    );
  }
}
