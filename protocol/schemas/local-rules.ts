/** A railway's own figures and wording, laid over one of the built-in rulebooks. */
import * as z from 'zod';
import type { Rulebook } from '../rulebooks/rulebook.js';
import { name } from './primitives.js';

/** Every section's state carries the wording to each of its members, so it is kept small. */
export const WORDING_LIMITS = { textCharacters: 2000, totalBytes: 32 * 1024 } as const;

export const builtInRulebook = z.enum(['scr-2024', 'sr-2024', 'appendix-e']);

function figure(most: number, unit: string): z.ZodNumber {
  const error = `must be a whole number of ${unit} from 1 to ${most}, with no unit or quotes`;
  return z.number(error).refine((n) => Number.isInteger(n) && n >= 1 && n <= most, error);
}

/** Each is a restriction, so the limit also catches 250 typed for 25. */
const speed = figure(100, 'km/h').optional();
const minutes = figure(240, 'minutes').optional();

const speedsKmph = z.strictObject({
  firstTrain: speed,
  reopenedLine: speed,
  admission: speed,
  automaticWrongLine: speed.nullable(),
  signalFailureFirstTrain: speed,
  signalFailurePoorView: speed,
  facingPoints: speed,
  lastStopSignal: speed,
  ibsAtOn: speed,
  ibsPoorView: speed,
  relief: speed,
  reliefPoorView: speed,
} satisfies Record<keyof Rulebook['speedsKmph'], z.ZodType>);

const interruption = z
  .strictObject({ speedKmph: speed, poorViewKmph: speed, intervalMinutes: minutes })
  .optional();

const sentence = z
  .string({ error: ({ input }) => (input ? 'must be text: put it in quotes' : 'is missing') })
  .trim()
  .min(1, 'must not be empty')
  .max(WORDING_LIMITS.textCharacters, `must be at most ${WORDING_LIMITS.textCharacters} characters`)
  .regex(/^(?:[\t\n]|[^\p{Cc}\p{Cs}])*$/u, 'must have no control characters');

/** Once checked, `replace` is the whole of one of the form's texts. */
export const replacementSchema = z.strictObject({ replace: sentence, with: sentence });

/** By the name of the form. */
export const wordingSchema = z.record(z.string(), z.array(replacementSchema), {
  error: 'must give each form’s name, with a list of "replace" and "with" under it',
});

export const localRulesSchema = z.strictObject({
  id: name,
  extends: builtInRulebook,
  speedsKmph: speedsKmph.optional(),
  ibsWaitMinutes: minutes,
  overdueMinutes: z.strictObject({ passenger: minutes, goods: minutes }).optional(),
  noCommunication: z
    .strictObject({ automatic: interruption, absolute: interruption, singleLine: interruption })
    .optional(),
  wording: wordingSchema.optional(),
});

export type LocalRules = z.infer<typeof localRulesSchema>;
export type Replacement = z.infer<typeof replacementSchema>;
export type Wording = z.infer<typeof wordingSchema>;
