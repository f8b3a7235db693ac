/** What followed a failure that has a page in the failure register. */
import type { DraftEntry } from '../schemas/entries.js';
import type { MessageBody } from '../schemas/messages.js';
import type { State } from '../schemas/state.js';
import { after, type ReadEntries } from './search.js';

export function isUnrepaired({ equipment }: State, { type, data }: DraftEntry): boolean {
  if (type === 'axle-counter.failed') return equipment.axleCounters.includes(data.line);
  return (
    type === 'signal.defective' && equipment.defects.some(({ signal }) => signal === data.signal)
  );
}

function concerns(failure: DraftEntry, { type, data }: MessageBody): boolean {
  if (failure.type === 'axle-counter.failed') {
    return type === 'axle-counter.reset' && data.line === failure.data.line;
  }
  return (
    failure.type === 'signal.defective' &&
    (type === 'signal.advise' || type === 'signal.restore') &&
    data.signal === failure.data.signal
  );
}

/** The acceptances of the advice to the other station, and of the message that ended it. */
export async function repairsOf(
  read: ReadEntries,
  failure: DraftEntry,
  state: State,
): Promise<DraftEntry[]> {
  if (failure.type !== 'signal.defective' && failure.type !== 'axle-counter.failed') return [];
  const found: DraftEntry[] = [];
  for await (const later of after(read, failure.seq, state.seq)) {
    if (later.type !== 'message.accept' || !concerns(failure, later.data.answers)) continue;
    found.push(later);
    if (later.data.answers.type !== 'signal.advise') break;
  }
  return found;
}
