import * as z from 'zod';
import { OTHER_CODES, RULE_CODES } from '../constants.js';
import { authoritySchema } from './parts.js';
import { pn, post, seq } from './primitives.js';

export const valuesSchema = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.null(), z.array(z.string())]),
);

export const refusalSchema = z.object({
  ok: z.literal(false),
  code: z.enum([...RULE_CODES, ...OTHER_CODES]),
  /** What went wrong and what to do next, in English. */
  message: z.string(),
  /** With `params`, enough to word `message` in another language. */
  reason: z.string(),
  params: valuesSchema,
  rule: z.string().optional(),
  /** The checks, gates or trains that were wanting. */
  missing: z.array(z.string()).optional(),
  /** The posts that must act first. */
  waitingFor: z.array(post).optional(),
  /** The command's id and its `refused` entry, when a rule refused it. */
  id: z.string().optional(),
  seq: seq.optional(),
});

export const acceptanceSchema = z.object({
  ok: z.literal(true),
  id: z.string(),
  seq,
  pn: pn.optional(),
  authority: authoritySchema
    .extend({ lineClearPn: pn.optional(), permitPn: pn.optional() })
    .optional(),
  /** For `form.print`: false only for the one printing that is the original. */
  reprint: z.boolean().optional(),
});

export const receiptSchema = z.discriminatedUnion('ok', [acceptanceSchema, refusalSchema]);

export type Refusal = z.infer<typeof refusalSchema>;
export type RefusalCode = Refusal['code'];
export type Acceptance = z.infer<typeof acceptanceSchema>;
export type Receipt = z.infer<typeof receiptSchema>;
export type Values = z.infer<typeof valuesSchema>;
