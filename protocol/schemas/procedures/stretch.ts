/** Temporary single line working over several sections. */
import * as z from 'zod';
import { addressed, command, givesPn } from '../envelope.js';
import { name, text, train } from '../primitives.js';

export const commands = [command('train.stable', { train, reason: text, ...givesPn })] as const;

export const messages = {
  'train.stable': addressed.extend({ train: z.string(), reason: z.string() }),
};

/** On the layout of a stretch, and of each of its sections. Both lists run in the up direction. */
export const stretchSchema = z.object({
  id: name,
  sections: z.array(name),
  stations: z.array(name),
});

const trains = z.array(z.string()).readonly();

/** In a section of a stretch: the trains that have run through in this phase of TSL, and in the last. */
export const throughSchema = z.object({ now: trains, before: trains, stabled: trains }).readonly();
