/** One fault run, on one kind of Redis. */
import { messageOf } from '../../server/errors.js';
import { type RedisKind } from '../rig/index.js';
import { extentOf, violationsIn, type Extent, type Violation } from './check/index.js';
import { readJournal, streamOf } from './check/journal.js';
import { Conductor, type Strike } from './conductor.js';
import { scheduleOf, type FaultName } from './inject/index.js';
import { Random } from './random.js';
import { mastersOf } from './staff/crew.js';
import { type Tally } from './staff/master.js';
import { inWorld, type Setting, type World } from './world.js';

const PATIENCE_MS = 60_000;
const PROGRESS_MS = 10_000;

export interface Plan extends Setting {
  /** The run goes on until it has this many outcomes, and has struck with every fault. */
  commands: number;
  faults: FaultName[];
  rounds?: number;
  /** The longest that a section may take to recover. */
  patienceMs?: number;
  onProgress?: (line: string) => void;
}

export interface Result {
  kind: RedisKind;
  /** From the first command to the last. */
  seconds: number;
  tally: Tally;
  strikes: Strike[];
  checked: Extent[];
  violations: Violation[];
  /** Why the run proves less than it set out to. */
  failures: string[];
}

/** The faults are spread evenly over the commands. */
async function conduct(plan: Plan, conductor: Conductor, strikes: Strike[]): Promise<void> {
  const { kind, seed, commands, faults, rounds = 1 } = plan;
  const schedule = scheduleOf(faults, kind, rounds, new Random(`${seed} ${kind}`));
  for (const [index, fault] of schedule.entries()) {
    await conductor.workUntil((commands * (index + 1)) / (schedule.length + 1));
    const strike = await conductor
      .strike(fault, `${seed} ${kind} ${index}`)
      .catch((error: unknown) => {
        throw new Error(`${fault}: ${messageOf(error)}`);
      });
    strikes.push(strike);
    plan.onProgress?.(
      `fault ${index + 1} of ${schedule.length}, ${fault}: recovered in ${strike.recoveryMs} ms`,
    );
  }
  await conductor.workUntil(commands);
}

async function check({ redis, crews }: World, { checked, violations }: Result): Promise<void> {
  for (const { section, trace } of crews) {
    const journal = await readJournal(await redis.primaryOf(streamOf(section)), section);
    const evidence = { journal, happenings: trace.read() };
    checked.push(extentOf(evidence));
    violations.push(...violationsIn(section, evidence));
  }
}

/** A run that nothing could have failed has not passed. */
export function shortfallsOf({ strikes, checked, tally }: Result): string[] {
  const shortfalls = strikes
    .filter(({ bites }) => bites <= 0)
    .map(({ fault }) => `${fault} did not bite.`);
  if (checked.some(({ trains }) => trains === 0)) shortfalls.push('A section ran no train.');
  if (!checked.some(({ refusals }) => refusals > 0)) shortfalls.push('No line was contended for.');
  if (tally.acrossNodes === 0) shortfalls.push('No section was worked across two nodes.');
  return shortfalls;
}

export const runFaults = (plan: Plan): Promise<Result> =>
  inWorld(plan, async (world) => {
    const { kind, commands, patienceMs = PATIENCE_MS, onProgress } = plan;
    const { nodes, crews, tally } = world;
    const result: Result = {
      kind,
      seconds: 0,
      tally,
      strikes: [],
      checked: [],
      violations: [],
      failures: [],
    };
    const fail = (error: unknown): void => void result.failures.push(messageOf(error));
    const conductor = new Conductor(world, patienceMs);
    const startedMs = performance.now();
    const progress = setInterval(
      () => onProgress?.(`${tally.commands} of ${commands} commands`),
      PROGRESS_MS,
    );
    // One who never gets to start is found by the wait for work.
    for (const master of mastersOf(crews)) master.start().catch(() => undefined);
    await conduct(plan, conductor, result.strikes).catch(fail);
    await conductor.rest().catch(fail);
    clearInterval(progress);
    result.seconds = Math.round((performance.now() - startedMs) / 1000);
    for (const node of nodes) if (node.hasDied) fail(`A node died:\n${node.output.slice(-2000)}`);

    for (const master of mastersOf(crews)) master.close();
    onProgress?.('checking');
    await check(world, result).catch(fail);
    result.failures.push(...shortfallsOf(result));
    return result;
  });
