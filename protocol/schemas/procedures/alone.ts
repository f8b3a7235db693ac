/** Working without the server, total interruption of communication, and coming back. */
import * as z from 'zod';
import { LIMITS } from '../../constants.js';
import { addressed, command, givesPn, ofTrain, report } from '../envelope.js';
import { departureParticularsSchema } from '../particulars.js';
import { authoritySchema, headSchema, passageSchema, runSchema } from '../parts.js';
import * as field from '../primitives.js';

const { direction, line, name, post, seq, text, time, train } = field;

/** What still reaches the other end. */
const contact = z.enum(['telephone', 'none']);
const trainCount = z.int().min(0).max(LIMITS.trainsInMessage);
const event = z.enum(['left', 'arrived', 'returned']);

export const statesLastTrains = { lastSent: train.optional(), lastArrived: train.optional() };

const despatch = {
  ...ofTrain,
  kind: text.toLowerCase().optional(),
  particulars: departureParticularsSchema.optional(),
};

export const commands = [
  command('alone.begin', { contact }),
  command('alone.handover', { name: text, trains: z.array(train).max(200).optional() }),
  command('alone.end', {}),
  command('interruption.authorise', { ...despatch, follower: train.optional() }),
  command('interruption.carry', {
    ...despatch,
    asks: trainCount,
    grants: trainCount.optional(),
    ...givesPn,
  }),
  command('interruption.withdraw', { ...report, reason: text }),
  command('interruption.sight', { train, line: line.optional() }),
  command('carried.enter', { code: text }),
  command('carried.copy', {
    madeAt: time,
    theirPn: field.pn,
    /** 0 if it opens communication, and so quotes none. */
    answers: z.int().min(0).max(9999).optional(),
    grants: trainCount,
    asks: trainCount,
  }),
  command('offline.lost', { reason: text }),
  command('offline.enter', { train, event, occurredAt: time.optional() }),
  command('offline.strike', { row: z.int().positive(), reason: text }),
  command('restoration.propose', { ...statesLastTrains, ...givesPn }),
] as const;

/** On every entry of a console's own log. */
export const offlineMarkSchema = z.object({
  /** The id of the log's first entry, and the post that keeps it. */
  log: z.string(),
  post,
  /** A clock that runs no faster than time, whatever is done to the device's. */
  steadyMs: z.number(),
  /** If these are another post's words: who took them down. */
  takenBy: name.optional(),
  /** `assumed`: a command of unknown outcome, taken as done. `relayed`: a warning from the register. */
  basis: z.enum(['assumed', 'relayed']).optional(),
});

/** The method of working, as one end has it. */
const workingSchema = z.object({
  tsl: z
    .object({
      line,
      phase: z.enum(['right-line', 'wrong-line']),
      speedKmph: field.speedKmph.nullable(),
      cause: z.string().nullable(),
    })
    .nullable(),
  failure: z
    .object({ method: field.method, lines: z.array(line), cause: z.string().nullable() })
    .nullable(),
});

/** What a driver carries to the other end. Its Private Numbers and its code are sealed. */
const carriedSchema = z.object({
  line,
  direction,
  /** It opens communication, and so answers nothing. */
  opens: z.boolean(),
  /** How many trains it gives conditional Line Clear for, and how many it asks it for. */
  grants: trainCount,
  asks: trainCount,
  madeAt: time,
});

const despatched = runSchema.extend({
  kind: z.string().nullable(),
  authority: authoritySchema,
  particulars: departureParticularsSchema.optional(),
  intervalMinutes: z.number(),
  /** The last train sent this way, if it is not known to have arrived. */
  follows: passageSchema.nullable(),
  follower: z.string().nullable(),
  /** The message on whose conditional Line Clear it goes. */
  conditional: carriedSchema.nullable(),
  carried: carriedSchema.nullable(),
});

const received = carriedSchema.extend({ train: z.string() });

const moved = z.object({ train: z.string(), event, direction, occurredAt: time });

export const handoverSchema = z.object({ name: z.string(), at: time });

export const messages = {
  'restoration.propose': addressed.extend({
    form: z.string(),
    lastSent: passageSchema.nullable(),
    lastArrived: passageSchema.nullable(),
    /** What is to be in force. */
    working: workingSchema,
  }),
};

