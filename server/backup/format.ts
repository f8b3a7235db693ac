/** A backup is gzipped JSON lines: a header, each register with its entries, passwords, a trailer. */
import * as z from 'zod';
import { hash, seq, time } from '../../protocol/schemas/primitives.js';
import type { RegisterKey } from '../journal/journal.js';

export const BACKUP_FORMAT = 1;
export const BACKUP_KIND = 'lineclear-backup';

/** What every format's first line has, so that an older version can name a newer one. */
export const signatureSchema = z.object({ kind: z.literal(BACKUP_KIND), format: z.int().min(1) });

const headerSchema = signatureSchema.extend({ takenAt: time });

/** A store's notes on itself say nothing of another store, and are left out of its backups. */
export const isBackedUp = (key: string): boolean => !key.startsWith('store:');

const registerKey = z.custom<RegisterKey>(
  (key) => typeof key === 'string' && key.includes(':') && isBackedUp(key),
);

const itemSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('register'),
    key: registerKey,
    snapshot: z.object({ seq, hash, state: z.string() }).optional(),
  }),
  // The entry is the store's own text, so that it comes back byte for byte.
  z.object({
    kind: z.literal('entry'),
    entry: z.string(),
    fingerprint: z.string(),
    receipt: z.string(),
  }),
  z.object({ kind: z.literal('password'), staff: z.string(), hash: z.string() }),
]);

const countsSchema = z.object({ register: z.int(), entry: z.int(), password: z.int() });

/** `digest` is the SHA-256 of every line before this one. */
const trailerSchema = z.object({ kind: z.literal('end'), counts: countsSchema, digest: hash });

export const lineSchema = z.discriminatedUnion('kind', [itemSchema, headerSchema, trailerSchema]);

export type Header = z.infer<typeof headerSchema>;
export type Item = z.infer<typeof itemSchema>;
export type Counts = z.infer<typeof countsSchema>;
export type Trailer = z.infer<typeof trailerSchema>;
export type Line = z.infer<typeof lineSchema>;

/** What a whole backup says of itself. */
export interface Summary {
  takenAt: string;
  counts: Counts;
  digest: string;
}
