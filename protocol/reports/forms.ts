/** Every numbered form that was issued, and what became of it. */
import { enclosedIn, isMessageForm, issuedIn, nameOf } from '../forms/issued.js';
import { isPaired } from '../forms/matter.js';
import type { DraftEntry } from '../schemas/entries.js';
import { subjectIn, type Happening, type Story } from './happenings.js';
import type { Replay } from './replay.js';
import type { FormFate, ReportForm, TrainOutcome } from './report.js';
import type { Run } from './runs.js';

const FATES: Partial<Record<TrainOutcome, FormFate>> = {
  cancelled: 'cancelled',
  refused: 'refused',
  returned: 'returned',
  'not-left': 'unused',
};

/** A printing names its form by the number that it has in the book at hand: a log's, or the register's. */
function isReprintOf(
  { seq, entry: form }: Happening,
  { type, data, offline }: DraftEntry,
  firstSeqs: ReadonlyMap<string, number>,
): boolean {
  if (type !== 'form.print') return false;
  if (!offline) return data.entry === seq;
  if (form.offline?.log === offline.log) return data.entry === form.seq;
  // A log numbers its entries on from the last that it had of the register.
  return data.entry === seq && seq < (firstSeqs.get(offline.log) ?? 0);
}

export function formsOf(
  { happenings, idOf }: Story,
  runs: readonly Run[],
  spoiled: Replay['spoiled'],
  /** The entries since the resumption. */
  later: readonly DraftEntry[],
): ReportForm[] {
  const entries = happenings.map(({ entry }) => entry);
  const prints = [...entries, ...later].filter(
    ({ type, data }) => type === 'form.print' && data.reprint,
  );
  const firstSeqs = new Map(
    entries.flatMap(({ id, seq, offline }) => (offline?.log === id ? [[id, seq] as const] : [])),
  );
  const runsById = new Map(runs.flatMap((run) => run.ids.map((id) => [id, run] as const)));
  const answers = new Map(
    entries.flatMap(({ type, data }) => ('re' in data ? [[idOf(data.re), type] as const] : [])),
  );

  function fatesOf({ id, type, data }: DraftEntry): FormFate[] {
    if (isPaired(type)) {
      const answer = answers.get(id);
      return answer === 'message.accept' ? [] : [answer ? 'declined' : 'unanswered'];
    }
    const run = 'run' in data && data.run !== null ? runsById.get(idOf(data.run)) : undefined;
    const fate = run && FATES[run.outcome];
    if (!fate) return [];
    return run.leftAt === null && run.ids.some((each) => spoiled.has(each))
      ? ['spoiled', fate]
      : [fate];
  }

  return happenings.flatMap((happening) => {
    const { seq, entry } = happening;
    const issued = issuedIn(entry);
    if (!issued) return [];
    const subject = subjectIn(entry);
    const method = isMessageForm(issued) && 'method' in subject ? subject.method : null;
    return [issued, ...enclosedIn(entry)].map((each) => ({
      seq,
      at: entry.at,
      post: entry.by.post,
      name: nameOf(each),
      train: 'train' in entry.data ? entry.data.train : null,
      method,
      fates: fatesOf(entry),
      reprints: prints.filter((print) => isReprintOf(happening, print, firstSeqs)).length,
    }));
  });
}
