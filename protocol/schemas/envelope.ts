/** The parts from which commands and messages are built. */
import * as z from 'zod';
import * as field from './primitives.js';

const envelope = {
  id: field.commandId,
  section: field.name,
  sentAt: field.time,
  checks: z.array(z.string().max(64)).max(100).optional(),
};

export const givesPn = { pn: field.pn.optional() };
export const ofTrain = { train: field.train, run: field.commandId.optional() };
export const report = { ...ofTrain, occurredAt: field.time.optional() };

export function command<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<typeof envelope & { type: z.ZodLiteral<Type> } & Shape> {
  return z.object({ ...envelope, type: z.literal(type), ...shape });
}

export const addressed = z.object({
  serial: z.int().positive(),
  to: field.post,
  /** Only one message on a subject waits at a time. */
  subject: z.string(),
});
