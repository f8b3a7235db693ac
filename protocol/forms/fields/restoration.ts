/** The fields of the message on restoration and its answer, from either end. */
import { workingText } from '../../procedures/restoration/working.js';
import type { FormFacts } from '../../schemas/form-facts.js';
import type { MessageData } from '../../schemas/messages.js';
import type { StatedWorking } from '../../schemas/procedures/alone.js';
import type { FormSource } from '../gather.js';
import type { Fields } from '../template.js';
import { dateOf, timeOf } from './common.js';
import { exchangeFields } from './message.js';

/** Under a failure or in TSL, the SMs choose the means for each train, so it is left for the pen. */
function meansOf({ tsl, failure }: StatedWorking, { system }: FormFacts): string | undefined {
  if (tsl ?? failure) return undefined;
  return system && (system === 'absolute' ? 'the block instruments' : 'the automatic signals');
}

/** In and out are as the sender has them. */
export function restorationFields(
  source: FormSource,
  { serial, lastSent, lastArrived, working }: MessageData<'restoration.propose'>,
): Fields {
  const { entry, facts } = source;
  // A log may only have inferred when a train reached the other end, so the SM writes what he is told.
  const hearsay = entry.offline && (entry.type === 'restoration.propose' ? lastSent : lastArrived);
  const [inAt, outAt] = [lastArrived, lastSent].map((last) =>
    last === hearsay ? null : last?.arrivedAt,
  );
  return {
    ...exchangeFields(source, 'restoration.propose', serial),
    lastIn: lastArrived?.train ?? false,
    lastInArrivedAt: timeOf(inAt, facts),
    lastInDate: dateOf(inAt, facts),
    lastOut: lastSent?.train ?? false,
    lastOutLeftAt: timeOf(lastSent?.departedAt, facts),
    lastOutDate: dateOf(lastSent?.departedAt, facts),
    lastOutArrivedAt: timeOf(outAt, facts),
    allIn: true,
    working: workingText(working),
    means: meansOf(working, facts),
  };
}
