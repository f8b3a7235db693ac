/** SR 6.02.1(17)(b): why and when normal working was suspended, what took its place, and when it resumed. */
import { controllerOf } from '../network/layout.js';
import { sanctionText } from '../procedures/working.js';
import type { Proposal } from '../schemas/messages.js';
import type { Block } from '../schemas/parts.js';
import type { State } from '../schemas/state.js';
import { capitalised, METHOD_NAMES, placeText, sentences, stopped } from '../wording.js';
import { agreedIn, eventOf, minutesBetween, type Happening } from './happenings.js';
import type { Replay } from './replay.js';
import type { ReportEvent, ReportSpell, TimeKind } from './report.js';

type Time = ReportEvent<TimeKind>;

const INTERRUPTED = 'Total interruption of communication';
const NO_SERVER = 'A station worked without the server';
const INTRODUCED: readonly Proposal['method'][] = ['tsl', 'paper', 'signal-failure'];

function changeIn(happening: Happening, { method, line, speedKmph, source }: Proposal): Time {
  const isIntroduced = INTRODUCED.includes(method);
  const where = isIntroduced && line ? ` on the ${line} line` : '';
  const speed = isIntroduced && speedKmph !== null ? `, at ${speedKmph} km/h` : '';
  const text = sentences(
    method === 'normal'
      ? 'One abnormal working is ended, and the other goes on.'
      : `${capitalised(METHOD_NAMES[method])}${where}${speed}.`,
    source && `Known to be clear from: ${stopped(source)}`,
  );
  return eventOf(happening, isIntroduced ? 'introduced' : 'changed', text);
}

function timeIn(happening: Happening): Time | undefined {
  const { entry } = happening;
  if (entry.type === 'line.block') return eventOf(happening, 'blocked');
  if (entry.type === 'working.sanction') return eventOf(happening, 'sanctioned');
  if (entry.type === 'alone.begin') return eventOf(happening, 'log-opened');
  if (entry.type === 'alone.end') return eventOf(happening, 'log-closed', 'The log is closed.');
  const agreed = agreedIn(entry);
  if (agreed?.type === 'working.propose') {
    // A log's return to normal working binds nobody until T/I 602 is exchanged.
    const isOwn = entry.offline && agreed.data.method === 'normal';
    return isOwn
      ? eventOf(happening, 'changed', 'A return to normal working, agreed without the server.')
      : changeIn(happening, agreed.data);
  }
  if (agreed?.type === 'line.reopen') {
    const { line, km, certifiedBy, reference } = agreed.data;
    const text = `The ${line} line at km ${km}, certified by ${certifiedBy}: ${stopped(reference)}`;
    return eventOf(happening, 'reopened', text);
  }
  if (agreed?.type !== 'restoration.propose') return undefined;
  const how = entry.offline ? 'by telephone' : 'on the server';
  return eventOf(happening, 'restored', `${agreed.data.form} is exchanged ${how}.`);
}

/** A sanction may come long before the proposal with which a story begins, so it is read from the state. */
export const earlierSanctions = ({ working, layout }: State): Time[] =>
  working.sanctions.flatMap(({ method, line, given }) => {
    if (!given) return [];
    const text = sanctionText(method, line, given.decidedBy);
    return { kind: 'sanctioned', seq: given.seq, at: given.at, post: controllerOf(layout), text };
  });

export const timesOf = (happenings: readonly Happening[], spells: Replay['spells']): Time[] =>
  happenings.flatMap((happening) => {
    const time = timeIn(happening);
    if (!spells.some(({ endSeq }) => endSeq === happening.seq)) return time ?? [];
    const resumed = eventOf(happening, 'resumed', 'Normal working is resumed.');
    return time?.kind === 'restored' ? [time, resumed] : [resumed];
  });

/** From the block or the proposal that led to it, or from the first thing done without the server. */
export function spellOf(
  happenings: readonly Happening[],
  { fromSeq, endSeq }: Replay['spells'][number],
): ReportSpell[] {
  const own = happenings.filter(({ seq }) => seq >= fromSeq && seq <= (endSeq ?? Infinity));
  const first =
    own.find(
      ({ seq, entry }) =>
        seq === fromSeq || entry.offline !== undefined || entry.type === 'offline.enter',
    ) ?? own[0];
  if (!first) return [];
  const resumedAt = own.find(({ seq }) => seq === endSeq)?.at ?? null;
  const minutes = resumedAt === null ? null : minutesBetween(first.at, resumedAt);
  return [{ suspendedAt: first.at, resumedAt, minutes }];
}

const blockText = (block: Block): string =>
  `${block.cause} (${block.line} line, ${placeText(block)})`;

function causesIn({ entry }: Happening): string[] {
  if (entry.type === 'line.block') return [blockText(entry.data)];
  if (entry.type === 'alone.begin')
    return [entry.data.contact === 'none' ? INTERRUPTED : NO_SERVER];
  if (entry.type === 'offline.lost') return [NO_SERVER];
  const agreed = agreedIn(entry);
  if (agreed?.type !== 'working.propose') return [];
  // In a stretch, the block may be in another section's register.
  const { cause, obstructions } = agreed.data;
  return [...obstructions.map(blockText), ...(cause === null ? [] : [cause])];
}

export function causesOf(happenings: readonly Happening[]): string[] {
  const causes = [...new Set(happenings.flatMap(causesIn))];
  // A log's last entries may be uploaded after restoration, without its first.
  if (causes.length === 0 && happenings.some(({ entry }) => entry.offline)) return [NO_SERVER];
  return causes.filter(
    (cause) =>
      !causes.some((other) => other.startsWith(`${cause} (`)) &&
      !(cause === NO_SERVER && causes.includes(INTERRUPTED)),
  );
}
