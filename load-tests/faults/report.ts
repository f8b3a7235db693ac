import { table, type Row } from '../table.js';
import { type Extent } from './check/index.js';
import { sum } from './inject/fault.js';
import { FAULT_NAMES, FAULTS } from './inject/index.js';
import { type Result } from './run.js';

export interface Report {
  passed: boolean;
  commands: number;
  /** A row for each kind of Redis. */
  work: Row[];
  /** A row for each fault on each kind. */
  faults: Row[];
  /** Violations, and reasons why the run proves too little. */
  problems: string[];
}

const seconds = (ms: number): number => Math.round(ms / 100) / 10;

function workRow({ kind, seconds, tally, strikes, checked }: Result): Row {
  const total = (name: keyof Extent): number => sum(checked.map((extent) => extent[name]));
  return {
    redis: kind,
    commands: tally.commands,
    seconds,
    faults: strikes.length,
    acrossNodes: tally.acrossNodes,
    inDoubt: tally.doubted,
    expired: total('expired'),
    entries: total('entries'),
    refusals: total('refusals'),
    trains: total('trains'),
    sightings: total('sightings'),
    erased: total('erased'),
    seenLosses: total('seenLosses'),
  };
}

const faultRows = (results: Result[]): Row[] =>
  FAULT_NAMES.flatMap((fault) =>
    results.flatMap(({ kind, strikes }) => {
      const own = strikes.filter((strike) => strike.fault === fault);
      if (own.length === 0) return [];
      const recoveriesMs = own.map(({ recoveryMs }) => recoveryMs);
      return {
        fault,
        redis: kind,
        times: own.length,
        meanRecoverySeconds: seconds(sum(recoveriesMs) / own.length),
        worstRecoverySeconds: seconds(Math.max(...recoveriesMs)),
        worstStallSeconds: seconds(Math.max(...own.map(({ stallMs }) => stallMs))),
        bites: sum(own.map(({ bites }) => bites)),
        countedAs: FAULTS[fault].bite,
      };
    }),
  );

const problemsOf = ({ kind, violations, failures }: Result): string[] =>
  [
    ...violations.map(
      ({ check, section, count, first }) => `${check} in ${section}, ${count} in all: ${first}.`,
    ),
    ...failures,
  ].map((problem) => `${kind}: ${problem}`);

export function reportOf(results: Result[]): Report {
  const problems = results.flatMap(problemsOf);
  return {
    passed: problems.length === 0,
    commands: sum(results.map(({ tally }) => tally.commands)),
    work: results.map(workRow),
    faults: faultRows(results),
    problems,
  };
}

export function textOf({ passed, commands, work, faults, problems }: Report): string {
  const verdict = passed ? `Passed: ${commands} commands, and no violation.` : 'FAILED';
  return `${table(work)}\n\n${table(faults) || 'No faults.'}\n\n${[verdict, ...problems].join('\n')}\n`;
}
