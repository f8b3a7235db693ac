/** All that a store holds, a page at a time. Servers may be writing to it. */
import type { Head } from '../../protocol/index.js';
import type { Journal, RegisterKey, Snapshot, Store } from '../journal/journal.js';
import { damagedAt, jsonIn, walk } from '../journal/walk.js';
import { isBackedUp, type Item } from './format.js';

/** A server ignores a snapshot that is not of one of the register's entries, and so does a backup. */
async function snapshotOf(journal: Journal, key: RegisterKey): Promise<Snapshot | undefined> {
  const snapshot = await journal.snapshot(key);
  if (!snapshot) return undefined;
  const [text = ''] = await journal.read(key, snapshot.seq - 1, 1);
  return (jsonIn(text) as Partial<Head> | undefined)?.hash === snapshot.hash ? snapshot : undefined;
}

async function* registerPages(journal: Journal, key: RegisterKey): AsyncGenerator<Item[]> {
  // The snapshot is read first, so that the entries reach at least as far.
  const opening: Item = { kind: 'register', key, snapshot: await snapshotOf(journal, key) };
  for await (const page of walk(journal, key)) {
    if (page[0]?.entry.seq === 1) yield [opening];
    yield await Promise.all(
      page.map(async ({ text, entry: { id, seq } }): Promise<Item> => {
        const record = await journal.recall(key, id);
        if (!record) throw damagedAt(key, seq, 'has no receipt');
        const { fingerprint, receipt } = record;
        return { kind: 'entry', entry: text, fingerprint, receipt };
      }),
    );
  }
}

/** No decision spans two registers, so each may be read at its own moment. */
export async function* readStore({ journal, passwords }: Store): AsyncGenerator<Item[]> {
  for (const key of (await journal.registers()).filter(isBackedUp).sort()) {
    yield* registerPages(journal, key);
  }
  const hashes = Object.entries(await passwords.all());
  yield hashes.map(([staff, hash]) => ({ kind: 'password', staff, hash }));
}