export const entries = {
  'alone.begin': z.object({
    contact,
    name: z.string(),
    /** The register had someone else on duty, or nobody. */
    isHandover: z.boolean(),
    /** Its forms and messages are numbered on from this. */
    firstSerial: z.int().positive(),
  }),
  'alone.handover': z.object({ name: z.string(), trains: z.array(z.string()) }),
  'alone.end': z.object({ working: workingSchema }),
  'interruption.authorise': despatched,
  'interruption.carry': despatched,
  'interruption.withdraw': runSchema.extend({
    hadLeft: z.boolean(),
    /** It is a train from the other end that was entered by mistake. */
    wasMistaken: z.boolean(),
    occurredAt: time,
    reason: z.string(),
  }),
  'interruption.sight': runSchema,
  'carried.enter': received,
  'carried.copy': received,
  'offline.entry': z.object({
    /** The entry as its log has it, less `sealed`, which is this entry's `sealed.made`. */
    made: z.looseObject({ type: z.string(), seq, at: time, text: z.string() }),
    /** It is a warning, which the register now heeds too. */
    takesEffect: z.boolean(),
  }),
  'offline.lost': z.object({ reason: z.string() }),
  'offline.enter': moved,
  'offline.strike': moved.extend({ row: z.int().positive(), reason: z.string() }),
};

const held = carriedSchema.extend({ seq });

const sent = z.object({
  run: z.string().nullable(),
  seq,
  opens: z.boolean(),
  grants: trainCount,
  asks: trainCount,
  /** The Line Clear that it used up. */
  used: held.nullable(),
  /** A train has since come that could not have come without it. */
  isDelivered: z.boolean(),
});

/** In a console's own log: whose it is, and what only it knows. Null in the register. */
export const aloneSchema = z
  .object({
    log: z.string(),
    post,
    /** Null once the log has been closed. */
    contact: contact.nullable(),
    firstSerial: z.int().positive(),
    /** The runs and messages whose Private Number the server may have drawn, unseen. */
    assumed: z.array(z.string()),
    /** When the last train left this station, by the steady clock. */
    lastLeftMs: z.number().nullable(),
    /** The line that carried messages have made single. */
    singleLine: line.nullable(),
    /** The other end's conditional Line Clear. `grants` is what is left of it. */
    held: held.nullable(),
    /** This end's last message, until it is answered. */
    sent: sent.nullable(),
    lastMadeAt: time.nullable(),
    /** The last train to arrive, until its code is entered or a train is sent. */
    lastIn: z
      .object({
        train: z.string(),
        line,
        /** Its message was copied by hand, and may be entered afresh. `sent` is what that answered. */
        copied: z.object({ madeAt: time, opens: z.boolean(), sent: sent.nullable() }).nullable(),
      })
      .nullable(),
  })
  .readonly()
  .nullable();

const movementSchema = z.object({
  /** Its place in the list, from 1. */
  row: z.int().positive(),
  train: z.string(),
  run: z.string().nullable(),
  event,
  direction,
  /** Set if it is known to have run on the wrong line. */
  wrongLine: z.literal(true).optional(),
  at: time,
  source: z.enum(['register', 'log', 'paper', 'heard']),
  struck: z.boolean(),
});

const unsettledSchema = z.object({
  seq,
  at: time,
  /** No new permission is given until T/I 602 is exchanged. Always so in the register. */
  binds: z.boolean(),
  movements: z.array(movementSchema),
  ends: z.array(
    z.object({
      post,
      wasInterrupted: z.boolean(),
      /** As its log was closed. */
      working: workingSchema.nullable(),
      /** Those that nobody has yet confirmed. */
      handovers: z.array(handoverSchema),
    }),
  ),
});

export const offlineSchema = z
  .object({
    /** How far each of the latest logs has been uploaded. */
    logs: z.array(z.object({ log: z.string(), post, head: headSchema, isOpen: z.boolean() })),
    /** The carried messages that have been acted on. */
    spent: z.array(z.string()),
    /** What the two ends have yet to agree. */
    unsettled: unsettledSchema.nullable(),
  })
  .readonly();

export type Contact = z.infer<typeof contact>;
export type OfflineMark = z.infer<typeof offlineMarkSchema>;
export type StatedWorking = z.infer<typeof workingSchema>;
export type Carried = z.infer<typeof carriedSchema>;
export type Alone = NonNullable<z.infer<typeof aloneSchema>>;
export type Movement = z.infer<typeof movementSchema>;
export type Unsettled = z.infer<typeof unsettledSchema>;
export type End = Unsettled['ends'][number];
