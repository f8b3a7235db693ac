/** The device's IndexedDB. To add a store, add it to `Stores` and add a step to `UPGRADES`. */
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { KeptLog, Memory } from '../../client-sdk/index.js';
import type { Command, Entry, Post } from '../../protocol/index.js';
import { Signal } from '../ui/signal.js';
import { deviceName } from './device.js';

interface Stores extends DBSchema {
  /** Each post's latest memory, without its commands. */
  memories: { key: Post; value: Memory };
  /** Each by itself, so that a tab takes away only those whose outcome it has learnt. */
  pending: { key: string; value: { post: Post; command: Command }; indexes: { post: Post } };
  /** An SM's own logs. A post cannot have two of one number in a section. */
  logs: {
    key: string;
    value: Omit<KeptLog, 'entries'>;
    indexes: { place: [Post, string, number] };
  };
  'log-entries': { key: [log: string, seq: number]; value: Entry };
  probe: { key: string; value: number };
}

export type Database = IDBPDatabase<Stores>;

/** The database's version is the number of these that it has been through. */
const UPGRADES: ((database: Database) => void)[] = [
  (database) => {
    database.createObjectStore('memories');
    database.createObjectStore('pending', { keyPath: 'command.id' }).createIndex('post', 'post');
    database.createObjectStore('probe');
  },
  (database) => {
    const logs = database.createObjectStore('logs', { keyPath: 'id' });
    logs.createIndex('place', ['post', 'section', 'number'], { unique: true });
    database.createObjectStore('log-entries');
  },
];

/** A browser whose storage is broken may never answer. */
const OPEN_MS = 3000;

let opening: Promise<Database> | undefined;

/** False from a write that has failed until one succeeds. */
export const canStore = new Signal(true);

async function open(): Promise<Database> {
  const forget = (): void => (opening = undefined);
  const opened = openDB<Stores>(deviceName(), UPGRADES.length, {
    upgrade: (database, from) => UPGRADES.slice(from).forEach((step) => step(database)),
    // A newer version in another tab waits to upgrade it.
    blocking() {
      void opened.then((database) => database.close());
      forget();
    },
    terminated: forget,
  });
  const late = new Promise<never>((_, reject) => {
    setTimeout(() => reject(new Error('IndexedDB did not open.')), OPEN_MS);
  });
  return Promise.race([opened, late]);
}

/** Ask for it at each use: a connection that has failed or been closed is opened afresh. */
export function database(): Promise<Database> {
  return (opening ??= open().catch((error: unknown) => {
    opening = undefined;
    throw error;
  }));
}

/** Makes a write, and notes in `canStore` whether it went through. It never rejects. */
export async function write(work: (database: Database) => Promise<unknown>): Promise<boolean> {
  const isStored = await database()
    .then(work)
    .then(
      () => true,
      () => false,
    );
  canStore.set(isStored);
  return isStored;
}

export const testStorage = (): Promise<boolean> =>
  write((opened) => opened.put('probe', Date.now(), 'probe'));
