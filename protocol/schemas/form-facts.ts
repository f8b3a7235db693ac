import * as z from 'zod';
import { wordingSchema } from './local-rules.js';
import { km, line, name, speedKmph, time } from './primitives.js';

const end = z.object({ code: name, name: z.string(), km, master: z.string().nullable() });

/** The world as it stood when a form was made, so that no later change can alter the form. */
export const formFactsSchema = z.object({
  /** Which wording it was made in. */
  edition: z.string(),
  /** The railway's own sentences in its forms. */
  wording: wordingSchema.optional(),
  railway: z.string().nullable(),
  timeZone: z.string(),
  /** Up trains run from `from` to `to`. */
  from: end,
  to: end,
  gates: z.array(z.object({ id: name, number: z.string(), km, station: name })),
  tslLine: line.nullable(),
  failureCause: z.string().nullable(),
  /** The rulebook's speeds that its forms print, under the rulebook's names. */
  speedsKmph: z.record(z.string(), speedKmph).optional(),
  /** On an authority in the automatic system. */
  automaticSignals: z.enum(['sound', 'failed']).optional(),
  /** On an authority in automatic TSL: the number of the station's own Last Stop Signal. */
  lastStopSignal: z.string().optional(),
  /** On a Line Clear ticket, if it is so of the train's line. */
  axleCounterFailed: z.literal(true).optional(),
  /** On an authority without communication: the last train to leave this station or to reach it. */
  lastHere: z.object({ train: z.string(), hasLeft: z.boolean(), at: time }).optional(),
  /** On a message on restoration, and its answer. */
  system: z.enum(['absolute', 'automatic']).optional(),
});

export type FormFacts = z.infer<typeof formFactsSchema>;
