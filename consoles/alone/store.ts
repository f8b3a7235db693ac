/** A device's logs in IndexedDB. Entries are only ever added, and each write waits for the disk. */
import type { KeptLog, LogStore } from '../../client-sdk/index.js';
import { database } from '../session/database.js';

const STORES = ['logs', 'log-entries'] as const;

const entriesOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, 0], [id, Infinity]);

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the library's is long
async function writing() {
  const transaction = (await database()).transaction(STORES, 'readwrite', { durability: 'strict' });
  const [logs, entries] = [transaction.objectStore('logs'), transaction.objectStore('log-entries')];
  return { done: transaction.done, logs, entries };
}

export const deviceStore: LogStore = {
  async read() {
    const transaction = (await database()).transaction(STORES);
    const logs = await transaction.objectStore('logs').getAll();
    const entries = transaction.objectStore('log-entries');
    return Promise.all(
      logs.map(async (log) => ({ ...log, entries: await entries.getAll(entriesOf(log.id)) })),
    );
  },
  async create({ entries: first, ...log }) {
    const { done, logs, entries } = await writing();
    const added = first.map((entry) => entries.add(entry, [log.id, entry.seq]));
    await Promise.all([done, logs.add(log), ...added]);
  },
  async append(id, entry) {
    const { done, entries } = await writing();
    await Promise.all([done, entries.add(entry, [id, entry.seq])]);
  },
  async note(id, progress) {
    const { done, logs } = await writing();
    await Promise.all([done, logs.get(id).then((log) => log && logs.put({ ...log, ...progress }))]);
  },
  async forget(id) {
    const { done, logs, entries } = await writing();
    await Promise.all([done, logs.delete(id), entries.delete(entriesOf(id))]);
  },
};

/** For a screen that only watches, and so must not touch the device's logs. */
export function passingStore(): LogStore {
  const nothing = (): Promise<void> => Promise.resolve();
  const read = (): Promise<KeptLog[]> => Promise.resolve([]);
  return { read, create: nothing, append: nothing, note: nothing, forget: nothing };
}
