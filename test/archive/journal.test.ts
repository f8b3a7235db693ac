import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { goBackTo, startRedis, takeCopy } from '../../load-tests/rig/index.js';
import { Archiver } from '../../server/archive/archiver.js';
import { openRedisStore } from '../../server/index.js';
import { auditAppends, contentsOf, grow, using } from '../backup/support.js';
import { appendOf, storeContract } from '../journal/contract.js';
import { empty, storeOn, until } from '../support/cluster.js';
import { latch } from '../support/node.js';
import { range, scratch } from '../support/scratch.js';
import { archived, KEY } from './support.js';

/** The contract's entries are not chained. */
const unchecked = () => undefined;

describe.each(['single', 'cluster'])(
  'a store that is archived after every append: %s, with an ACL user',
  (kind) => {
    let redis;
    beforeAll(async () => void (redis = await startRedis({ kind, acl: true, replicas: 0 })));
    afterAll(() => redis?.stop());

    storeContract(() => {
      const [emptied, archive] = [empty(redis), scratch()];
      return async () => {
        await emptied;
        const store = await openRedisStore({ ...redis.options, archive });
        const archiver = await Archiver.open(store.shared, 0, unchecked);
        async function append(asked) {
          const result = await store.journal.append(asked);
          await archiver.archive(asked.register);
          if (result.outcome === 'committed' && asked.seq > 1) {
            expect((await store.shared.extent(asked.register)).seq).toBe(asked.seq);
          }
          return result;
        }
        return { ...store, journal: { ...store.journal, append } };
      };
    });
  },
);

const opened = (place) => storeOn(place.redis, { archive: place.archive });

/** An archived register of three files, which end at entries 10, 20 and 30. */
async function threeFiles() {
  const place = await grow(await archived(), 35);
  const whole = (await contentsOf(place)).registers[KEY];
  for (const keep of [25, 15, 5]) await place.move(keep);
  const idAt = (seq) => JSON.parse(whole.texts[seq - 1]).id;
  return { place, whole, idAt, journal: (await opened(place)).journal };
}

test('Redis gives up entries and ids, and the register reads as it did', async () => {
  const place = await grow(await archived(), 2350);
  const whole = await contentsOf(place);
  expect(await place.move(50)).toMatchObject({ entries: 2300, registers: 1, faults: [] });
  expect(place.files('.jsonl.gz')).toHaveLength(3);
  const { entries, ids } = await place.held();
  expect(entries).toBe(51);
  expect(ids).toBeLessThanOrEqual(51);
  expect(await contentsOf(place)).toEqual(whole);
  const { journal } = await opened(place);
  for (const after of [0, 995, 2295, 2299, 2300, 2345]) {
    expect(await journal.read(KEY, after, 10)).toEqual(
      whole.registers[KEY].texts.slice(after, after + 10),
    );
  }
  expect((await place.move(50)).entries).toBe(0);
});

test.each(['trim', 'sweep'])(
  'a run that dies before its %s loses nothing, and the next finishes',
  async (step) => {
    const place = await grow(await archived(), 60);
    const whole = await contentsOf(place);
    const dies = (journal) => (journal[step] = () => Promise.reject(new Error('Killed.')));
    expect((await place.move(20, dies)).faults).toEqual([`${KEY}: Killed.`]);
    expect(await contentsOf(place)).toEqual(whole);
    await place.move(step === 'trim' ? 10 : 20);
    expect(await contentsOf(place)).toEqual(whole);
    const { entries, ids } = await place.held();
    expect(entries).toBe(step === 'trim' ? 11 : 21);
    expect(ids).toBeLessThanOrEqual(entries);
  },
);

test.each([
  [10, 30],
  [30, 10],
  [10, 10],
])('an archiver that keeps %i is overtaken by one that keeps %i', async (slow, quick) => {
  const place = await grow(await archived(), 60);
  const whole = await contentsOf(place);
  const [written, overtaken] = [latch(), latch()];
  const first = place.move(slow, (journal) => {
    const trim = journal.trim.bind(journal);
    journal.trim = (...args) => (written.open(), overtaken.opened.then(() => trim(...args)));
  });
  await written.opened;
  const second = await place.move(quick);
  overtaken.open();
  expect((await first).entries + second.entries).toBe(50);
  expect(await contentsOf(place)).toEqual(whole);
});

test('an id that is archived between the look in the files and the append is still a duplicate', async () => {
  const { place, whole, idAt } = await threeFiles();
  const { journal, shared } = await opened(place);
  await journal.recall(KEY, 'new');
  const recall = shared.archive.recall.bind(shared.archive);
  shared.archive.recall = async (...args) => {
    const found = await recall(...args);
    await place.move(0);
    return found;
  };
  const prev = JSON.parse(whole.texts[34]).hash;
  expect(await journal.append(appendOf(36, { register: KEY, prev, id: idAt(33) }))).toEqual({
    outcome: 'duplicate',
    record: whole.records[32],
  });
});

