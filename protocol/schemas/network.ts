import * as z from 'zod';
import { FORM_LIMITS } from '../constants.js';
import { builtInRulebook, localRulesSchema } from './local-rules.js';
import { label, wayIn, wayOut } from './particulars.js';
import { km, line, name, post, signalKind, text } from './primitives.js';
import { stretchSchema } from './procedures/stretch.js';

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}

const lines = z.enum(['single', 'double', 'quadruple']);
const system = z.enum(['absolute', 'automatic']);
const station = z.strictObject({
  code: name,
  name: text,
  km,
  /** False where a train cannot change lines, so that TSL must run through the station. */
  crossover: z.boolean().optional(),
});

const gate = z.strictObject({
  id: name,
  number: text.optional(),
  km,
  station: name,
  interlocked: z.boolean(),
});

/** A stop signal for trains that leave `station` into the section, or reach it from there. */
const signal = z.strictObject({
  id: name,
  number: label.optional(),
  station: name,
  kind: signalKind,
  /** Needed for an intermediate block signal. */
  km: km.optional(),
  stationLine: label.optional(),
  /** The points that it detects, by their numbers, and the section's gates that it protects, by id. */
  points: z.array(label).max(FORM_LIMITS.listItems).optional(),
  gates: z.array(name).max(FORM_LIMITS.listItems).optional(),
});

/** Where one line of a section meets one of its stations. */
const mouth = { station: name, line };

const section = z.strictObject({
  id: name,
  from: name,
  to: name,
  lines,
  system,
  board: name,
  runningMinutes: z.number().positive().max(1440),
  gates: z.array(gate).default([]),
  signals: z.array(signal).max(100).optional(),
  /** Left out, it is true in the automatic system and where there is an intermediate block signal. */
  axleCounters: z.boolean().optional(),
  // For the forms alone. Of several ways through one mouth, the first is the usual one.
  departures: z.array(z.strictObject({ ...mouth, ...wayOut, stationLine: label })).optional(),
  admissions: z.array(z.strictObject({ ...mouth, ...wayIn, stationLine: label })).optional(),
  lastStopSignals: z.array(z.strictObject({ ...mouth, number: label, km })).optional(),
  neutralSections: z.array(z.strictObject({ line, km })).optional(),
});

const person = z.strictObject({ id: name, name: text, posts: z.array(post) });

/** Strict, because a mistyped `gates` that was passed over would leave a crossing unprotected. */
export const networkSchema = z.strictObject({
  name: text,
  railway: text.optional(),
  rulebook: builtInRulebook,
  localRules: localRulesSchema.optional(),
  timeZone: z
    .string()
    .refine(isTimeZone, 'must be a time zone, such as Asia/Kolkata')
    .default('Asia/Kolkata'),
  stations: z.array(station).min(2, 'must list at least two stations'),
  sections: z.array(section).min(1, 'must list at least one section'),
  staff: z.array(person).default([]),
});

/** All that the rules need to know of one section. Its register keeps a copy. */
export const layoutSchema = z.object({
  ...section.shape,
  from: station,
  to: station,
  gates: z.array(gate),
  stretch: stretchSchema.optional(),
  railway: z.string().optional(),
  rulebook: z.string(),
  localRules: localRulesSchema.optional(),
  timeZone: z.string(),
});

export type Network = z.infer<typeof networkSchema>;
export type Person = z.infer<typeof person>;
export type Layout = z.infer<typeof layoutSchema>;
export type GateLayout = z.infer<typeof gate>;
export type SignalLayout = z.infer<typeof signal>;
