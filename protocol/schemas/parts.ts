/** Shapes that entries, states and receipts share. */
import * as z from 'zod';
import {
  direction,
  km,
  line,
  name,
  seq,
  signalFault,
  signalKind,
  speedKmph,
  time,
  vehicle,
} from './primitives.js';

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
  /** docs/register.md lists the kinds. */
  kind: z.string(),
  speedKmph: speedKmph.nullable(),
  /** Where a lower limit applies in poor view. */
  poorViewKmph: speedKmph.optional(),
  gate: name.nullable(),
  text: z.string(),
});

/** A numbered page of one of a station's books. */
export const paperSchema = z.object({ form: z.string(), serial: z.int().positive() });

/** A signal as an entry names it: by the numbers that are painted on it, its points and its gates. */
export const signalFactsSchema = z.object({
  number: z.string(),
  kind: signalKind,
  station: name,
  lastStop: z.boolean(),
  points: z.array(z.string()),
  gates: z.array(z.string()),
  /** The station line that it leads to or from, if it serves only one. */
  stationLine: z.string().nullable(),
});

/** Why a train enters a line that is occupied or blocked. */
export const missionSchema = z.object({
  purpose: z.enum(['relief', 'works', 'block-ticket']),
  /** The first obstruction or disabled train that it will meet. */
  km,
  /** Each of those on its way, in order. `train` is null for a block. */
  meets: z.array(z.object({ km, train: z.string().nullable() })),
  /** If it will meet none: the other section of its stretch in which `km` lies. */
  elsewhere: name.nullable(),
  /** The station at which it is to come out. */
  clearsTo: name,
  /** The disabled train that it goes to. */
  relieves: z.string().nullable(),
  vehicle: vehicle.nullable(),
  reason: z.string().nullable(),
});

export const authoritySchema = z.object({
  ...paperSchema.shape,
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
  /** The other forms that are handed over with it. */
  papers: z.array(paperSchema).optional(),
  /** The defective signals that it lets the driver pass, or one that he has passed at on. */
  signals: z
    .array(signalFactsSchema.extend({ id: name, fault: signalFault.nullable() }))
    .optional(),
  mission: missionSchema.optional(),
});

export type Head = z.infer<typeof headSchema>;
export type Block = z.infer<typeof blockSchema>;
export type Run = z.infer<typeof runSchema>;
export type Passage = z.infer<typeof passageSchema>;
export type Caution = z.infer<typeof cautionSchema>;
export type Authority = z.infer<typeof authoritySchema>;
export type Paper = z.infer<typeof paperSchema>;
export type SignalFacts = z.infer<typeof signalFactsSchema>;
export type NamedSignal = NonNullable<Authority['signals']>[number];
export type Mission = z.infer<typeof missionSchema>;
