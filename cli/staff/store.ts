/** What the staff commands share. Each works beside running servers. */
import { resolve } from 'node:path';
import { Directory } from '../../protocol/index.js';
import { stopped } from '../../protocol/wording.js';
import { AuditLog } from '../../server/audit/log.js';
import { refuseHalfRestored } from '../../server/backup/index.js';
import { messageOf } from '../../server/errors.js';
import { OperatorError, readNetwork, type Store } from '../../server/index.js';
import { hasSqliteStore } from '../../server/journal/sqlite/store.js';
import { openStore, type StoreOptions } from '../store.js';

export interface StaffOptions extends StoreOptions {
  network: string;
}

export function nameOf(id: string, { network }: StaffOptions): string {
  const person = new Directory(readNetwork(network)).person(id);
  if (!person) throw new OperatorError(`${network} lists no staff with the id ${id}.`);
  return person.name;
}

/** For `catch`: says what a failure has left undone. */
export const failedAs =
  (undone: string) =>
  (error: unknown): never => {
    throw new OperatorError(stopped(`${undone}: ${messageOf(error)}`));
  };

/** Asked before the store is opened. From the wrong folder, a reset would otherwise seem to work. */
export function newStoreNotice({ redis, data }: StoreOptions): string {
  if (redis !== undefined || hasSqliteStore(data)) return '';
  return (
    `\nMade a new store in ${resolve(data)}. ` +
    "A server that is already running does not use it: give --data the server's directory."
  );
}

/** The log is read first, so that nothing is changed in a store where it could not be entered. */
export async function withAudit<Result>(
  options: StoreOptions,
  work: (audit: AuditLog, store: Store) => Promise<Result>,
): Promise<Result> {
  const store = await openStore(options);
  try {
    const audit = new AuditLog(store.journal);
    await refuseHalfRestored(store.journal)
      .then(() => audit.catchUp())
      .catch(failedAs('Nothing was changed'));
    return await work(audit, store);
  } finally {
    await store.close();
  }
}
