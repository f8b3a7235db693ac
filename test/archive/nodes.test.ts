import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backup, contentsOf, expectRestored, fails, grow, newFile } from '../backup/support.js';
import { restore, serving, sqlite, succeeds } from '../backup/support.js';
import { fetchEntries, runTrain } from '../support/actor.js';
import { isReady, until } from '../support/cluster.js';
import { lineclear } from '../support/process.js';
import { range, scratch } from '../support/scratch.js';
import { INSPECTOR, W, X } from '../support/section.js';
import { archived } from './support.js';

const archive = (flags, keep = 0) => lineclear(['archive', ...flags, '--keep', String(keep)]);

/** Nine entries, of which the fourth gives a Private Number. */
async function worked(node) {
  const [w, x] = await node.onDuty('W-X', W, X);
  await w.ok('line-clear.ask', { train: '02728' });
  const grant = x.command('line-clear.grant', { train: '02728' });
  const receipt = await x.ask('command', grant);
  await w.ok('line-clear.confirm', { train: '02728', readBack: receipt.pn });
  await w.ok('train.depart', { train: '02728' });
  await x.ok('train.arrive', { train: '02728' });
  await w.ok('duty.leave');
  await w.ok('duty.take');
  const { entries } = await fetchEntries(node.url, INSPECTOR);
  return { w, x, grant, receipt, entries, early: { seq: 2, hash: entries[1].hash } };
}

test('nodes serve an archived register whole, and an old id counts once', async () => {
  const place = await archived();
  const running = await place.node();
  const { w, x, grant, receipt, entries, early } = await worked(running);
  expect(await succeeds(archive(place.flags))).toMatch(/^Archived 9 entries of 1 register from /);
  expect((await place.held()).entries).toBe(1);

  // This one has no snapshot to start from, and replays the archive.
  for (const node of [running, await place.node()]) {
    expect((await fetchEntries(node.url, INSPECTOR)).entries).toEqual(entries);
    const late = node.actor(X);
    expect(await late.join(early)).toMatchObject({ ok: true, state: { danger: null } });
    await late.reaches(9);
    expect(late.seqs).toEqual(range(3, 9));
    expect(await late.ask('command', grant)).toEqual(receipt);
    expect(await late.ask('command', { ...grant, sentAt: '2020-01-01T00:00:00.000Z' })).toEqual(
      receipt,
    );
    expect((await late.send('danger.raise', { id: grant.id, reason: 'Fire' })).code).toBe(
      'ID_REUSED',
    );
  }
  expect((await w.ok('entry.correct', { entry: 3, correction: 'Goods', reason: 'Slip' })).seq).toBe(
    10,
  );
  await runTrain(w, x, '12727');

  const { stdout: input } = await lineclear(['export', '--section', 'W-X', ...place.flags]);
  expect(await succeeds(lineclear(['verify', '-'], { input }))).toMatch(/verifies: 15 entries/);
});

test('trains are worked while archivers run', async () => {
  const place = await archived();
  const node = await place.node();
  const [w, x] = await node.onDuty('W-X', W, X);
  let [isArchiving, trains] = [true, 0];
  const runs = Promise.all([0, 3].map((keep) => place.move(keep))).finally(
    () => (isArchiving = false),
  );
  while (isArchiving) {
    // New sockets, so that no rate limit is met.
    const pair = [node.actor(W), node.actor(X)];
    await runTrain(...pair, String(++trains));
    for (const { socket } of pair) socket.disconnect();
  }
  expect((await runs).flatMap(({ faults }) => faults)).toEqual([]);
  const { seq } = await runTrain(w, x, '12727');
  expect(seq).toBe(7 + 5 * trains);
  const { texts } = (await contentsOf(place)).registers['section:W-X'];
  expect(texts.map((text) => JSON.parse(text).seq)).toEqual(range(1, seq));
});

