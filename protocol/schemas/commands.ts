import * as z from 'zod';
import { entrySchema } from './entries.js';
import { command, givesPn, ofTrain, report } from './envelope.js';
import { admissionParticularsSchema, departureParticularsSchema } from './particulars.js';
import * as field from './primitives.js';
import * as alone from './procedures/alone.js';
import * as equipment from './procedures/equipment.js';
import * as ibs from './procedures/ibs.js';
import * as records from './procedures/records.js';
import * as relief from './procedures/relief.js';
import * as stretch from './procedures/stretch.js';

const { text, time, line, km } = field;

const statesTrains = { trains: z.array(field.train).max(200).optional() };
const ofGate = { gate: field.name };
/** Wider than a PN, so that a misheard number counts as a miss and not as a malformed command. */
const heardPn = z.int().min(0).max(9999);

export const commandSchema = z.discriminatedUnion('type', [
  command('duty.take', statesTrains),
  command('duty.leave', { post: field.post.optional(), reason: text.optional() }),
  command('message.accept', {
    re: field.commandId,
    readBack: heardPn,
    ...statesTrains,
    ...alone.statesLastTrains,
    ...givesPn,
  }),
  command('message.decline', { re: field.commandId, reason: text }),
  command('working.sanction', { method: field.method, decidedBy: text, line: line.optional() }),
  command('working.propose', {
    method: field.method,
    line: line.optional(),
    cause: text.optional(),
    source: text.optional(),
    speedKmph: field.speedKmph.optional(),
    lastTrain: field.train.optional(),
    lastTrainAt: time.optional(),
    ...givesPn,
  }),
  command('line.block', { line, km, toKm: km.optional(), cause: text }),
  command('line.reopen', { line, km, certifiedBy: text, reference: text, ...givesPn }),
  command('line-clear.ask', {
    train: field.train,
    lastPns: z.array(heardPn).max(10).optional(),
    kind: text.toLowerCase().optional(),
    description: text.optional(),
    means: text.optional(),
  }),
  command('line-clear.grant', { ...ofTrain, ...givesPn }),
  command('line-clear.refuse', { ...ofTrain, reason: text }),
  command('line-clear.confirm', { ...ofTrain, readBack: heardPn }),
  command('line-clear.cancel', { ...ofTrain, reason: text, ...givesPn }),
  command('authority.issue', {
    ...ofTrain,
    kind: text.toLowerCase().optional(),
    particulars: departureParticularsSchema.optional(),
  }),
  command('train.depart', {
    ...report,
    kind: text.toLowerCase().optional(),
    irregular: text.optional(),
    line: line.optional(),
  }),
  command('train.admit', { ...ofTrain, particulars: admissionParticularsSchema.optional() }),
  command('train.arrive', { ...report, irregular: text.optional(), ...givesPn }),
  command('train.return', { ...report, reason: text, ...givesPn }),
  command('memo.issue', { train: field.train }),
  command('form.print', { entry: z.int().positive() }),
  command('gate.inform', { ...ofGate, ...givesPn }),
  command('gate.advise', { ...ofGate, ...ofTrain, direction: field.direction, ...givesPn }),
  command('gate.release', { ...ofGate, ...ofTrain, ...givesPn }),
  command('gate.unreachable', { ...ofGate, reason: text, ...givesPn }),
  command('gate.defective', { ...ofGate, reason: text }),
  command('gate.restore', { ...ofGate, reference: text, ...givesPn }),
  command('gate.passed', report),
  command('gate.open', {}),
  command('danger.raise', { reason: text }),
  command('danger.clear', { ...statesTrains, ...givesPn }),
  ...equipment.commands,
  ...ibs.commands,
  ...relief.commands,
  ...stretch.commands,
  ...alone.commands,
  ...records.commands,
  command('offline.entry', { entry: entrySchema }),
]);

export type Command = z.infer<typeof commandSchema>;
export type CommandType = Command['type'];
export type CommandOf<Type extends CommandType> = Extract<Command, { type: Type }>;

/** A command as a person gives it, before it has an id, a section and a time. */
export type CommandBody<Type extends CommandType = CommandType> = {
  [Each in Type]: Omit<CommandOf<Each>, 'id' | 'section' | 'sentAt'>;
}[Type];
