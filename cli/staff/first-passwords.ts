import type { Network } from '../../protocol/index.js';
import { thisOperator } from '../../server/audit/entry.js';
import type { AuditLog } from '../../server/audit/log.js';
import { drawPassword } from '../../server/auth/passwords.js';
import { OperatorError, readNetwork, type Passwords } from '../../server/index.js';
import { CSV_MARK, csvRow } from '../../server/records/csv.js';
import { counted } from '../counts.js';
import { stopRequested } from '../signals.js';
import { storeName } from '../store.js';
import { plain } from '../terminal.js';
import { printedSheet, savedSheet, type Sheet } from './sheet.js';
import { failedAs, newStoreNotice, withAudit, type StaffOptions } from './store.js';

type Person = Network['staff'][number];

const BATCH = 50;
const COLUMNS = ['id', 'name', 'posts', 'password'];

const AGAIN =
  'Keep this sheet and run the command again, to another. Whoever is on both has the later password';

/** Gives the ids of those whose password someone else set in the meantime. */
async function issue(
  people: Person[],
  sheet: Sheet,
  passwords: Passwords,
  audit: AuditLog,
): Promise<string[]> {
  const drawn = await Promise.all(
    people.map(async ({ id, name, posts }) => ({ id, name, posts, ...(await drawPassword()) })),
  );
  // The sheet comes first: a row that is not set is harmless, and a password with no row is lost.
  const rows = drawn.map(({ id, name, posts, password }) =>
    csvRow([id, plain(name), posts.join(' '), password]),
  );
  await sheet.write(rows.join(''));
  const operator = thisOperator();
  const overtaken: string[] = [];
  for (const { id, hash } of drawn) {
    const isSet = await passwords.swap(id, undefined, hash);
    if (isSet) await audit.record({ type: 'first-password-set', staff: id, operator });
    else overtaken.push(id);
  }
  return overtaken;
}

async function issueAll(
  people: Person[],
  sheet: Sheet,
  passwords: Passwords,
  audit: AuditLog,
): Promise<string[]> {
  const stop = new AbortController();
  void stopRequested().then(() => stop.abort());
  await sheet.write(CSV_MARK + csvRow(COLUMNS));
  const overtaken: string[] = [];
  for (let start = 0; start < people.length; start += BATCH) {
    if (stop.signal.aborted) throw new Error('it was stopped');
    overtaken.push(...(await issue(people.slice(start, start + BATCH), sheet, passwords, audit)));
  }
  return overtaken;
}

export async function firstPasswords(options: StaffOptions & { out?: string }): Promise<void> {
  const { network, out } = options;
  const { staff } = readNetwork(network);
  const data = storeName(options);
  const notice = newStoreNotice(options);
  await withAudit(options, async (audit, { passwords }) => {
    const hashes = await passwords.all().catch(failedAs('Nothing was changed'));
    const people = staff.filter(({ id }) => !Object.hasOwn(hashes, id));
    if (people.length === 0) {
      return console.error(`Nobody in ${network} lacks a password in ${data}. There is no sheet.`);
    }
    const sheet = out === undefined ? printedSheet() : await savedSheet(out);
    const overtaken = await issueAll(people, sheet, passwords, audit)
      .catch(failedAs(`Not every password was set. ${AGAIN}. The cause`))
      .finally(() => sheet.close());
    console.error(
      `Set ${counted(people.length - overtaken.length, 'first password')} in ${data}. ` +
        `${out ?? 'The sheet'} is the only copy: give each person their own row, then destroy it.${notice}`,
    );
    if (overtaken.length === 0) return;
    throw new OperatorError(
      `Strike out the rows of ${overtaken.join(', ')}: someone else set those passwords meanwhile.`,
    );
  });
}
