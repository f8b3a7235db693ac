/** Temporary single line working over several sections. */
import * as z from 'zod';
import { addressed, command, givesPn } from '../envelope.js';
import { direction, line, name, text, time, train } from '../primitives.js';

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

const call = z.object({ train: z.string(), direction });

/** `line` is null after an irregular arrival. `since` is the train's last step before it arrived. */
const arrived = call.extend({ line: line.nullable(), since: time }).readonly();

/** A train that is stabled counts as gone. Its `run` is then the message that said so. */
const gone = call.extend({ run: z.string(), at: time }).readonly();

/** In a section of a stretch: its latest trains into and out of the stations that have no crossover. */
export const callsSchema = z
  .object({ arrived: z.array(arrived).readonly(), gone: z.array(gone).readonly() })
  .readonly();
