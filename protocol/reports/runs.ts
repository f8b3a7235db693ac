/** Each train's run, put together from the register, the two ends' logs and their paper. */
import { nameOf } from '../forms/issued.js';
import { movementIn } from '../procedures/restoration/movements.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { Authority } from '../schemas/parts.js';
import type { Direction } from '../schemas/primitives.js';
import type { State, Train } from '../schemas/state.js';
import { agreedIn, isSecondHand, subjectIn, type Happening, type Story } from './happenings.js';
import type { ReportTrain, TrainOutcome } from './report.js';

export interface Run extends Omit<ReportTrain, `${string}Minutes`> {
  /** The ids by which the books know it. */
  ids: string[];
  kind: string | null;
  /** When it first came to notice. */
  since: string;
}

const ASKING = new Set<DraftEntry['type']>([
  'line-clear.ask',
  'ibs.follow',
  'relief.propose',
  'works.propose',
  'block-ticket.propose',
]);

const AUTHORISING = new Set<DraftEntry['type']>([
  'authority.issue',
  'interruption.authorise',
  'interruption.carry',
]);

const blank = (train: string, direction: Direction, since: string): Run => ({
  train,
  direction,
  line: null,
  wrongLine: false,
  purpose: null,
  authorities: [],
  speedKmph: null,
  askedAt: null,
  leftAt: null,
  endedAt: null,
  outcome: 'not-left',
  seqs: [],
  ids: [],
  kind: null,
  since,
});

const papersOf = (authority: Authority): string[] =>
  [authority, ...(authority.papers ?? [])].map(nameOf);

/** A train that was open before the story begins. */
const carriedOver = ({ authority, departure, mission, step, stepAt, ...train }: Train): Run => ({
  ...blank(train.train, train.direction, departure?.at ?? stepAt),
  line: train.line,
  wrongLine: train.wrongLine,
  purpose: mission?.purpose ?? null,
  authorities: authority ? papersOf(authority) : [],
  speedKmph: authority?.speedKmph ?? null,
  askedAt: step === 'asked' ? stepAt : null,
  leftAt: departure?.at ?? null,
  outcome: departure ? 'not-in' : 'not-left',
  ids: [train.run],
  kind: train.kind,
});

function endingIn({ entry, at }: Happening): { outcome: TrainOutcome; at: string } | undefined {
  const agreed = agreedIn(entry);
  if (agreed?.type === 'line-clear.cancel') return { outcome: 'cancelled', at };
  if (agreed?.type === 'train.return') return { outcome: 'returned', at: agreed.data.occurredAt };
  const isDeclined = entry.type === 'message.decline' && ASKING.has(entry.data.answers.type);
  if (isDeclined || entry.type === 'line-clear.refuse') return { outcome: 'refused', at };
  if (entry.type === 'interruption.withdraw') {
    const { wasMistaken, hadLeft } = entry.data;
    return wasMistaken ? undefined : { outcome: hadLeft ? 'returned' : 'cancelled', at };
  }
  // A return counts once it is accepted.
  const event = entry.type === 'train.return' ? undefined : movementIn(entry)?.event;
  return event && event !== 'left' ? { outcome: event, at } : undefined;
}

const isArrival = (entry: DraftEntry): boolean => movementIn(entry)?.event === 'arrived';

/** A second enquiry or authority for a number begins another run. */
const awaits = ({ outcome, authorities }: Run, { type }: DraftEntry): boolean =>
  outcome === 'not-left' && !ASKING.has(type) && !(AUTHORISING.has(type) && authorities.length > 0);

function note(run: Run, { entry, seq, at }: Happening): void {
  const { type, data } = entry;
  run.seqs.push(seq);
  if ('wrongLine' in data) [run.line, run.wrongLine] = [data.line, data.wrongLine];
  if ('kind' in data) run.kind = data.kind ?? run.kind;
  if ('mission' in data) run.purpose = data.mission.purpose;
  if (ASKING.has(type)) run.askedAt ??= at;
  if ('authority' in data) {
    run.authorities.push(...papersOf(data.authority));
    if (AUTHORISING.has(type)) run.speedKmph = data.authority.speedKmph;
  }
  // A second departure corrects the first's line, and leaves its time.
  if (movementIn(entry)?.event === 'left') [run.leftAt, run.outcome] = [run.leftAt ?? at, 'not-in'];
}

