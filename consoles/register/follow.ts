import type { Section } from '../../client-sdk/index.js';
import type { Entry, EntryQuery } from '../../protocol/index.js';

const RETRY_MS = 3000;

export interface Selection {
  /** What was written before this screen opened. */
  fetch(section: Section): Promise<Entry[]>;
  /** Which of these, in order, are worth keeping. */
  keep(entries: Entry[]): Entry[];
}

/** Every page of a query, or those that begin before entry `upTo`. */
export async function findAll(
  section: Section,
  query: EntryQuery,
  upTo = Infinity,
): Promise<Entry[]> {
  const found: Entry[] = [];
  let after: number | undefined = query.after ?? 0;
  while (after !== undefined && after < upTo) {
    const { entries, next } = await section.find({ ...query, after });
    found.push(...entries);
    after = next;
  }
  return found;
}

/** Keeps a part of one register up to date, through failed reads and lost entries. Returns what stops it. */
export function follow(
  section: Section,
  selection: Selection,
  onChange: (entries: Entry[], isWhole: boolean) => void,
): () => void {
  let entries: Entry[] = [];
  let isWhole = false;
  let reading: object | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;

  function take(more: Entry[]): void {
    const bySeq = new Map([...entries, ...more].map((entry) => [entry.seq, entry]));
    entries = selection.keep([...bySeq.values()].sort((one, other) => one.seq - other.seq));
    onChange(entries, isWhole);
  }

  async function read(): Promise<void> {
    const own = (reading = {});
    const earlier = await selection.fetch(section).catch(() => undefined);
    if (reading !== own) return;
    if (!earlier) return void (retry = setTimeout(() => void read(), RETRY_MS));
    isWhole = true;
    take(earlier);
  }

  const stops = [
    section.on('entry', (entry) => selection.keep([entry]).length > 0 && take([entry])),
    section.on('diverged', () => {
      [entries, isWhole, reading] = [[], false, undefined];
      take([]);
    }),
    // After a divergence, the next state is that of the register as it now is.
    section.on('state', () => reading ?? void read()),
  ];
  void read();
  return () => {
    reading = undefined;
    clearTimeout(retry);
    for (const stop of stops) stop();
  };
}
