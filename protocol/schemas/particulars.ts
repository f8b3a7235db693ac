/**
 * What a form says of signals, points and cautions. It comes from the network file or from the SM.
 * A list that is absent is not known, and prints as a blank. An empty one says that there is none.
 * Strict, because a mistyped `cautions` that was passed over would make a NIL caution order.
 */
import * as z from 'zod';
import { FORM_LIMITS, SIGNAL_KINDS } from '../constants.js';
import { km, speedKmph, text } from './primitives.js';

/** The number of a line, a signal, a set of points or a gate, as it is painted. */
export const label = text.max(FORM_LIMITS.labelCharacters);

const listOf = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodArray<Item>> =>
  z.array(item).max(FORM_LIMITS.listItems).optional();

const signal = z.strictObject({
  kind: z.enum(SIGNAL_KINDS),
  number: label,
  points: listOf(label),
  gates: listOf(label),
});

const localCaution = z.strictObject({
  fromKm: km,
  toKm: km.optional(),
  speedKmph: speedKmph.optional(),
  cause: text,
});

/** The way out of a station, with the signals that a train without signals must pass at on. */
export const wayOut = { stationLine: label.optional(), signals: listOf(signal) };

/** The way in from the wrong line. */
export const wayIn = {
  stationLine: label.optional(),
  signalNumbers: listOf(label),
  gates: listOf(label),
  shuntSignal: label.optional(),
};

export const departureParticularsSchema = z.strictObject({
  ...wayOut,
  railway: text.optional(),
  /** The Last Stop Signal at the far end, where a wrong-line train must stop. */
  stopSignal: label.optional(),
  stopSignalKm: km.optional(),
  neutralSectionsKm: listOf(km),
  cautions: listOf(localCaution),
});

export const admissionParticularsSchema = z.strictObject({
  ...wayIn,
  railway: text.optional(),
  /** Null where the network file's is not to be used, as when it is defective. */
  shuntSignal: label.nullable().optional(),
  stopSignal: label.optional(),
  obstructed: z.boolean().optional(),
});

export type Signal = z.infer<typeof signal>;
export type LocalCaution = z.infer<typeof localCaution>;
export type DepartureParticulars = z.infer<typeof departureParticularsSchema>;
export type AdmissionParticulars = z.infer<typeof admissionParticularsSchema>;
