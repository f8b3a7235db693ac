/** What the chart draws of one section: the runs and blockages in its register. */
import {
  kindOf,
  isOutAndBack,
  reckon,
  type Direction,
  type Entry,
  type Line,
  type State,
  type Train,
} from '../../protocol/index.js';
import { findAll, type Selection } from '../register/follow.js';
import { pairsIn, recordIn, reportsIn } from './runs.js';

/** Where a train stopped in the section or was sent to, and since when if that was reported. */
export interface Stop {
  km: number;
  atMs?: number;
}

export interface Run {
  run: string;
  train: string;
  direction: Direction;
  wrongLine: boolean;
  leftMs: number;
  /** Undefined while it runs. */
  endedMs?: number;
  hasReturned?: boolean;
  stop?: Stop;
  /** While it runs: it stays at its stop, or is on its way back from there. */
  course?: 'standing' | 'backing';
}

export interface Blockage {
  line: Line;
  km: number;
  toKm: number | null;
  fromMs: number;
  toMs?: number;
}

export interface History {
  runs: Run[];
  blockages: Blockage[];
  /** By run, for those that are still open too. */
  stops: ReadonlyMap<string, Stop>;
  onWrongLine: ReadonlySet<string>;
}

const TYPES = [
  'train.depart',
  'train.arrive',
  'train.return',
  'train.disabled',
  'train.divided',
  'relief.propose',
  'works.propose',
  'line.block',
  'line.reopen',
  'offline.entry',
  'offline.enter',
  'offline.strike',
  'restoration.propose',
];

/** The chart's eight hours, and two more for trains that left before them. */
const REACH_MS = 10 * 3_600_000;

export const movements = (now: () => number): Selection => ({
  fetch: (section) =>
    findAll(section, { since: new Date(now() - REACH_MS).toISOString(), types: TYPES }),
  keep(entries) {
    const sinceMs = now() - REACH_MS;
    return entries.filter(
      (entry) => TYPES.includes(kindOf(entry)) && Date.parse(entry.at) > sinceMs,
    );
  },
});

/** What has ended comes from the entries. */
export function endedIn(entries: readonly Entry[]): History {
  const blocked = new Map<string, Blockage>();
  const blockages: Blockage[] = [];
  const stops = new Map<string, Stop>();
  for (const kept of entries) {
    const entry = recordIn(kept);
    // Of a log's blocks and reopenings, the register takes over only the blocks that it heeds.
    const binds = kept.type !== 'offline.entry' || kept.data.takesEffect;
    if (entry?.type === 'train.disabled' || entry?.type === 'train.divided') {
      const { run, km, occurredAt } = entry.data;
      // A second report of the same stop does not move its time.
      if (stops.get(run)?.km !== km) stops.set(run, { km, atMs: Date.parse(occurredAt) });
    } else if (entry?.type === 'relief.propose' || entry?.type === 'works.propose') {
      const { km, elsewhere } = entry.data.mission;
      if (elsewhere === null) stops.set(entry.data.run, { km });
    } else if (binds && entry?.type === 'line.block') {
      const { line, km, toKm } = entry.data;
      const fromMs = blocked.get(`${line} ${km}`)?.fromMs ?? Date.parse(entry.at);
      blocked.set(`${line} ${km}`, { line, km, toKm, fromMs });
    } else if (binds && entry?.type === 'message.accept') {
      const { type, data } = entry.data.answers;
      if (type !== 'line.reopen') continue;
      const { line, km } = data;
      const begun = blocked.get(`${line} ${km}`) ?? { line, km, toKm: null, fromMs: 0 };
      blockages.push({ ...begun, toMs: Date.parse(entry.at) });
      blocked.delete(`${line} ${km}`);
    }
  }
  const reports = reportsIn(entries);
  const runs = pairsIn(reports).map(([left, ended]): Run => {
    const { train, direction, wrongLine, atMs: leftMs } = left;
    const run = left.run ?? `entry ${left.seq}`;
    // The two ends' clocks may differ.
    const endedMs = Math.max(leftMs, ended.atMs);
    const hasReturned = ended.event === 'returned';
    return { run, train, direction, wrongLine, leftMs, endedMs, hasReturned, stop: stops.get(run) };
  });
  const onWrongLine = new Set(reports.flatMap(({ run, wrongLine }) => (wrongLine && run) || []));
  return { runs, blockages: [...blockages, ...blocked.values()], stops, onWrongLine };
}

function courseOf(train: Train, state: State): Run['course'] {
  if (train.backing) return 'backing';
  return train.disabled || isOutAndBack(state, train) ? 'standing' : undefined;
}

function openRuns({ stops }: History, state: State): Run[] {
  return state.trains.flatMap((open): Run[] => {
    const { run, train, direction, wrongLine, departure, disabled, mission } = open;
    if (!departure) return [];
    const known =
      disabled ?? (mission?.purpose === 'block-ticket' || mission?.elsewhere ? null : mission);
    const stop = stops.get(run) ?? (known ? { km: known.km } : undefined);
    const leftMs = Date.parse(departure.at);
    return [{ run, train, direction, wrongLine, leftMs, stop, course: courseOf(open, state) }];
  });
}

/** Until restoration, the list of trains says which are out: the register's own may be long in. */
function runsStillOut(history: History, state: State): Run[] {
  const open = openRuns(history, state);
  if (!state.offline.unsettled) return open;
  return reckon(state).trains.flatMap(({ train, direction, left, ended }) => {
    if (!left || ended) return [];
    const run = left.run ?? `row ${left.row}`;
    const wrongLine = history.onWrongLine.has(run);
    const listed = { run, train, direction, wrongLine, leftMs: Date.parse(left.at) };
    return open.find((each) => each.run === run) ?? { ...listed, stop: history.stops.get(run) };
  });
}

/** What is still open comes from the state, however long ago it began. */
export function withOpen(history: History, state: State): History {
  const { runs, blockages } = history;
  const standing = state.blocks.map(({ line, km, toKm, at }): Blockage => {
    const first = blockages.find((each) => !each.toMs && each.line === line && each.km === km);
    return { line, km, toKm, fromMs: first?.fromMs ?? Date.parse(at) };
  });
  return {
    ...history,
    runs: [...runs, ...runsStillOut(history, state)],
    blockages: [...blockages.filter(({ toMs }) => toMs !== undefined), ...standing],
  };
}
