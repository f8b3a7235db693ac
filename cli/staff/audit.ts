import { InvalidArgumentError } from 'commander';
import { pipeline } from 'node:stream/promises';
import * as z from 'zod';
import { AUDIT_KEY, type AuditEntry, type AuditType } from '../../server/audit/entry.js';
import { codeOf } from '../../server/errors.js';
import type { Journal } from '../../server/index.js';
import { walk } from '../../server/journal/walk.js';
import { CSV_MARK, csvRow } from '../../server/records/csv.js';
import { openStore, type StoreOptions } from '../store.js';
import { plain } from '../terminal.js';
import { failedAs } from './store.js';

const DETAILS = ['post', 'address', 'operator', 'failures', 'network', 'note'] as const;
const COLUMNS = ['seq', 'at', 'type', 'staff', ...DETAILS, 'hash'] as const;

function inWords(entry: AuditEntry): string {
  const { at, type, staff = '-' } = entry;
  const details = DETAILS.flatMap((name) =>
    entry[name] === undefined ? [] : `${name} ${entry[name]}`,
  );
  return plain(`${at}  ${type.padEnd(22)}  ${staff.padEnd(12)}  ${details.join(', ')}`);
}

export const AUDIT_FORMS = {
  text: { opening: '', line: (entry: AuditEntry) => `${inWords(entry)}\n` },
  jsonl: { opening: '', line: (entry: AuditEntry) => `${JSON.stringify(entry)}\n` },
  csv: {
    opening: CSV_MARK + csvRow(COLUMNS),
    line: (entry: AuditEntry) => csvRow(COLUMNS.map((name) => entry[name] ?? null)),
  },
};

interface Options extends StoreOptions {
  format: keyof typeof AUDIT_FORMS;
  staff?: string;
  type?: AuditType[];
  since?: number;
  before?: number;
}

const momentSchema = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

/** In milliseconds since the epoch. */
export function moment(text: string): number {
  if (momentSchema.safeParse(text).success) return Date.parse(text);
  throw new InvalidArgumentError(
    'Give a date, as 2026-01-31 (UTC), or a time with its zone, as 2026-01-31T06:00:00+05:30.',
  );
}

function isWanted(entry: AuditEntry, options: Options): boolean {
  const { staff = entry.staff, type = [entry.type], since = 0, before = Infinity } = options;
  const atMs = Date.parse(entry.at);
  return staff === entry.staff && type.includes(entry.type) && atMs >= since && atMs < before;
}

async function* texts(journal: Journal, options: Options): AsyncGenerator<string> {
  const { opening, line } = AUDIT_FORMS[options.format];
  yield opening;
  let [shown, last]: [number, AuditEntry?] = [0];
  for await (const page of walk(journal, AUDIT_KEY)) {
    const entries = page.map(({ entry }) => entry as unknown as AuditEntry);
    const wanted = entries.filter((entry) => isWanted(entry, options));
    [shown, last] = [shown + wanted.length, entries.at(-1)];
    yield wanted.map(line).join('');
  }
  console.error(
    last
      ? `Shown: ${shown} of ${last.seq}. The chain is whole, and its head has the hash ${last.hash}`
      : 'The audit log is empty.',
  );
}

export async function printAudit(options: Options): Promise<void> {
  const store = await openStore(options);
  try {
    await pipeline(texts(store.journal, options), process.stdout);
  } catch (error) {
    if (codeOf(error) !== 'EPIPE') failedAs('The audit log was not read to its end')(error);
  } finally {
    await store.close();
  }
}
