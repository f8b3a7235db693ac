/** Corrections, and the inspector's reports. */
import * as z from 'zod';
import { EPISODE_KINDS, LIMITS } from '../../constants.js';
import { command } from '../envelope.js';
import { post, seq, text, time } from '../primitives.js';

const entry = z.int().positive();

export const commands = [
  command('entry.correct', { entry, correction: text, reason: text }),
  command('report.sign', {
    episode: entry,
    findings: z.array(text).min(1).max(LIMITS.findings),
  }),
] as const;

/** An unbroken spell of abnormal working. It is known by `seq`, the entry that began it. */
const begun = z.object({
  seq,
  at: time,
  /** Where its story starts: at the block or the proposal that led to it. */
  fromSeq: seq,
  kinds: z.array(z.enum(EPISODE_KINDS)).readonly(),
});

const ended = begun.extend({ resumed: z.object({ seq, at: time }), dueAt: time });

export const entries = {
  'entry.correct': z.object({
    entry,
    struck: z.object({ type: z.string(), at: time, post }),
    correction: z.string(),
    reason: z.string(),
    name: z.string(),
  }),
  'report.sign': z.object({
    episode: ended,
    findings: z.array(z.string()),
    name: z.string(),
    late: z.boolean(),
    /** The signature before this one, so that all can be listed with no search of the register. */
    previous: seq.nullable(),
  }),
};

export const episodesSchema = z
  .object({
    open: begun.readonly().nullable(),
    unreported: z.array(ended.readonly()).readonly(),
    /** The latest `report.sign`. */
    signedSeq: seq.nullable(),
  })
  .readonly();

export type OpenEpisode = z.infer<typeof begun>;
export type Episode = z.infer<typeof ended>;
export type EpisodeKind = OpenEpisode['kinds'][number];
