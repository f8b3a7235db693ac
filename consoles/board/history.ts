/** What the chart draws of one section: the runs and blockages in its register. */
import type { Section } from '../../client-sdk/index.js';
import type { Direction, Entry, Line, State } from '../../protocol/index.js';
import type { Selection } from '../register/follow.js';

export interface Run {
  run: string;
  train: string;
  direction: Direction;
  wrongLine: boolean;
  leftMs: number;
  /** Undefined while it runs. */
  endedMs?: number;
  hasReturned?: boolean;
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
}

const TYPES = ['train.depart', 'train.arrive', 'train.return', 'line.block', 'line.reopen'];

/** The chart's eight hours, and two more for trains that left before them. */
const REACH_MS = 10 * 3_600_000;

const kindOf = ({ type, data }: Entry): string => ('answers' in data ? data.answers.type : type);

export const movements = (now: () => number): Selection => ({
  async fetch(section: Section) {
    const since = new Date(now() - REACH_MS).toISOString();
    const found: Entry[] = [];
    let after: number | undefined = 0;
    while (after !== undefined) {
      const { entries, next } = await section.find({ after, since, types: TYPES });
      found.push(...entries);
      after = next;
    }
    return found;
  },
  keep(entries) {
    const sinceMs = now() - REACH_MS;
    return entries.filter(
      (entry) => TYPES.includes(kindOf(entry)) && Date.parse(entry.at) > sinceMs,
    );
  },
});

/** What has ended comes from the entries. */
export function endedIn(entries: readonly Entry[]): History {
  const runs = new Map<string, Run>();
  const blocked = new Map<string, Blockage>();
  const blockages: Blockage[] = [];
  const end = (run: string | null, at: string, hasReturned: boolean): void => {
    const known = runs.get(run ?? '');
    if (known) Object.assign(known, { endedMs: Date.parse(at), hasReturned });
  };
  for (const entry of entries) {
    if (entry.type === 'train.depart') {
      const { run, train, direction, wrongLine, occurredAt } = entry.data;
      runs.set(run, { run, train, direction, wrongLine, leftMs: Date.parse(occurredAt) });
    } else if (entry.type === 'train.arrive' && entry.data.complete) {
      end(entry.data.run, entry.data.occurredAt, false);
    } else if (entry.type === 'line.block') {
      const { line, km, toKm } = entry.data;
      const fromMs = blocked.get(`${line} ${km}`)?.fromMs ?? Date.parse(entry.at);
      blocked.set(`${line} ${km}`, { line, km, toKm, fromMs });
    } else if (entry.type === 'message.accept') {
      const { type, data } = entry.data.answers;
      if (type === 'train.return') end(data.run, data.occurredAt, true);
      if (type !== 'line.reopen') continue;
      const { line, km } = data;
      const begun = blocked.get(`${line} ${km}`) ?? { line, km, toKm: null, fromMs: 0 };
      blockages.push({ ...begun, toMs: Date.parse(entry.at) });
      blocked.delete(`${line} ${km}`);
    }
  }
  return {
    runs: [...runs.values()].filter(({ endedMs }) => endedMs !== undefined),
    blockages: [...blockages, ...blocked.values()],
  };
}

/** What is still open comes from the state, however long ago it began. */
export function withOpen({ runs, blockages }: History, { trains, blocks }: State): History {
  const running = trains.flatMap(({ run, train, direction, wrongLine, departure }): Run[] =>
    departure ? [{ run, train, direction, wrongLine, leftMs: Date.parse(departure.at) }] : [],
  );
  const standing = blocks.map(({ line, km, toKm, at }): Blockage => {
    const first = blockages.find((each) => !each.toMs && each.line === line && each.km === km);
    return { line, km, toKm, fromMs: first?.fromMs ?? Date.parse(at) };
  });
  return {
    runs: [...runs, ...running],
    blockages: [...blockages.filter(({ toMs }) => toMs !== undefined), ...standing],
  };
}
