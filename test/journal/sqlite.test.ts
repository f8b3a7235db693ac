import Database from 'libsql';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openStore } from '../../cli/store.js';
import { openSqliteStore } from '../../server/index.js';
import { openDatabase } from '../../server/journal/sqlite/schema.js';
import { scratch } from '../support/scratch.js';
import { appendOf, storeContract } from './contract.js';

describe('the SQLite store', () => {
  storeContract(() => {
    const directory = scratch();
    return () => openSqliteStore(directory, { exclusive: true });
  });

  test('syncs its write-ahead log at every commit', () => {
    const database = openDatabase(join(scratch(), 'test.db'));
    const setting = (name) => database.prepare(`PRAGMA ${name}`).raw().all()[0][0];
    expect([setting('journal_mode'), setting('synchronous')]).toEqual(['wal', 2]);
  });

  test('has one server at a time, and any number of other commands', async () => {
    const directory = scratch();
    const server = await openSqliteStore(directory, { exclusive: true });
    await expect(openSqliteStore(directory, { exclusive: true })).rejects.toThrow(/already using/);
    const beside = await openSqliteStore(directory);
    await beside.passwords.set('sm-w', 'hash');
    expect(await server.passwords.hashOf('sm-w')).toBe('hash');
    await Promise.all([beside.close(), server.close()]);
    expect(statSync(join(directory, 'lineclear.db')).mode & 0o077).toBe(0);
  });

  test('a command beside a server leaves every checkpoint to it', async () => {
    const data = scratch();
    const server = await openSqliteStore(data, { exclusive: true });
    await server.journal.append(appendOf(1));
    const size = () => statSync(join(data, 'lineclear.db')).size;
    const before = size();
    const command = await openStore({ data });
    // More than the log holds before a server checkpoints it.
    await command.passwords.set('sm-w', 'x'.repeat(40e6));
    await command.close();
    expect(size()).toBe(before);
    await server.close();
    expect(size()).toBeGreaterThan(40e6);
  });

  test('fails a write while another holds the file, and recovers', async () => {
    const directory = scratch();
    const { journal, close } = await openSqliteStore(directory);
    const other = new Database(join(directory, 'lineclear.db'));
    other.exec('BEGIN IMMEDIATE');
    await expect(journal.append(appendOf(1))).rejects.toThrow(/locked/);
    other.exec('ROLLBACK');
    expect(await journal.append(appendOf(1))).toEqual({ outcome: 'committed' });
    await close();
  });

  test('refuses a newer format, and a file that is no store', async () => {
    const [newer, other] = [scratch(), scratch()];
    new Database(join(newer, 'lineclear.db')).exec('PRAGMA user_version = 2');
    await expect(openSqliteStore(newer)).rejects.toThrow(/format 2, which needs a newer version/);
    writeFileSync(join(other, 'lineclear.db'), 'Not a database at all.'.repeat(100));
    await expect(openSqliteStore(other)).rejects.toThrow(
      /Cannot open the store in .*not a database/,
    );
  });
});
