/** Stores of either kind, as the command line names them and as a test looks into them. */
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { expect } from 'vitest';
import { stringify } from 'yaml';
import { chain, EMPTY_HEAD } from '../../protocol/index.js';
import { openSqliteStore } from '../../server/index.js';
import { sha256 } from '../../server/rooms/register.js';
import { Actor, tokenFor } from '../support/actor.js';
import { launch, lineclear, NETWORK } from '../support/process.js';
import { scratch, scratchFile } from '../support/scratch.js';
import { drillNetwork, Section, W } from '../support/section.js';

export const FIXTURE = 'test/backup/format-1.backup';

export function sqlite(data = join(scratch(), 'data')) {
  return { data, flags: ['--data', data], open: () => openSqliteStore(data) };
}

export const newFile = () => join(scratch(), 'division.backup');

export async function using(place, work) {
  const store = await place.open();
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

/** Everything in a store's sections, and its passwords. */
export const contentsOf = (place) =>
  using(place, async ({ journal, passwords }) => {
    const registers = {};
    for (const key of (await journal.registers()).filter((key) => key.startsWith('section:'))) {
      const texts = await journal.read(key, 0, 1_000_000);
      const records = await Promise.all(
        texts.map((text) => journal.recall(key, JSON.parse(text).id)),
      );
      registers[key] = { texts, records, snapshot: await journal.snapshot(key) };
    }
    return { registers, passwords: await passwords.all() };
  });

/** The copy has all that the original has, and one entry more in each section. */
export function expectRestored(copy, original) {
  expect(Object.keys(copy.registers).sort()).toEqual(['section:W-X', 'section:X-Y', 'section:Y-Z']);
  for (const [key, { texts, records, snapshot }] of Object.entries(copy.registers)) {
    expect({ texts: texts.slice(0, -1), records: records.slice(0, -1), snapshot }).toEqual(
      original.registers[key] ?? { texts: [], records: [] },
    );
    expect(JSON.parse(texts.at(-1))).toMatchObject({
      type: 'register.restored',
      by: { post: 'system' },
    });
  }
  expect(copy.passwords).toEqual(original.passwords);
}

export const backup = (file, place, options) =>
  lineclear(['backup', file, ...place.flags], options);

export const restoring = (file, place, network = NETWORK, options = {}) =>
  launch(['restore', file, '--network', network, ...place.flags], options);

export const restore = (...args) => restoring(...args).ended;

export async function succeeds(run) {
  const { code, stdout, stderr } = await run;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

export async function fails(run, cause) {
  const { code, stdout, stderr } = await run;
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
}

export const serving = (place, network = NETWORK) =>
  launch(['serve', '--network', network, ...place.flags, '--port', '0']);

export async function serve(place, network) {
  const server = serving(place, network);
  const [, url] = await server.prints(/"url":"(http[^"]+)"/);
  const actor = (post, section = 'W-X') => new Actor(url, tokenFor(post), { section });
  async function onDuty(post, section) {
    const person = actor(post, section);
    await person.join();
    await person.ok('duty.take');
    return person;
  }
  return { ...server, url, actor, onDuty };
}

export function networkWith(change) {
  const network = drillNetwork();
  change(network);
  return scratchFile('network.yaml', stringify(network));
}

/** Gives W-X a long register without a server: one SM takes duty and leaves it, over and over. */
export const grow = (place, length) =>
  using(place, async ({ journal }) => {
    const section = Object.assign(new Section('W-X'), { strict: false });
    const appends = [];
    for (let prev = EMPTY_HEAD.hash; appends.length < length; prev = appends.at(-1).hash) {
      const receipt = section.ok(W, appends.length % 2 ? 'duty.leave' : 'duty.take');
      const entry = chain(section.last, prev, sha256, randomUUID);
      const { seq, hash, id } = entry;
      appends.push({
        ...{ register: 'section:W-X', prev, seq, hash, id, entry: JSON.stringify(entry) },
        record: { fingerprint: sha256(id), receipt: JSON.stringify(receipt) },
        snapshot: seq % 100 === 0 ? JSON.stringify(section.state) : undefined,
      });
    }
    await Promise.all(appends.map((append) => journal.append(append)));
    return place;
  });

export const AUDIT = 'audit:log';

/** Chained as a section's entries are, but with no layout, and nothing that the engine could read. */
export function auditAppends(length) {
  const appends = [];
  for (let prev = EMPTY_HEAD.hash; appends.length < length; prev = appends.at(-1).hash) {
    const draft = { seq: appends.length + 1, id: randomUUID(), at: '2026-01-01T00:00:00.000Z' };
    const entry = chain(draft, prev, sha256, randomUUID);
    const { seq, hash, id } = entry;
    appends.push({
      ...{ register: AUDIT, prev, seq, hash, id, entry: JSON.stringify(entry) },
      record: { fingerprint: '', receipt: '' },
      snapshot: seq % 2 === 0 ? `after ${seq}` : undefined,
    });
  }
  return appends;
}
