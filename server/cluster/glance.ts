/** One call to Redis that shows, for many registers, whether a node has missed anything of them. */
import { hash } from 'node:crypto';
import type { Head } from '../../protocol/index.js';
import type { RegisterKey } from '../journal/journal.js';
import { REGISTER } from '../journal/redis/scripts.js';
import { isRefusedWith } from '../redis/connection.js';
import { keyInLua, keyOf } from '../redis/keys.js';
import type { Redis } from '../redis/redis.js';
import { script } from '../redis/script.js';

/** Redis does nothing else while a script runs. This many take it about half a millisecond. */
const BATCH = 40;

export interface Glance {
  /** It may not be replicated yet. */
  head: Head;
  notes: string;
}

/** Of a register's notes, as `HGETALL` lists them. */
export const digestOf = (fields: string[]): string => hash('sha1', fields.join(' '));

/** The registers may be in many slots of one primary, so only the first is given as a key. */
const GLANCE = script(
  `${REGISTER}
  local words = {}
  for register in ARGV[1]:gmatch('%S+') do
    entries = ${keyInLua('register', 'entries')}
    local notes = redis.call('HGETALL', ${keyInLua('register', 'notes')})
    local n = #words
    words[n + 1], words[n + 2] = head()
    words[n + 3] = redis.sha1hex(table.concat(notes, ' '))
  end
  return table.concat(words, ' ')`,
  'no-writes',
  'allow-cross-slot-keys',
);

/** Splits them so that each batch is small, and is all on one primary. */
export function batchesOf<Item>(
  items: readonly Item[],
  registerOf: (item: Item) => RegisterKey,
  redis: Redis,
): Item[][] {
  const batches: Item[][] = [];
  const filling = new Map<unknown, Item[]>();
  for (const item of items) {
    const home = redis.ranges.length > 1 && redis.endpointOf(keyOf(registerOf(item), 'entries'));
    const batch = filling.get(home) ?? [];
    if (batch.push(item) === 1) batches.push(batch);
    if (batch.length < BATCH) filling.set(home, batch);
    else filling.delete(home);
  }
  return batches;
}

/** Undefined if Redis will not run it, as when one of their slots has moved. */
export async function glanceAt(batch: RegisterKey[], redis: Redis): Promise<Glance[] | undefined> {
  const [first] = batch;
  if (!first) return [];
  try {
    const reply = await redis.run<string>(GLANCE, [keyOf(first, 'entries')], [batch.join(' ')]);
    const words = reply.split(' ');
    return batch.map((_, index) => ({
      head: { seq: Number(words[3 * index]), hash: words[3 * index + 1] ?? '' },
      notes: words[3 * index + 2] ?? '',
    }));
  } catch (error) {
    if (isRefusedWith(error)) return undefined;
    throw error;
  }
}