test('once the ids are read, a new one needs no file', async () => {
  const { place, whole, idAt, journal } = await threeFiles();
  await journal.recall(KEY, 'new');
  rmSync(place.folder, { recursive: true });
  const prev = JSON.parse(whole.texts[34]).hash;
  expect(await journal.append(appendOf(36, { register: KEY, prev }))).toEqual({
    outcome: 'committed',
  });
  await expect(journal.recall(KEY, idAt(3))).rejects.toThrow(/there is no such file/);
  expect(await journal.append(appendOf(37, { register: KEY }))).toEqual({ outcome: 'committed' });
});

const repacked = (change) => (path) =>
  writeFileSync(path, gzipSync(change(String(gunzipSync(readFileSync(path))))));

test.each([
  [/there is no such file/, (path) => rmSync(path)],
  [/cut short/, (path) => writeFileSync(path, readFileSync(path).subarray(0, 200))],
  [/damaged/, (path) => writeFileSync(path, 'Something else')],
  [
    /does not match its name and digest/,
    repacked((text) => text.replace('duty.take', 'duty.took')),
  ],
  [
    /does not match its name and digest/,
    (path, [other]) => writeFileSync(path, readFileSync(other)),
  ],
  [/format 2, which needs a newer/, repacked((text) => text.replace('"format":1', '"format":2'))],
])(
  'a bad file is named, and only its own entries and ids are refused: %s',
  async (cause, spoil) => {
    const { place, whole, idAt, journal } = await threeFiles();
    const files = place.files('.jsonl.gz');
    const good = readFileSync(files[1]);
    spoil(files[1], files);
    await expect(journal.read(KEY, 0, 35)).rejects.toThrow(cause);
    await expect(journal.recall(KEY, idAt(15))).rejects.toThrow(files[1]);
    expect(await journal.recall(KEY, idAt(5))).toEqual(whole.records[4]);
    expect(await journal.recall(KEY, 'new')).toBeUndefined();
    writeFileSync(files[1], good);
    expect(await journal.read(KEY, 0, 35)).toEqual(whole.texts);
  },
);

test('a bad file of ids is done without, and with both files gone no id is called new', async () => {
  const { place, whole, idAt, journal } = await threeFiles();
  const [ids, entries] = [place.files('.ids'), place.files('.jsonl.gz')];
  writeFileSync(ids[0], readFileSync(ids[2]));
  rmSync(ids[1]);
  renameSync(entries[1], `${entries[1]}.away`);
  const lacks = /lacks the archive's file that ends at entry 20/;
  await expect(journal.recall(KEY, 'new')).rejects.toThrow(lacks);
  expect(await journal.read(KEY, 20, 15)).toEqual(whole.texts.slice(20));
  expect((await place.move(0)).faults).toEqual([expect.stringMatching(lacks)]);
  renameSync(`${entries[1]}.away`, entries[1]);
  for (const seq of [5, 15])
    expect(await journal.recall(KEY, idAt(seq))).toEqual(whole.records[seq - 1]);
});

test('a damaged register stays in Redis, and the others are archived', async () => {
  const place = await grow(await archived(), 10);
  const appends = auditAppends(6);
  appends[2].entry = appends[2].entry.replace('2026', '2027');
  await using(place, async ({ journal }) => {
    for (const append of appends) await journal.append(append);
  });
  expect(await place.move(0)).toMatchObject({
    entries: 10,
    faults: [expect.stringMatching(/audit:log is damaged: entry 3 /)],
  });
});

test('files of a history that Redis has lost are never read', async () => {
  const place = await archived();
  const { journal, shared } = await opened(place);
  const A = 'section:A';
  for (const seq of range(1, 2)) await journal.append(appendOf(seq));
  const copy = await takeCopy(place.redis.servers[0]);
  const archiver = await Archiver.open(shared, 0, unchecked);
  for (const seq of range(3, 4)) await journal.append(appendOf(seq));
  await archiver.archive(A);
  expect(await journal.recall(A, 'id 3')).toEqual(appendOf(3).record);

  await goBackTo(copy, place.redis.servers);
  expect(await until('a read', () => journal.read(A, 0, 9))).toEqual(['entry 1', 'entry 2']);
  expect(await journal.recall(A, 'id 3')).toBeUndefined();
  await journal.append(appendOf(3, { id: 'other', hash: 'other 3', entry: 'other 3' }));
  await journal.append(appendOf(4, { prev: 'other 3', hash: 'other 4' }));
  await archiver.archive(A);
  expect(await journal.read(A, 1, 9)).toEqual(['entry 2', 'other 3', 'entry 4']);
});

test('a Redis that is full can be archived, and then takes entries again', async () => {
  const place = await grow(await archived(), 3000);
  const [server] = place.redis.servers;
  const usedBytes = Number((await server.info('memory')).used_memory);
  await server.command('CONFIG', 'SET', 'maxmemory', String(usedBytes - 2 ** 20));
  const { journal } = await opened(place);
  await expect(journal.append(appendOf(1))).rejects.toThrow(/OOM/);
  expect(await place.move(10)).toMatchObject({ entries: 2990, faults: [] });
  expect(await journal.append(appendOf(1))).toEqual({ outcome: 'committed' });
});
