/** One section's register, written through the engine as its staff would have worked it. */
import { apply, chain, EMPTY_HEAD, initialState, type Layout } from '../../protocol/index.js';
import { Appender } from '../../server/backup/appender.js';
import { appendOf } from '../../server/backup/entries.js';
import type { Journal } from '../../server/index.js';
import { sectionKey, sha256 } from '../../server/rooms/register.js';
import { salt } from '../../server/rooms/salt.js';
import { routineOf } from '../bench/staff/posting.js';
import { rehearse } from '../bench/staff/rehearsal.js';

/** Gives the head's hash. */
export async function fill(journal: Journal, layout: Layout, entries: number): Promise<string> {
  const appender = new Appender(journal);
  let [state, prev] = [initialState(layout), EMPTY_HEAD.hash];
  while (state.seq < entries) {
    const { entry: draft, receipt } = rehearse(state, routineOf(0));
    const entry = chain(draft, prev, sha256, salt);
    [state, prev] = [apply(state, entry), entry.hash];
    const record = { fingerprint: sha256(entry.id), receipt: JSON.stringify(receipt) };
    await appender.add(appendOf(sectionKey(layout.id), JSON.stringify(entry), record));
  }
  await appender.flush();
  return prev;
}
