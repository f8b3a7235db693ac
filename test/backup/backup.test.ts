import Database from 'libsql';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { reservePort } from '../../load-tests/rig/index.js';
import { backUp, planRestore } from '../../server/backup/index.js';
import { runTrain } from '../support/actor.js';
import { lineclear, NETWORK } from '../support/process.js';
import { directoryOf, W, X } from '../support/section.js';
import { backup, contentsOf, fails, FIXTURE, grow, newFile, restore } from './support.js';
import { serve, sqlite, succeeds, using } from './support.js';

function tamper({ data }, sql) {
  const database = new Database(join(data, 'lineclear.db'));
  database.exec(sql);
  database.close();
}

/** A store, an older backup of it, and a check that this is still all that its directory holds. */
async function older(length) {
  const [place, file] = [await grow(sqlite(), length), newFile()];
  const firstFew = ({ journal, passwords }) => ({
    passwords,
    journal: { ...journal, read: async (...page) => (await journal.read(...page)).slice(0, 2) },
  });
  await using(place, (store) => backUp(firstFew(store), file));
  const bytes = readFileSync(file);
  const expectKept = () => {
    expect(readFileSync(file)).toEqual(bytes);
    expect(readdirSync(dirname(file))).toEqual(['division.backup']);
  };
  return { place, file, expectKept };
}

test('a backup taken while commands flow has all that was acknowledged before it', async () => {
  const [from, to, file] = [await grow(sqlite(), 2000), sqlite(), newFile()];
  const server = await serve(from);
  const [w, x] = [await server.onDuty(W), await server.onDuty(X)];
  const acknowledged = (await runTrain(w, x, '0')).seq;
  let isSaved = false;
  const saved = succeeds(lineclear(['backup', file, '--network', NETWORK, ...from.flags])).finally(
    () => (isSaved = true),
  );
  // Each train has sockets of its own, which keeps this within the limit on commands.
  for (let train = 1; !isSaved; train++)
    await runTrain(server.actor(W), server.actor(X), `${train}`);
  await saved;
  await succeeds(restore(file, to));

  const original = (await contentsOf(from)).registers['section:W-X'];
  const copy = (await contentsOf(to)).registers['section:W-X'];
  const length = copy.texts.length - 1;
  expect(length).toBeGreaterThan(acknowledged);
  expect(copy.texts.slice(0, length)).toEqual(original.texts.slice(0, length));
  expect(copy.records.slice(0, length)).toEqual(original.records.slice(0, length));
});

test('a directory with no store is an error, and none is made there', async () => {
  const [place, file] = [sqlite(), newFile()];
  await fails(backup(file, place), `There is no store in ${place.data}`);
  expect([place.data, file].filter(existsSync)).toEqual([]);
});

test('--data beside a Redis is refused, and so is standard output', async () => {
  const [place, file] = [await grow(sqlite(), 2), newFile()];
  const url = `redis://127.0.0.1:${await reservePort()}`;
  const env = { LINECLEAR_REDIS: url };
  await fails(backup(file, place, { env }), /or unset LINECLEAR_REDIS/);
  await fails(restore(FIXTURE, place, NETWORK, { env }), /or unset LINECLEAR_REDIS/);
  await fails(backup(file, { flags: [...place.flags, '--redis', url] }), /--data, or --redis/);
  await fails(backup('-', place), /goes to a file/);
});

test('a snapshot of no entry is left out, as a server would ignore it', async () => {
  const [place, file] = [await grow(sqlite(), 120), newFile()];
  tamper(place, `UPDATE snapshots SET hash = '${'f'.repeat(64)}'`);
  await using(place, (store) => backUp(store, file));
  const { backup } = await planRestore(file, directoryOf().network);
  expect(backup.registers.get('section:W-X').state.seq).toBe(120);
});

describe('an older backup', () => {
  test('is replaced by a whole one', async () => {
    const { place, file } = await older(1000);
    await using(place, (store) => backUp(store, file));
    expect((await planRestore(file, directoryOf().network)).backup.counts.entry).toBe(1000);
  });

  test('is kept when the disk fills', async () => {
    const { place, file, expectKept } = await older(3000);
    await fails(backup(file, place, { fileBlocks: 128 }), /^No backup was written .* too large/);
    expectKept();
  });

  test.each([
    ["UPDATE entries SET entry = replace(entry, 'sm-w', 'sm-x') WHERE seq = 7", /entry 7 is miss/],
    ["UPDATE entries SET entry = '{' WHERE seq = 100", /entry 100 is missing or altered/],
    ['DELETE FROM entries WHERE seq = 501', /section:W-X is damaged: entry 501/],
    ["UPDATE entries SET id = 'another' WHERE seq = 9", /entry 9 has no receipt/],
    ['DELETE FROM entries', /has entry 2 of section:W-X, and the store does not/],
  ])('is kept after %s', async (sql, cause) => {
    const { place, file, expectKept } = await older(600);
    tamper(place, sql);
    await expect(using(place, (store) => backUp(store, file))).rejects.toThrow(cause);
    expectKept();
  });

  test('is kept when the store has lost its entries and made others', async () => {
    const file = newFile();
    copyFileSync(FIXTURE, file);
    await fails(
      backup(file, await grow(sqlite(), 500)),
      /has entry \d+ of section:W-X.* another name/,
    );
    expect(readFileSync(file)).toEqual(readFileSync(FIXTURE));
  });

  test('is kept when the store has lost its passwords', async () => {
    const [place, file] = [await grow(sqlite(), 2), newFile()];
    await using(place, (store) =>
      store.passwords.set('sm-w', 'a hash').then(() => backUp(store, file)),
    );
    tamper(place, 'DELETE FROM passwords');
    await fails(backup(file, place), /has a password for sm-w, and the store does not/);
  });

  test('that was cut short is replaced', async () => {
    const { place, file } = await older(4);
    writeFileSync(file, gzipSync(gunzipSync(readFileSync(file)).subarray(0, -20)));
    expect(await succeeds(backup(file, place))).toContain('Saved 4 entries');
  });

  test('is kept when the backup is stopped', async () => {
    const { place, file, expectKept } = await older(2);
    const stop = new AbortController();
    const stopped = using(place, (store) => {
      // Receipts are read only once the new file is being written.
      const recall = (...asked) => (stop.abort(), store.journal.recall(...asked));
      return backUp({ ...store, journal: { ...store.journal, recall } }, file, stop.signal);
    });
    await expect(stopped).rejects.toThrow('it was stopped');
    expectKept();
  });
});

test('a file that is not a backup is never replaced', async () => {
  const [place, file] = [await grow(sqlite(), 2), newFile()];
  writeFileSync(file, 'notes');
  await using(place, async (store) => {
    await expect(backUp(store, file)).rejects.toThrow('it exists, and it is not a lineclear');
    await expect(backUp(store, place.data)).rejects.toThrow('it is a directory');
    await expect(backUp(store, join(place.data, 'no/file'))).rejects.toThrow('does not exist');
  });
  expect(readFileSync(file, 'utf8')).toBe('notes');
});
