/** Intermediate block signals. */
import * as z from 'zod';
import { addressed, command, givesPn, ofTrain, report } from '../envelope.js';
import { authoritySchema, runSchema, signalFactsSchema } from '../parts.js';
import { name, speedKmph, text, time, train } from '../primitives.js';

export const commands = [
  command('ibs.cleared', report),
  command('ibs.follow', { train, kind: text.toLowerCase().optional(), ...givesPn }),
  command('ibs.grant', { ...ofTrain, ...givesPn }),
  command('ibs.authorise', ofTrain),
  command('ibs.passed', report),
] as const;

const atSignal = runSchema.extend({ signal: name, about: signalFactsSchema });

export const messages = {
  'ibs.follow': addressed.extend({ ...atSignal.shape, kind: z.string().nullable() }),
  'ibs.grant': addressed.extend(atSignal.shape),
};

export const entries = {
  'ibs.cleared': atSignal.extend({ occurredAt: time }),
  'ibs.authorise': atSignal.extend({ authority: authoritySchema }),
  'ibs.passed': atSignal.extend({
    occurredAt: time,
    waitMinutes: z.number(),
    speedKmph,
    poorViewKmph: speedKmph,
  }),
};

/** What a train's state keeps. `short`: it may run only as far as the signal. */
export const ibsPositionSchema = z.enum(['short', 'cleared', 'passed-at-on']).nullable();
