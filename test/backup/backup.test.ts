import Database from 'libsql';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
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

/** An older backup, and a check that it is still all that its directory holds. */
function older() {
  const file = newFile();
  copyFileSync(FIXTURE, file);
  const expectKept = () => {
    expect(readFileSync(file)).toEqual(readFileSync(FIXTURE));
    expect(readdirSync(dirname(file))).toEqual(['division.backup']);
  };
  return { file, expectKept };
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

test('a snapshot of no entry is left out, as a server would ignore it', async () => {
  const [place, file] = [await grow(sqlite(), 120), newFile()];
  tamper(place, `UPDATE snapshots SET hash = '${'f'.repeat(64)}'`);
  await using(place, (store) => backUp(store, file));
  const { backup } = await planRestore(file, directoryOf().network);
  expect(backup.registers.get('section:W-X').state.seq).toBe(120);
});

describe('an older backup', () => {
  test('is replaced by a whole one', async () => {
    const { file } = older();
    await using(await grow(sqlite(), 1000), (store) => backUp(store, file));
    expect((await planRestore(file, directoryOf().network)).backup.counts.entry).toBe(1000);
  });

  test('is kept when the disk fills', async () => {
    const { file, expectKept } = older();
    const place = await grow(sqlite(), 3000);
    await fails(backup(file, place, { fileBlocks: 128 }), /^No backup was written .* too large/);
    expectKept();
  });

  test.each([
    ["UPDATE entries SET entry = replace(entry, 'sm-w', 'sm-x') WHERE seq = 7", /entry 7 is miss/],
    ["UPDATE entries SET entry = '{' WHERE seq = 100", /entry 100 is missing or altered/],
    ['DELETE FROM entries WHERE seq = 501', /section:W-X is damaged: entry 501/],
    ["UPDATE entries SET id = 'another' WHERE seq = 9", /entry 9 has no receipt/],
    ['DELETE FROM entries', /the store is empty, and the backup in that file is not/],
  ])('is kept after %s', async (sql, cause) => {
    const { file, expectKept } = older();
    const place = await grow(sqlite(), 600);
    tamper(place, sql);
    await expect(using(place, (store) => backUp(store, file))).rejects.toThrow(cause);
    expectKept();
  });

  test('is kept when the backup is stopped', async () => {
    const { file, expectKept } = older();
    const stop = new AbortController();
    const stopped = using(await grow(sqlite(), 2), (store) => {
      const all = () => (stop.abort(), store.passwords.all());
      return backUp({ ...store, passwords: { all } }, file, stop.signal);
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
