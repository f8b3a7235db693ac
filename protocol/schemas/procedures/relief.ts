/** Disabled trains, relief, works and pushing back. */
import * as z from 'zod';
import { addressed, command, givesPn, ofTrain, report } from '../envelope.js';
import { admissionParticularsSchema, label } from '../particulars.js';
import { authoritySchema, missionSchema, paperSchema, runSchema } from '../parts.js';
import { km, line, name, seq, text, time, train, vehicle } from '../primitives.js';

const stands = { ...report, km, reason: text };
/** `line` may be left out on a single line. */
const enters = { train, line: line.optional(), ...givesPn };

export const commands = [
  command('train.disabled', stands),
  command('train.divided', stands),
  command('train.part', { ...report, lastVehicle: label }),
  command('relief.propose', { ...enters, clearsTo: name }),
  command('works.propose', { ...enters, clearsTo: name, vehicle }),
  command('block-ticket.propose', { ...enters, vehicle, reason: text }),
  command('train.push-back', { ...ofTrain, reason: text, ...givesPn }),
  command('train.pilot-in', { ...ofTrain, particulars: admissionParticularsSchema.optional() }),
] as const;

const sent = addressed.extend({ ...runSchema.shape, mission: missionSchema });
const stopped = runSchema.extend({ km, reason: z.string(), occurredAt: time });

export const messages = {
  'relief.propose': sent,
  'works.propose': sent,
  'block-ticket.propose': sent,
  'train.push-back': addressed.extend({ ...runSchema.shape, km, reason: z.string() }),
};

export const entries = {
  'train.disabled': stopped,
  'train.divided': stopped.extend(paperSchema.shape),
  'train.part': runSchema.extend({ lastVehicle: z.string(), occurredAt: time }),
  'train.pilot-in': runSchema.extend({
    authority: authoritySchema,
    particulars: admissionParticularsSchema,
  }),
};

/** What a train's state keeps. */
export const trainFields = {
  /** Why it may enter a line that is occupied or blocked. `seq` is the other SM's agreement. */
  mission: missionSchema.extend({ seq }).readonly().nullable(),
  disabled: z
    .object({
      km,
      divided: z.boolean(),
      /** The parts that have come out. */
      parts: z.int().min(0),
      /** Where its relief is bound, if any has left for it since the last part came out. */
      takenTo: name.nullable(),
    })
    .readonly()
    .nullable(),
  /** It is on its way back to the station that it left. */
  backing: z.enum(['permitted', 'piloted']).nullable(),
};
