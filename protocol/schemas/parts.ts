/** Shapes that entries, states and receipts share. */
import * as z from 'zod';
import { direction, km, line, name, seq, speedKmph, time } from './primitives.js';

export const headSchema = z.object({ seq, hash: z.string().max(128) });

export const blockSchema = z.object({ line, km, toKm: km.nullable(), cause: z.string() });

/** One opening of a train. `run` is the id of the command that opened it. */
export const runSchema = z.object({
  train: z.string(),
  run: z.string(),
  direction,
  line,
  wrongLine: z.boolean(),
});

/** A "last train", as messages and forms quote it. */
export const passageSchema = z.object({
  train: z.string(),
  direction: direction.nullable(),
  departedAt: time.nullable(),
  arrivedAt: time.nullable(),
});

export const cautionSchema = z.object({
  /** `first-train`, `speed-restriction`, `reopened-line`, `gate-unreachable` or `local`. */
  kind: z.string(),
  speedKmph: speedKmph.nullable(),
  gate: name.nullable(),
  text: z.string(),
});

export const authoritySchema = z.object({
  form: z.string(),
  serial: z.int().positive(),
  train: z.string(),
  direction,
  line,
  wrongLine: z.boolean(),
  from: name,
  to: name,
  /** Null for sectional speed. */
  speedKmph: speedKmph.nullable(),
  lineClearTicket: z.boolean(),
  cautions: z.array(cautionSchema),
  obstructions: z.array(blockSchema),
  issuedAt: time,
  issuedBy: z.string(),
});

export type Head = z.infer<typeof headSchema>;
export type Block = z.infer<typeof blockSchema>;
export type Run = z.infer<typeof runSchema>;
export type Passage = z.infer<typeof passageSchema>;
export type Caution = z.infer<typeof cautionSchema>;
export type Authority = z.infer<typeof authoritySchema>;
