/** Makes runs of the two ends' reports, whether they were made on the server, in a log or on paper. */
import { madeIn, movementIn, type Entry, type Movement } from '../../protocol/index.js';

export interface Report extends Pick<Movement, 'train' | 'direction' | 'event' | 'run'> {
  atMs: number;
  wrongLine: boolean;
  /** How many restorations came before it. No train is out across one. */
  spell: number;
  seq: number;
}

/** What an entry records. Each end answers only for what it saw itself, and for its warnings. */
export function recordIn(entry: Entry): Entry | undefined {
  if (entry.type !== 'offline.entry') return entry;
  const made = madeIn(entry);
  return made.by.post === entry.by.post || entry.data.takesEffect ? made : undefined;
}

function movedIn(entry: Entry, isOwnLog: boolean): ReturnType<typeof movementIn> {
  if (isOwnLog) return movementIn(entry);
  // On the server, a train is back only when the other end has agreed.
  if (entry.type === 'train.return') return undefined;
  if (entry.type !== 'message.accept') return movementIn(entry);
  const { type, data } = entry.data.answers;
  if (type !== 'train.return') return undefined;
  const { train, direction, run, occurredAt: at } = data;
  return { train, direction, run, at, event: 'returned' };
}

const isAlike = (one: Report, other: Pick<Report, 'train' | 'direction' | 'event'>): boolean =>
  one.train === other.train && one.direction === other.direction && one.event === other.event;

/** Those that stand, each once, in the order of their own times. */
export function reportsIn(entries: readonly Entry[]): Report[] {
  const reports: Report[] = [];
  let spell = 0;
  for (const entry of entries) {
    if (entry.type === 'offline.strike') {
      const atMs = Date.parse(entry.data.occurredAt);
      const index = reports.findLastIndex(
        (each) => isAlike(each, entry.data) && each.atMs === atMs,
      );
      if (index >= 0) reports.splice(index, 1);
    }
    if (entry.type === 'message.accept' && entry.data.answers.type === 'restoration.propose')
      spell++;
    const record = recordIn(entry);
    const moved = record && movedIn(record, record !== entry);
    if (!moved) continue;
    // A command of unknown outcome is in the log, and may have reached the register too.
    const isRepeated = reports.some(
      (each) => isAlike(each, moved) && each.run !== null && each.run === moved.run,
    );
    if (isRepeated) continue;
    const wrongLine = 'wrongLine' in record.data && record.data.wrongLine;
    reports.push({ ...moved, atMs: Date.parse(moved.at), wrongLine, spell, seq: entry.seq });
  }
  return reports.sort((one, other) => one.atMs - other.atMs);
}

/** Each departure that has an end. Two logs name one run differently, so those pair off by number. */
export function pairsIn(reports: readonly Report[]): [left: Report, ended: Report][] {
  const departures = reports.filter(({ event }) => event === 'left');
  const runs = new Set(departures.map(({ run }) => run));
  const byRun = new Map<string | null, Report>();
  const loose: Report[] = [];
  for (const ending of reports.filter(({ event }) => event !== 'left')) {
    if (ending.run !== null && runs.has(ending.run)) byRun.set(ending.run, ending);
    else loose.push(ending);
  }
  function takeLoose({ train, direction, spell }: Report): Report | undefined {
    const index = loose.findIndex(
      (each) => each.train === train && each.direction === direction && each.spell === spell,
    );
    return index < 0 ? undefined : loose.splice(index, 1)[0];
  }
  return departures.flatMap((left) => {
    const ended = byRun.get(left.run) ?? takeLoose(left);
    return ended ? [[left, ended]] : [];
  });
}
