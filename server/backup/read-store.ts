/** All that a store holds, a page at a time. Servers may be writing to it. */
import { EMPTY_HEAD, type Head } from '../../protocol/index.js';
import { OperatorError } from '../errors.js';
import type { Journal, RegisterKey, Snapshot, Store } from '../journal/journal.js';
import { entryAfter, jsonIn } from './entries.js';
import { isBackedUp, type Item } from './format.js';

const PAGE = 500;

const damaged = (key: RegisterKey, seq: number, fault: string): OperatorError =>
  new OperatorError(`register ${key} is damaged: entry ${seq} ${fault}`);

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
  let head: Head = EMPTY_HEAD;
  for (;;) {
    const texts = await journal.read(key, head.seq, PAGE);
    if (texts.length > 0 && head.seq === 0) yield [opening];
    const entries = texts.map((text) => {
      const entry = entryAfter(head, text);
      if (!entry) throw damaged(key, head.seq + 1, 'is missing or altered');
      head = entry;
      return { text, id: entry.id, seq: entry.seq };
    });
    yield await Promise.all(
      entries.map(async ({ text, id, seq }): Promise<Item> => {
        const record = await journal.recall(key, id);
        if (!record) throw damaged(key, seq, 'has no receipt');
        const { fingerprint, receipt } = record;
        return { kind: 'entry', entry: text, fingerprint, receipt };
      }),
    );
    if (texts.length < PAGE) return;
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
