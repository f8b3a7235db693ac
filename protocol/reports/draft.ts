/** SR 6.02.1(18): the report, drafted from the register. It reads no entry's sealed part. */
import type { DraftEntry, EntryType } from '../schemas/entries.js';
import { correctionsOf } from './corrections.js';
import { trainsOf } from './delays.js';
import { formsOf } from './forms.js';
import { storyOf } from './happenings.js';
import { irregularOf } from './irregular.js';
import { replay } from './replay.js';
import type { Report, ReportSource } from './report.js';
import { rulesFor } from './rules.js';
import { runsOf } from './runs.js';
import { staffOf } from './staff.js';
import { causesOf, earlierSanctions, spellOf, timesOf } from './times.js';

/** The entries after the resumption that can bear on a report. */
export const LATER_TYPES: readonly EntryType[] = ['entry.correct', 'form.print', 'report.sign'];

type Signature = Extract<DraftEntry, { type: 'report.sign' }>;

/** It throws unless it is given every entry of the episode: a report with a gap would mislead. */
export function draftReport({ episode, before, entries }: ReportSource): Report {
  const endSeq = 'resumed' in episode ? episode.resumed.seq : Infinity;
  const own = entries.filter(({ seq }) => seq <= endSeq);
  const replayed = replay(before, own);
  const { layout, seq: toSeq } = replayed.last;
  if (before.seq !== episode.fromSeq - 1 || toSeq < (endSeq === Infinity ? episode.seq : endSeq)) {
    throw new Error(
      `Entries ${before.seq + 1} to ${toSeq} are not the episode of entry ${episode.seq}.`,
    );
  }

  const later = entries.filter(({ seq }) => seq > endSeq);
  const signed = later.find(
    (entry): entry is Signature =>
      entry.type === 'report.sign' && entry.data.episode.seq === episode.seq,
  );
  const isReported = ({ seq }: { seq: number }): boolean => !signed || seq < signed.seq;
  const corrections = correctionsOf(own, later, signed);

  const story = storyOf(own);
  const { happenings } = story;
  const runs = runsOf(before, story);
  // The block that begins this story may have been entered during an earlier one.
  const spells = replayed.spells.filter(({ seq }) => seq >= episode.seq);
  const wasSingle =
    layout.lines === 'single' ||
    happenings.some(({ entry }) => entry.type === 'interruption.carry');
  return {
    layout,
    episode,
    toSeq,
    rules: rulesFor(episode.kinds, layout, wasSingle),
    causes: causesOf(happenings),
    spells: spells.flatMap((spell) => spellOf(happenings, spell)),
    times: [...earlierSanctions(before), ...timesOf(happenings, replayed.spells)],
    staff: staffOf(before, happenings),
    trains: trainsOf(runs, layout),
    forms: formsOf(story, runs, replayed.spoiled, later.filter(isReported)),
    irregular: irregularOf(happenings, runs, replayed),
    corrections: corrections.filter(isReported),
    signature: signed
      ? {
          seq: signed.seq,
          at: signed.at,
          name: signed.data.name,
          staff: signed.by.staff,
          findings: signed.data.findings,
          late: signed.data.late,
          correctedSince: corrections.filter((each) => !isReported(each)),
        }
      : null,
  };
}
