/** Collects the few entries that one form is filled from. */
import { madeIn } from '../procedures/restoration/made.js';
import type { DraftEntry, EntryData } from '../schemas/entries.js';
import type { FormFacts } from '../schemas/form-facts.js';
import type { State } from '../schemas/state.js';
import { initialState } from '../state/initial.js';
import { openRun } from '../state/queries.js';
import { FIRST_EDITION } from './editions.js';
import { formFactsOf } from './facts.js';
import { ends, isRestoration, matterOf, showsArrived } from './matter.js';
import { isUnrepaired, repairsOf } from './repairs.js';
import { after, before, entryAt, first, type ReadEntries } from './search.js';
import { logAround } from './uploaded.js';

export interface FormSource {
  entry: DraftEntry;
  facts: FormFacts;
  /** The other half of an exchange, the gatemen's answers, and whatever ended the matter. */
  related: DraftEntry[];
  /** Whether its train is still open, its message still waits, or its failure stands. */
  open: boolean;
  /** What has spoiled its open train. */
  spoiled: string | null;
  /** For a message: how the last train that it quotes was described when it ran. */
  lastDescription: string | undefined;
  /** If `entry` is of an uploaded log: the register's entry that keeps it. */
  uploadedAs?: number;
}

/** For an entry from before entries kept them: the nearest layout that the register has. */
async function factsFor(read: ReadEntries, entry: DraftEntry, state: State): Promise<FormFacts> {
  if (entry.formFacts) return entry.formFacts;
  const nearest = await first(before(read, entry.seq), ({ layout }) => layout !== undefined);
  const layout = (nearest ?? (await entryAt(read, 1)))?.layout ?? state.layout;
  return formFactsOf(initialState(layout), FIRST_EDITION);
}

async function sequel(read: ReadEntries, entry: DraftEntry, state: State): Promise<DraftEntry[]> {
  const found: DraftEntry[] = [];
  for await (const later of after(read, entry.seq, state.seq)) {
    if (found.some((each) => showsArrived(later, each))) return [...found, later];
    const isAbout = matterOf(later) === matterOf(entry);
    if (isAbout) found.push(later);
    if (isAbout ? ends(later) : isRestoration(later)) break;
  }
  return found;
}

/** SR 6.02.1(11), (17): a message quotes its last train by number and description. */
async function lastDescription(read: ReadEntries, entry: DraftEntry): Promise<string | undefined> {
  const message = entry.type === 'message.accept' ? entry.data.answers : entry;
  const last = message.type === 'working.propose' ? message.data.lastTrain : null;
  if (!last?.departedAt) return undefined;
  let left: EntryData<'train.depart'> | undefined;
  for await (const { id, type, data } of before(read, entry.seq)) {
    if (
      type === 'train.depart' &&
      data.train === last.train &&
      data.occurredAt === last.departedAt
    ) {
      left = data;
    }
    if (id !== left?.run) continue;
    return (type === 'line-clear.ask' ? data.description : null) ?? left.kind ?? undefined;
  }
  return undefined;
}

async function gather(read: ReadEntries, entry: DraftEntry, state: State): Promise<FormSource> {
  const { seq } = entry;
  const matter = matterOf(entry);
  const train = matter === undefined ? undefined : openRun(state, matter);
  const open =
    seq > state.seq ||
    train !== undefined ||
    state.messages.some(({ id }) => id === matter) ||
    isUnrepaired(state, entry);
  const related: (DraftEntry | undefined)[] = await repairsOf(read, entry, state);

  if (entry.type === 'line-clear.grant' || entry.type === 'message.accept') {
    related.push(await first(before(read, seq), ({ id }) => id === matter));
  }
  if (entry.type === 'train.restart' && entry.data.authority.lineClearTicket) {
    const isGrant = (each: DraftEntry): boolean =>
      each.type === 'line-clear.grant' && matterOf(each) === matter;
    related.push(await first(before(read, seq), isGrant));
  }
  const isBookPage = 'gates' in entry.data;
  if (matter !== undefined && !ends(entry) && (isBookPage || !open)) {
    related.push(...(await sequel(read, entry, state)));
  }
  if (isBookPage) {
    const holds = [entry, ...related].flatMap((each) =>
      each && 'gates' in each.data ? each.data.gates.map((gate) => gate.seq) : [],
    );
    related.push(...(await Promise.all([...new Set(holds)].map((hold) => entryAt(read, hold)))));
  }
  return {
    entry,
    facts: await factsFor(read, entry, state),
    related: related.filter((each) => each !== undefined),
    open,
    spoiled: train?.spoiled ?? null,
    lastDescription: await lastDescription(read, entry),
  };
}

/**
 * Rejects if the register has no such entry. `state` says what is still open. For a console's own
 * log, `read` need give nothing from before it.
 */
export async function gatherForm(
  read: ReadEntries,
  seq: number,
  state: State,
): Promise<FormSource> {
  const entry = await entryAt(read, seq);
  if (!entry) throw new Error(`The register has no entry ${seq}.`);
  if (entry.type !== 'offline.entry') return gather(read, entry, state);
  const log = await logAround(read, entry, state.seq);
  // The register holds nothing of a log open.
  const settled = { ...initialState(state.layout), seq: log.headSeq };
  return { ...(await gather(log.read, madeIn(entry), settled)), uploadedAs: seq };
}
