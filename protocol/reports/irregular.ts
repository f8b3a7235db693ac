/** Whatever did not go as it should. */
import { overdueAfterMs } from '../alerts.js';
import { receiverOf } from '../network/layout.js';
import { reckon } from '../procedures/restoration/reckoning.js';
import { workingText } from '../procedures/restoration/working.js';
import { SPOILERS, type Spoiler } from '../refusals/trains.js';
import { rulebookOf } from '../rulebooks/index.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { Layout } from '../schemas/network.js';
import { capitalised, registerTime, titleOf } from '../wording.js';
import { agreedIn, byTime, eventOf, minutesBetween, type Happening } from './happenings.js';
import type { Replay } from './replay.js';
import type { IrregularKind, ReportEvent } from './report.js';
import type { Run } from './runs.js';

type Irregular = ReportEvent<IrregularKind>;

const KINDS: Partial<Record<DraftEntry['type'], IrregularKind>> = {
  'danger.raise': 'danger',
  'signal.passed': 'irregular-movement',
  'ibs.passed': 'irregular-movement',
  'message.decline': 'declined',
  'line-clear.refuse': 'declined',
  'line-clear.cancel': 'train',
  'train.return': 'train',
  'train.disabled': 'train',
  'train.divided': 'train',
  'train.push-back': 'train',
  'train.set-back': 'train',
  'train.restart': 'train',
  'interruption.withdraw': 'train',
  'gate.unreachable': 'gate',
  'gate.defective': 'gate',
  'gate.restore': 'gate',
  'signal.defective': 'equipment',
  'signal.restore': 'equipment',
  'signal.disconnect': 'equipment',
  'signal.reconnect': 'equipment',
  'instrument.disconnect': 'equipment',
  'instrument.reconnect': 'equipment',
  'axle-counter.failed': 'equipment',
  'axle-counter.reset': 'equipment',
  'alone.handover': 'duty',
  'register.diverged': 'register',
  'register.restored': 'register',
  'network.changed': 'register',
  'offline.lost': 'reconciling',
  'offline.enter': 'reconciling',
  'offline.strike': 'reconciling',
};

function kindIn({ type, data, by }: DraftEntry): IrregularKind | undefined {
  if (type === 'refused')
    return data.miss || data.code === 'IDENTITY_MISMATCH' ? 'pn-miss' : 'refusal';
  if ('irregular' in data && data.irregular !== null) return 'irregular-movement';
  if (type === 'duty.leave' && data.post !== by.post) return 'duty';
  if (type === 'alone.begin' && data.isHandover) return 'duty';
  return KINDS[type];
}

function entered(happening: Happening): Irregular[] {
  const { entry } = happening;
  if (agreedIn(entry)?.type === 'danger.clear') {
    return [eventOf(happening, 'danger', 'Both SMs agree that the danger is cleared.')];
  }
  const kind = kindIn(entry);
  if (kind) return [eventOf(happening, kind)];
  if (entry.offline?.basis !== 'assumed') return [];
  return [
    eventOf(
      happening,
      'reconciling',
      `Never answered by the server, and taken as done: ${entry.text}`,
    ),
  ];
}

function lateness(
  { train, direction, kind, leftAt, endedAt, seqs }: Run,
  layout: Layout,
): Irregular[] {
  const seq = seqs.at(-1);
  if (leftAt === null || endedAt === null || seq === undefined) return [];
  const post = receiverOf(layout, direction);
  const minutes = minutesBetween(leftAt, endedAt);
  if (minutes < 0) {
    const text = `Train ${train} is shown in ${-minutes} min before it left: one of the two times is wrong.`;
    return [{ kind: 'reconciling', seq, at: endedAt, post, text }];
  }
  const overdueMs = Date.parse(leftAt) + overdueAfterMs(layout, rulebookOf(layout), kind);
  if (Date.parse(endedAt) <= overdueMs) return [];
  const text = `Train ${train}, which left at ${registerTime(leftAt, layout)}, became overdue. It was out for ${minutes} min.`;
  return [{ kind: 'overdue', seq, at: new Date(overdueMs).toISOString(), post, text }];
}

/** LR 16: where the two ends' records differed, once both were in. */
function conflicts({ entry: { seq, at }, state }: Replay['uploads'][number]): Irregular[] {
  const { trains, ends, workingDiffers, objection } = reckon(state);
  const unpaired = trains.flatMap(({ train, direction, left, ended }) => {
    if (left && ended) return [];
    const lack = left ? 'a departure and no arrival' : 'an arrival and no departure';
    return `${capitalised(direction)} train ${train} had ${lack} on record.`;
  });
  const workings = ends.map(({ post, working }) => `${titleOf(post)} had ${workingText(working)}`);
  return [
    ...unpaired,
    ...(objection?.reason === 'last-trains-differ' ? [objection.message] : []),
    ...(workingDiffers ? [`The two ends differed: ${workings.join(', and ')}.`] : []),
  ].map((text) => ({ kind: 'reconciling', seq, at, post: 'system', text }));
}

export function irregularOf(
  happenings: readonly Happening[],
  runs: readonly Run[],
  { last, spoiled, uploads }: Replay,
): Irregular[] {
  return [
    ...happenings.flatMap(entered),
    ...[...spoiled.values()].map(({ train, by, entry }) =>
      eventOf(
        { seq: entry.seq, at: entry.at, entry },
        'train',
        `The run of train ${train} is spoiled by ${SPOILERS[by as Spoiler]}.`,
      ),
    ),
    ...runs.flatMap((run) => lateness(run, last.layout)),
    ...uploads.flatMap(conflicts),
  ].sort(byTime);
}
