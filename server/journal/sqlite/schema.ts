import Database from 'libsql';

/** The format of the store, kept in `PRAGMA user_version`. */
const STORE_FORMAT = 1;

/** Short enough that a command is answered within 5 s while another process holds the file. */
const BUSY_TIMEOUT_MS = 2000;

/** Commits wait for a checkpoint, so they are made rare. The write-ahead log grows to 32 MB. */
const CHECKPOINT_PAGES = 8000;

const TABLES = `
  CREATE TABLE IF NOT EXISTS entries (
    register TEXT NOT NULL,
    seq INTEGER NOT NULL,
    id TEXT NOT NULL,
    hash TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    receipt TEXT NOT NULL,
    entry TEXT NOT NULL,
    UNIQUE (register, seq),
    UNIQUE (register, id)
  ) STRICT;
  CREATE TABLE IF NOT EXISTS snapshots (
    register TEXT PRIMARY KEY,
    seq INTEGER NOT NULL,
    hash TEXT NOT NULL,
    state TEXT NOT NULL
  ) STRICT;
  CREATE TABLE IF NOT EXISTS passwords (staff TEXT PRIMARY KEY, hash TEXT NOT NULL) STRICT;
  CREATE TABLE IF NOT EXISTS probe (id INTEGER PRIMARY KEY, filler BLOB NOT NULL) STRICT;
`;

export function openDatabase(path: string, checkpoints = true): Database.Database {
  const database = new Database(path);
  database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
  const [format] = database.prepare('PRAGMA user_version').raw().all()[0] as [number];
  if (format > STORE_FORMAT) {
    throw new Error(`it has format ${format}, which needs a newer version of lineclear`);
  }
  database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
  database.exec(`PRAGMA wal_autocheckpoint = ${checkpoints ? CHECKPOINT_PAGES : 0}`);
  if (format < STORE_FORMAT) {
    database.exec(`BEGIN IMMEDIATE; ${TABLES} PRAGMA user_version = ${STORE_FORMAT}; COMMIT`);
  }
  return database;
}