export function runsOf(before: State, { happenings, idOf }: Story): Run[] {
  const runs = before.trains.map(carriedOver);
  const byId = new Map(runs.flatMap((run) => run.ids.map((id) => [id, run] as const)));

  /** By its id or, where two books never learned each other's, by its number. */
  function find(
    { entry, at }: Happening,
    fits: (run: Run) => boolean,
    opens: boolean,
  ): Run | undefined {
    const subject = subjectIn(entry);
    if (!('train' in subject && 'direction' in subject)) return undefined;
    const { train, direction } = subject;
    const id = 'run' in subject && subject.run !== null ? idOf(subject.run) : undefined;
    const isApart = entry.offline !== undefined || entry.type === 'offline.enter';
    const isSame = (run: Run): boolean => run.train === train && run.direction === direction;
    const known = byId.get(id ?? '');
    // The far end may know a train by a Line Clear that was given up before it was sent afresh.
    const mayBeAnother = isApart && (!known || (isArrival(entry) && known.leftAt === null));
    let run = (mayBeAnother ? runs.find((each) => isSame(each) && fits(each)) : undefined) ?? known;
    if (!run && opens) runs.push((run = blank(train, direction, at)));
    if (run && id !== undefined && !byId.has(id)) {
      byId.set(id, run);
      run.ids.push(id);
    }
    return run;
  }

  const isDespatch = ({ entry }: Happening): boolean =>
    ASKING.has(entry.type) || AUTHORISING.has(entry.type) || movementIn(entry)?.event === 'left';
  // Two devices' clocks may put an arrival before its departure, so arrivals come last, and hearsay after them.
  const turnOf = (each: Happening): number =>
    isArrival(each.entry) ? 1 + Number(isSecondHand(each.entry)) : 0;
  for (const happening of happenings.toSorted((one, other) => turnOf(one) - turnOf(other))) {
    const { entry } = happening;
    const ending = endingIn(happening);
    if (isDespatch(happening)) {
      const run = hasLanded(before, entry)
        ? undefined
        : find(happening, (each) => awaits(each, entry), true);
      if (run) note(run, happening);
    } else if (ending) {
      const hasRun = ending.outcome === 'arrived' || ending.outcome === 'returned';
      const awaited = hasRun ? 'not-in' : 'not-left';
      const run = find(
        happening,
        ({ outcome }) => outcome === awaited,
        hasRun && !isSecondHand(entry),
      );
      if (!run || run.endedAt !== null) continue;
      run.seqs.push(happening.seq);
      [run.outcome, run.endedAt] = [ending.outcome, ending.at];
    } else if ('authority' in entry.data) {
      const run = find(
        happening,
        ({ outcome, authorities }) => outcome === 'not-in' && isUnadmitted(authorities, entry),
        false,
      );
      if (run) note(run, happening);
    }
  }
  return runs.sort(
    (one, other) => Date.parse(one.leftAt ?? one.since) - Date.parse(other.leftAt ?? other.since),
  );
}

/** A departure that was taken as done had reached the register, and its train came in before the story begins. */
const hasLanded = ({ lines }: State, { offline, data }: DraftEntry): boolean =>
  offline?.basis === 'assumed' &&
  'occurredAt' in data &&
  'train' in data &&
  lines.some(({ lastArrival }) => lastArrival?.train === data.train);

/** A number may run twice, and each run has a form of its own. */
const isUnadmitted = (authorities: readonly string[], { data }: DraftEntry): boolean =>
  'authority' in data && !authorities.some((name) => name.startsWith(`${data.authority.form} No.`));
