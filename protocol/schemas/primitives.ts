import * as z from 'zod';
import {
  APPROACH_SIGNAL_KINDS,
  CHECKS,
  LIMITS,
  METHODS,
  SIGNAL_FAULTS,
  SIGNAL_KINDS,
  VEHICLES,
  type Check,
} from '../constants.js';
import { trainNumber } from '../wording.js';

const NAME = '[A-Za-z0-9-]{1,64}';

/** Half of a surrogate pair has no UTF-8 form, so it could be neither hashed nor stored. */
const isUnicode = (value: string): boolean => !/\p{Cs}/u.test(value);

const fitsTextLimit = (value: string): boolean =>
  value.length <= LIMITS.textCharacters || Array.from(value).length <= LIMITS.textCharacters;

export const text = z
  .string()
  .trim()
  .min(1, 'must not be empty')
  .refine(fitsTextLimit, `must be at most ${LIMITS.textCharacters} characters`)
  .refine(isUnicode, 'must be valid Unicode');

/** A station's code, or the id of a section, gate, board or person. */
export const name = z
  .string()
  .regex(new RegExp(`^${NAME}$`), 'must be 1 to 64 letters, digits and hyphens');

export const post = z
  .string()
  .regex(
    new RegExp(`^(sm|gate|controller|inspector):${NAME}$`),
    'must be sm:STATION, gate:GATE, controller:BOARD or inspector:BOARD',
  );

export const commandId = z
  .string()
  .regex(/^[^\p{Cc}\p{Cs}]{8,64}$/u, 'must be 8 to 64 printable characters');

export const train = text.overwrite(trainNumber);

export const time = z.iso.datetime({
  offset: true,
  error: (issue) =>
    issue.input === undefined ? undefined : 'must be an ISO 8601 time, as 2026-01-31T18:05:00Z',
});

export const pn = z.int().min(10).max(999);
export const seq = z.int().min(0);
export const km = z.number().min(-100_000).max(100_000);
export const speedKmph = z.number().positive().max(500);
export const hash = z.string().regex(/^[0-9a-f]{64}$/);
export const direction = z.enum(['up', 'down']);
export const method = z.enum(METHODS);
export const signalKind = z.enum([...SIGNAL_KINDS, ...APPROACH_SIGNAL_KINDS]);
export const signalFault = z.enum(SIGNAL_FAULTS);
export const vehicle = z.enum(VEHICLES);
export const check = z.enum(Object.keys(CHECKS) as [Check, ...Check[]]);

export const line = z.enum([
  'single',
  'up',
  'down',
  'up-local',
  'down-local',
  'up-through',
  'down-through',
]);

export type Post = z.infer<typeof post>;
export type Direction = z.infer<typeof direction>;
export type Line = z.infer<typeof line>;
export type MethodName = z.infer<typeof method>;
export type SignalFault = z.infer<typeof signalFault>;
export type Vehicle = z.infer<typeof vehicle>;
