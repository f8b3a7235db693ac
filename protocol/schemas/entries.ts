import * as z from 'zod';
import { byType, type ByType } from './by-type.js';
import { formFactsSchema } from './form-facts.js';
import { messageBodySchema, messageData } from './messages.js';
import { layoutSchema } from './network.js';
import { admissionParticularsSchema, departureParticularsSchema } from './particulars.js';
import { authoritySchema, blockSchema, headSchema, passageSchema, runSchema } from './parts.js';
import { check, direction, hash, line, method, name, pn, post, seq, time } from './primitives.js';
import * as alone from './procedures/alone.js';
import * as equipment from './procedures/equipment.js';
import * as ibs from './procedures/ibs.js';
import * as records from './procedures/records.js';
import * as relief from './procedures/relief.js';
import { refusalSchema, valuesSchema } from './receipts.js';

const optionalText = z.string().nullable();

/** A page of the T/A or T/B 1425 book. Null where Line Clear goes by the block instrument. */
const bookPage = {
  form: optionalText,
  serial: z.int().positive().nullable(),
  /** The gates held for the train, each with the entry in which its gateman gave his PN. */
  gates: z.array(z.object({ gate: name, seq })),
};

const answer = { re: z.string(), answers: messageBodySchema };

const entryData = {
  ...messageData,
  ...equipment.entries,
  ...ibs.entries,
  ...relief.entries,
  ...alone.entries,
  ...records.entries,
  'duty.take': z.object({
    name: z.string(),
    trains: z.array(z.string()),
    /** Handovers made without the server, which this confirms. */
    confirms: z.array(alone.handoverSchema).optional(),
  }),
  'duty.leave': z.object({ post, staff: name, reason: optionalText }),
  'message.accept': z.object({
    ...answer,
    serial: z.int().positive(),
    to: post,
    trains: z.array(z.string()).nullable(),
  }),
  'message.decline': z.object({ ...answer, reason: z.string() }),
  'working.sanction': z.object({ method, line: line.nullable(), decidedBy: z.string() }),
  'line.block': blockSchema,
  'line-clear.ask': runSchema.extend({
    ...bookPage,
    kind: optionalText,
    description: optionalText,
    means: optionalText,
    lastTrain: passageSchema.nullable(),
  }),
  'line-clear.grant': runSchema.extend(bookPage),
  'line-clear.refuse': runSchema.extend({ reason: z.string() }),
  'line-clear.confirm': runSchema,
  'authority.issue': runSchema.extend({
    kind: optionalText,
    authority: authoritySchema,
    particulars: departureParticularsSchema.optional(),
  }),
  'train.depart': runSchema.extend({
    kind: optionalText,
    occurredAt: time,
    irregular: optionalText,
  }),
  'train.admit': runSchema.extend({
    authority: authoritySchema,
    particulars: admissionParticularsSchema.optional(),
  }),
  'train.arrive': z.object({
    train: z.string(),
    /** Null, like `line`, for an irregular arrival of a train that was not open. */
    run: optionalText,
    line: line.nullable(),
    direction,
    occurredAt: time,
    complete: z.boolean(),
    irregular: optionalText,
  }),
  'memo.issue': z.object({
    form: z.string(),
    serial: z.int().positive(),
    train: z.string(),
    /** The line worked as single, and the form that the driver must wait for. */
    line,
    awaits: z.string(),
  }),
  'form.print': z.object({ entry: seq, reprint: z.boolean() }),
  'gate.defective': z.object({ gate: name, reason: z.string() }),
  'gate.passed': z.object({ gate: name, train: z.string(), run: z.string(), occurredAt: time }),
  'gate.open': z.object({ gate: name }),
  'danger.raise': z.object({ reason: z.string() }),
  refused: z.object({
    command: z.string(),
    /** What the command named, or the message that it answered. Its Private Numbers are sealed. */
    fields: valuesSchema,
    ...refusalSchema.omit({ ok: true, id: true, seq: true }).shape,
    /** A wrong read-back: of which message or run, and whether it was the last one allowed. */
    miss: z.object({ of: z.string(), count: z.int().positive(), last: z.boolean() }).nullable(),
  }),
  'register.diverged': z.object({ seen: headSchema, seenBy: z.string() }),
  'register.restored': z.object({ takenAt: time }),
  'network.changed': z.object({}),
};

const ownSealed = z.object({
  /** The Private Number that this entry gives. */
  pn: pn.optional(),
  /** The close of the wording: the number in figures and words. */
  text: z.string().optional(),
  readBack: z.int().optional(),
  lastPns: z.array(z.int()).optional(),
  lineClearPn: pn.optional(),
  /** For a train that goes with no Line Clear: the number under which the other SM agreed. */
  permitPn: pn.optional(),
  /** The `pn` of a refused command, which was therefore never given. */
  offeredPn: pn.optional(),
  /** A carried message, as it is typed or scanned at the other end. */
  code: z.string().optional(),
  /** Makes `commitment` useless for guessing. */
  salt: z.string().optional(),
});

export const sealedSchema = ownSealed.extend({
  /** On `offline.entry`: the sealed part of the entry that it keeps. */
  made: ownSealed.optional(),
});

const decided = {
  format: z.int().positive(),
  section: name,
  seq,
  id: z.string(),
  at: time,
  sentAt: time,
  by: z.object({ post: z.union([post, z.literal('system')]), staff: name }),
  rulebook: z.string(),
  red: z.boolean(),
  checks: z.array(check),
  text: z.string(),
  /** On a register's first entry and on `network.changed`, so that it needs no network file. */
  layout: layoutSchema.optional(),
  /** On an entry that makes a form. */
  formFacts: formFactsSchema.optional(),
  /** On an entry of a console's own log, and never on one of the register. */
  offline: alone.offlineMarkSchema.optional(),
  /** The posts that may see `sealed`, besides the inspector. */
  parties: z.array(post).optional(),
  sealed: sealedSchema.optional(),
};

export const entrySchema = byType(
  { ...decided, commitment: hash.optional(), prev: hash, hash },
  entryData,
);

/** An entry as the engine decides it, before it is chained to the register. */
export type DraftEntry = ByType<typeof decided, typeof entryData>;
export type Entry = z.infer<typeof entrySchema>;
export type EntryType = keyof typeof entryData;
export type EntryData<Type extends EntryType> = z.infer<(typeof entryData)[Type]>;
export type EntryOf<Type extends EntryType> = Omit<DraftEntry, 'type' | 'data'> & {
  type: Type;
  data: EntryData<Type>;
};
export type Sealed = z.infer<typeof sealedSchema>;
