import type Database from 'libsql';
import { EMPTY_HEAD } from '../../../protocol/register/chain.js';
import type { AppendResult, CommandRecord, RegisterKey, Snapshot } from '../journal.js';

const SQL = {
  recall: 'SELECT fingerprint, receipt FROM entries WHERE register = ? AND id = ?',
  read: 'SELECT entry FROM entries WHERE register = ? AND seq > ? ORDER BY seq LIMIT ?',
  snapshot: 'SELECT seq, hash, state FROM snapshots WHERE register = ?',
  // Hops from one register to the next in the index, so its cost does not grow with their age.
  registers: `
    WITH RECURSIVE each (register) AS (
      SELECT min(register) FROM entries
      UNION ALL
      SELECT (SELECT min(register) FROM entries WHERE register > each.register)
      FROM each WHERE register IS NOT NULL
    ) SELECT register FROM each WHERE register IS NOT NULL`,
  password: 'SELECT hash FROM passwords WHERE staff = ?',
  passwords: 'SELECT staff, hash FROM passwords ORDER BY staff',
  putEntry: `
    INSERT INTO entries SELECT ?1, ?2, ?3, ?4, ?5, ?6, ?7
    WHERE ?8 = coalesce(
      (SELECT hash FROM entries WHERE register = ?1 ORDER BY seq DESC LIMIT 1),
      '${EMPTY_HEAD.hash}'
    ) ON CONFLICT (register, id) DO NOTHING`,
  begin: 'BEGIN IMMEDIATE',
  commit: 'COMMIT',
  putSnapshot: 'INSERT OR REPLACE INTO snapshots VALUES (?, ?, ?, ?)',
  putPassword: 'INSERT OR REPLACE INTO passwords VALUES (?, ?)',
  putProbe: 'INSERT OR REPLACE INTO probe VALUES (1, randomblob(?))',
};

type Query = keyof typeof SQL;
type Value = string | number;

/** After a failed write, only a write well above an entry's size shows that there is room again. */
const PROBE_BYTES = { healthy: 16, afterFailure: 64 * 1024 };

/** The store's operations, each synchronous. Writes are made inside `transaction`. */
export class Tables {
  readonly #statements = new Map<Query, Database.Statement>();
  #hasFailed = false;

  constructor(
    private readonly database: Database.Database,
    private readonly checkpoints: boolean,
  ) {}

  /** A single statement is a transaction by itself. */
  transaction<Result>(work: () => Result, isOneStatement: boolean): Result {
    try {
      if (!isOneStatement) this.#run('begin');
      const result = work();
      if (!isOneStatement) this.#run('commit');
      this.#hasFailed = false;
      return result;
    } catch (error) {
      this.#hasFailed = true;
      if (this.database.inTransaction) this.database.exec('ROLLBACK');
      throw error;
    }
  }

  /** Gives nothing if the entry is written. That is the usual case, and takes one statement. */
  append(
    register: RegisterKey,
    seq: number,
    id: string,
    hash: string,
    fingerprint: string,
    receipt: string,
    entry: string,
    prev: string,
    deadlineMs: number | undefined,
    snapshot: string | undefined,
  ): AppendResult | undefined {
    const isLate = Date.now() > (deadlineMs ?? Infinity);
    const row = [register, seq, id, hash, fingerprint, receipt, entry, prev];
    if (isLate || this.#statement('putEntry').run(row).changes === 0) {
      const record = this.recall(register, id);
      if (record) return { outcome: 'duplicate', record };
      return { outcome: isLate ? 'expired' : 'conflict' };
    }
    if (snapshot !== undefined) this.#run('putSnapshot', register, seq, hash, snapshot);
    return undefined;
  }

  setPassword(staff: string, hash: string): void {
    this.#run('putPassword', staff, hash);
  }

  swapPassword(staff: string, was: string | undefined, hash: string): boolean {
    if (this.password(staff) !== was) return false;
    this.setPassword(staff, hash);
    return true;
  }

  probe(): void {
    this.#run('putProbe', this.#hasFailed ? PROBE_BYTES.afterFailure : PROBE_BYTES.healthy);
  }

  recall(register: RegisterKey, id: string): CommandRecord | undefined {
    const row = this.#row('recall', register, id) as [string, string] | undefined;
    return row && { fingerprint: row[0], receipt: row[1] };
  }

  read(register: RegisterKey, afterSeq: number, limit: number): string[] {
    return this.#column('read', register, afterSeq, limit);
  }

  snapshot(register: RegisterKey): Snapshot | undefined {
    const row = this.#row('snapshot', register) as [number, string, string] | undefined;
    return row && { seq: row[0], hash: row[1], state: row[2] };
  }

  registers(): RegisterKey[] {
    return this.#column('registers') as RegisterKey[];
  }

  password(staff: string): string | undefined {
    return (this.#row('password', staff) as [string] | undefined)?.[0];
  }

  passwords(): Record<string, string> {
    return Object.fromEntries(this.#statement('passwords').all() as [string, string][]);
  }

  /** Folds the write-ahead log into the main file, so that a stopped store is whole in one. */
  close(): void {
    if (this.checkpoints) {
      this.database.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)');
    }
    this.database.close();
  }

  #statement(query: Query): Database.Statement {
    let statement = this.#statements.get(query);
    if (!statement) {
      statement = this.database.prepare(SQL[query]);
      if (/^\s*(SELECT|WITH)/.test(SQL[query])) statement.raw();
      this.#statements.set(query, statement);
    }
    return statement;
  }

  #run(query: Query, ...values: Value[]): void {
    this.#statement(query).run(values);
  }

  #row(query: Query, ...values: Value[]): unknown {
    return this.#statement(query).get(values);
  }

  #column(query: Query, ...values: Value[]): string[] {
    return (this.#statement(query).all(values) as [string][]).map(([value]) => value);
  }
}
