import { copyFileSync, existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { backUp, planRestore, refuseHalfRestored } from '../../server/backup/index.js';
import { restore as restoreInto } from '../../server/backup/index.js';
import { NETWORK } from '../support/process.js';
import { CONTROL, directoryOf, drillNetwork, W, X } from '../support/section.js';
import { expectMove } from './moving.js';
import {
  backup,
  contentsOf,
  expectRestored,
  fails,
  FIXTURE,
  grow,
  networkWith,
} from './support.js';
import { newFile, restore, serve, serving, sqlite, succeeds, using } from './support.js';

const plan = (file, network) => planRestore(file, directoryOf(network).network);

/** Restores through a stand-in for `append`, which is given the real one. */
const restoreThrough = (place, planned, append) =>
  using(place, (store) => {
    const journal = { ...store.journal, append: (each) => append(each, store.journal.append) };
    return restoreInto({ ...store, journal }, planned);
  });

const restoreHere = async (place, file, network) =>
  restoreThrough(place, await plan(file, network), (each, append) => append(each));

async function saved(length) {
  const [from, file] = [await grow(sqlite(), length), newFile()];
  await using(from, (store) => store.passwords.set('sm-w', 'a hash'));
  await using(from, (store) => backUp(store, file));
  return { file, original: await contentsOf(from) };
}

const typesOf = ({ texts }) => texts.map((text) => JSON.parse(text).type);

test('SQLite to SQLite', () => expectMove(sqlite(), sqlite()));

test('a member who saw more than the backup has makes the SMs state the trains afresh', async () => {
  const place = sqlite();
  await restoreHere(place, FIXTURE);
  const server = await serve(place);
  const [w, x, trains] = [server.actor(W), server.actor(X), ['57601']];
  const { head } = await w.join();
  const early = await w.ok('danger.clear', { trains });
  expect((await x.join({ seq: head.seq, hash: 'f'.repeat(64) })).code).toBe('DIVERGED');
  await expect(x.accept(early, { trains })).rejects.toThrow('OUT_OF_ORDER');
  await x.accept(await w.ok('danger.clear', { trains }), { trains });
  expect((await x.join()).state.danger).toBeNull();
});

test('a restored store is backed up and restored like any other', async () => {
  const [first, second, file] = [sqlite(), sqlite(), newFile()];
  await restoreHere(first, FIXTURE);
  expect((await using(first, (store) => backUp(store, file))).counts.register).toBe(3);
  await restoreHere(second, file);
  expectRestored(await contentsOf(second), await contentsOf(first));
});

test('a store that takes appends out of order is restored all the same', async () => {
  const [{ file, original }, place] = [await saved(120), sqlite()];
  await restoreThrough(place, await plan(file), async (each, append) => {
    if (each.seq === 50) await new Promise(setImmediate);
    return append(each);
  });
  expectRestored(await contentsOf(place), original);
});

test.each([
  ['registers', (place) => grow(place, 2)],
  ['passwords', (place) => using(place, (store) => store.passwords.set('sm-w', 'a hash'))],
  ['registers from a finished restore', (place) => restoreHere(place, FIXTURE)],
])('a store that holds %s is refused, and left as it was', async (what, fill) => {
  const place = sqlite();
  await fill(place);
  const before = await contentsOf(place);
  await expect(restoreHere(place, FIXTURE)).rejects.toThrow(`not empty: it holds ${what}.`);
  expect(await contentsOf(place)).toEqual(before);
  await using(place, (store) => refuseHalfRestored(store.journal));
});

describe('under another network file', () => {
  test('a changed section takes its new layout before it is stopped', async () => {
    const network = networkWith(({ sections }) => (sections[1].system = 'automatic'));
    const place = sqlite();
    await succeeds(restore(FIXTURE, place, network));
    const { state } = await (await serve(place, network)).actor(CONTROL, 'X-Y').join();
    expect(state).toMatchObject({
      layout: { system: 'automatic' },
      danger: { trainsInDoubt: true },
    });
    expect(typesOf((await contentsOf(place)).registers['section:X-Y']).slice(-2)).toEqual([
      'network.changed',
      'register.restored',
    ]);
  });

  test('a removed section is restored and not stopped', async () => {
    const network = networkWith((network) => {
      network.sections.splice(1, 1);
      network.staff = network.staff.filter(({ id }) => !['gate-1', 'gate-2'].includes(id));
    });
    const place = sqlite();
    await succeeds(restore(FIXTURE, place, network));
    await serve(place, network);
    const types = typesOf((await contentsOf(place)).registers['section:X-Y']);
    expect(types).toHaveLength(5);
    expect(types).not.toContain('register.restored');
  });

  test('a change that would strand a train is refused before a store is made', async () => {
    const network = networkWith(({ sections }) => (sections[0].lines = 'double'));
    const place = sqlite();
    await fails(restore(FIXTURE, place, network), /file of that time[^]*W-X: open train 57601/);
    expect(existsSync(place.data)).toBe(false);
  });
});

describe('a restore that is cut off', () => {
  test('by a full disk is neither backed up nor served, and is finished by a second run', async () => {
    const [{ file, original }, place] = [await saved(3000), sqlite()];
    await fails(
      restore(file, place, NETWORK, { fileBlocks: 2000 }),
      /did not finish.*run it again/,
    );
    expect((await contentsOf(place)).registers['section:W-X'].texts.length).toBeLessThan(3000);
    await fails(backup(newFile(), place), /half restored/);
    await fails(serving(place).ended, /half restored/);
    await succeeds(restore(file, place));
    expectRestored(await contentsOf(place), original);
    await serve(place);
  });

  // The mark, four entries, three stops and the last mark.
  test.each([2, 5, 6, 7, 9])('at write %i stops each section once when finished', async (cut) => {
    const [{ file, original }, place] = [await saved(4), sqlite()];
    let writes = 0;
    const failing = (each, append) =>
      ++writes < cut ? append(each) : Promise.reject(new Error('the link broke'));
    await expect(restoreThrough(place, await plan(file), failing)).rejects.toThrow('link broke');
    const check = () => using(place, (store) => refuseHalfRestored(store.journal));
    await expect(check()).rejects.toThrow('half restored');
    await restoreHere(place, file);
    await check();
    expectRestored(await contentsOf(place), original);
  });

  test('by a file that changes is not finished by another backup or network file', async () => {
    const [{ file }, place, kept] = [await saved(4), sqlite(), newFile()];
    const planned = await plan(file);
    copyFileSync(file, kept);
    copyFileSync((await saved(2)).file, file);
    const restored = using(place, (store) => restoreInto(store, planned));
    await expect(restored).rejects.toThrow('the file changed while it was being read');
    await expect(restoreHere(place, file)).rejects.toThrow(/half restored.*another backup/);
    const network = drillNetwork();
    network.sections[2].runningMinutes++;
    await expect(restoreHere(place, kept, network)).rejects.toThrow('another network file');
  });
});
