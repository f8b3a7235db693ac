/** Defective signals, disconnections and axle counters. */
import * as z from 'zod';
import { addressed, command, givesPn, ofTrain, report } from '../envelope.js';
import { authoritySchema, paperSchema, runSchema, signalFactsSchema } from '../parts.js';
import { direction, line, name, seq, signalFault, text, time } from '../primitives.js';

const ofSignal = { signal: name };
/** `noticeBy` is the signal official who gives the T/351. */
const notice = { noticeBy: text };

export const commands = [
  command('signal.defective', { ...ofSignal, fault: signalFault.optional(), reason: text }),
  command('signal.advise', { ...ofSignal, ...givesPn }),
  command('signal.restore', { ...ofSignal, reference: text, ...givesPn }),
  command('signal.authorise', { ...ofSignal, ...ofTrain }),
  command('signal.passed', { ...ofSignal, ...report }),
  command('train.restart', ofTrain),
  command('train.set-back', { ...ofTrain, ...givesPn }),
  command('signal.disconnect', { ...ofSignal, ...notice, reason: text }),
  command('signal.reconnect', { ...ofSignal, ...notice }),
  command('instrument.disconnect', { ...notice, reason: text }),
  command('instrument.reconnect', notice),
  command('axle-counter.failed', { line, reason: text }),
  command('axle-counter.reset', { line, ...givesPn }),
] as const;

const signal = { signal: name, about: signalFactsSchema };
const disconnection = paperSchema.extend({ noticeBy: z.string(), reason: z.string() });
const reconnection = paperSchema.extend({
  noticeBy: z.string(),
  /** The notice that it answers. */
  disconnected: z.object({ serial: z.int().positive(), at: time }),
});

export const messages = {
  'signal.advise': addressed.extend({ ...signal, fault: signalFault }),
  'signal.restore': addressed.extend({ ...signal, reference: z.string() }),
  'train.set-back': addressed.extend({ ...signal, train: z.string() }),
  'axle-counter.reset': addressed.extend({ line }),
};

export const entries = {
  'signal.defective': paperSchema.extend({ ...signal, fault: signalFault, reason: z.string() }),
  'signal.authorise': runSchema.extend({ ...signal, authority: authoritySchema }),
  'signal.passed': z.object({
    ...signal,
    train: z.string(),
    direction,
    occurredAt: time,
    /** It has entered the section with no right to, which raises a danger. */
    fouls: z.boolean(),
  }),
  'train.restart': runSchema.extend({
    ...signal,
    /** Null for a train that is not open, and only draws up within the station. */
    run: z.string().nullable(),
    authority: authoritySchema,
  }),
  'signal.disconnect': disconnection.extend(signal),
  'signal.reconnect': reconnection.extend(signal),
  'instrument.disconnect': disconnection,
  'instrument.reconnect': reconnection,
  'axle-counter.failed': paperSchema.extend({ line, reason: z.string() }),
};

const stamp = z.object({ seq, at: time });
const listOf = <Item extends z.ZodType>(item: Item): z.ZodReadonly<z.ZodArray<Item>> =>
  z.array(item).readonly();

export const equipmentSchema = z
  .object({
    /** Signals that are defective, or were disconnected, and are not yet agreed to be in order. */
    defects: listOf(
      stamp.extend({
        signal: name,
        fault: signalFault,
        reason: z.string().nullable(),
        advised: z.boolean(),
      }),
    ),
    /** T/351 notices that stand. `signal` is null for the block instrument of `station`. */
    disconnections: listOf(
      stamp.extend({ station: name, signal: name.nullable(), serial: z.int().positive() }),
    ),
    /** The lines whose axle counters have failed. */
    axleCounters: listOf(line),
    /** Trains that stand beyond a signal which they passed at on. */
    overruns: listOf(stamp.extend({ train: z.string(), signal: name })),
  })
  .readonly();
