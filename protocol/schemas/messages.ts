/** The `data` of the entries that wait for `message.accept` or `message.decline`. */
import * as z from 'zod';
import { byType } from './by-type.js';
import { addressed } from './envelope.js';
import { blockSchema, passageSchema, runSchema } from './parts.js';
import { direction, km, line, method, name, speedKmph, time } from './primitives.js';
import * as alone from './procedures/alone.js';
import * as equipment from './procedures/equipment.js';
import * as ibs from './procedures/ibs.js';
import * as relief from './procedures/relief.js';
import * as stretch from './procedures/stretch.js';

const toGate = addressed.extend({ gate: name });

export const messageData = {
  'working.propose': addressed.extend({
    method,
    /** The line that is failed or worked as single. Null for all lines. */
    line: line.nullable(),
    cause: z.string().nullable(),
    source: z.string().nullable(),
    speedKmph: speedKmph.nullable(),
    obstructions: z.array(blockSchema),
    lastTrain: passageSchema.nullable(),
    /** What the SM typed. It stands in `lastTrain` only if it is later than the register's. */
    stated: z.object({ train: z.string(), at: time.nullable() }).nullable(),
  }),
  'line.reopen': addressed.extend({ line, km, certifiedBy: z.string(), reference: z.string() }),
  'line-clear.cancel': addressed.extend({ ...runSchema.shape, reason: z.string() }),
  'train.return': addressed.extend({ ...runSchema.shape, reason: z.string(), occurredAt: time }),
  'gate.inform': toGate.extend({ method, line: line.nullable() }),
  'gate.advise': toGate.extend({ train: z.string(), direction, line, wrongLine: z.boolean() }),
  'gate.release': toGate.extend({ train: z.string() }),
  'gate.unreachable': toGate.extend({ reason: z.string() }),
  'gate.restore': toGate.extend({ reference: z.string() }),
  'danger.clear': addressed.extend({ trains: z.array(z.string()).nullable() }),
  ...equipment.messages,
  ...ibs.messages,
  ...relief.messages,
  ...stretch.messages,
  ...alone.messages,
};

export const messageBodySchema = byType({}, messageData);

export type MessageType = keyof typeof messageData;
export type MessageData<Type extends MessageType> = z.infer<(typeof messageData)[Type]>;
export type MessageBody = z.infer<typeof messageBodySchema>;
export type Addressed = z.infer<typeof addressed>;
export type Proposal = MessageData<'working.propose'>;