test('nothing is archived while a node cannot read the directory', async () => {
  const place = await archived();
  const [without, elsewhere] = [await place.node({}), await place.node({ archive: scratch() })];
  await worked(without);
  await elsewhere.stop();
  await expect(place.move(0)).rejects.toThrow(/every node must[^]*started without --archive/);
  await without.stop();
  await elsewhere.start();
  await expect(place.move(0)).rejects.toThrow(/every node must[^]*is not this store's archive/);
  expect((await place.held()).entries).toBe(9);
});

test('whatever lacks the directory says so', async () => {
  const place = await grow(await archived(), 150);
  await place.move(60);
  const bare = { flags: place.redis.flags };
  const other = [...bare.flags, '--archive', scratch()];
  await fails(
    serving(bare).ended,
    /older entries are in an archive: give its directory with --archive/,
  );
  await fails(serving({ flags: other }).ended, /is not this store's archive, or is not mounted/);
  await fails(archive(other), /is not this store's archive/);
  await fails(backup(newFile(), bare), /give its directory with --archive/);

  // A program that embeds the server gets as far as this.
  const node = await place.node({});
  await isReady(node, false);
  expect(node.logged('cannot commit')[0].cause).toMatch(/--archive/);
});

test('lost files are neither a divergence nor a fresh id, and stop no other section', async () => {
  const place = await archived();
  const node = await place.node();
  const { x, grant, receipt, early } = await worked(node);
  const away = join(scratch(), 'away');
  await place.move(0, (journal) => {
    const trim = journal.trim.bind(journal);
    journal.trim = (...args) => (renameSync(place.folder, away), trim(...args));
  });
  expect((await node.actor(W).join(early)).code).toBe('UNAVAILABLE');
  expect((await x.send('danger.raise', { id: grant.id, reason: 'Fire' })).code).toBe('UNAVAILABLE');
  expect((await fetchEntries(node.url, INSPECTOR)).status).toBe(503);
  expect(node.logs.join()).toContain("lacks the archive's file that ends at entry 9");
  expect(JSON.stringify(node.logged('cannot commit'))).not.toContain('archive');
  await node.onDuty('X-Y', X);

  renameSync(away, place.folder);
  expect(await x.ask('command', grant)).toEqual(receipt);
  expect(await node.actor(W).join(early)).toMatchObject({
    head: { seq: 9 },
    state: { danger: null },
  });
});

test('a node reads the ids ahead of need, so trains run on when the directory is lost', async () => {
  const place = await archived();
  const logs = [];
  const log = { debug: ({ round }) => logs.push(round), warn() {}, error() {} };
  const { w, x } = await worked(await place.node({ archive: place.archive, log }));
  await place.move(0);
  await until('the ids', () => logs.includes(2));
  rmSync(place.archive, { recursive: true });
  expect((await runTrain(w, x, '12727')).seq).toBe(14);
});

test('a backup has the archived entries, and a restore archives them again as it goes', async () => {
  const [from, to, single, file] = [
    await grow(await archived(), 2100),
    await archived(),
    sqlite(),
    newFile(),
  ];
  const original = await contentsOf(from);
  await from.move(10);
  expect(await succeeds(backup(file, from))).toMatch(/^Saved 2,100 entries/);
  await succeeds(restore(file, { flags: [...to.flags, '--keep', '0'] }));
  expect((await to.held()).entries).toBe(102);
  await succeeds(restore(file, single));
  for (const place of [to, single]) expectRestored(await contentsOf(place), original);
});

test('the command says when it is not needed, has nothing to do, or has nowhere to write', async () => {
  expect(await succeeds(archive(sqlite().flags))).toMatch(/not needed: SQLite/);
  const place = await grow(await archived(), 5);
  const { flags } = place.redis;
  await fails(archive(flags), /Give --archive or LINECLEAR_ARCHIVE/);
  await fails(archive([...flags, '--archive', join(scratch(), 'none')]), /There is no directory/);
  expect(await succeeds(archive(place.flags, 5))).toMatch(/^Nothing to archive/);
});

test('a disk that fills leaves the entries in Redis', async () => {
  const place = await grow(await archived(), 200);
  const run = lineclear(['archive', ...place.flags, '--keep', '0'], { fileBlocks: 4 });
  await fails(run, /left as they are[^]*Cannot write .*jsonl\.gz/);
  expect([(await place.held()).entries, place.files('')]).toEqual([200, []]);
});
