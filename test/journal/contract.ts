/** What every store must do. `make` gives a function that opens the same store each time. */
import { expect, onTestFinished, test } from 'vitest';
import { EMPTY_HEAD } from '../../protocol/index.js';
import { range } from '../support/scratch.js';

const A = 'section:A';

export const appendOf = (seq, changes = {}) => ({
  register: A,
  prev: seq === 1 ? EMPTY_HEAD.hash : `hash ${seq - 1}`,
  seq,
  hash: `hash ${seq}`,
  id: `id ${seq}`,
  entry: `entry ${seq}`,
  record: { fingerprint: `fingerprint ${seq}`, receipt: `receipt ${seq}` },
  ...changes,
});

export function storeContract(make) {
  async function filled(count, open = make()) {
    const store = await open();
    onTestFinished(() => store.close());
    for (const seq of range(1, count)) await store.journal.append(appendOf(seq));
    return store;
  }

  test('reads back what was appended, in order, from any point', async () => {
    const { journal } = await filled(5);
    expect(await journal.read(A, 0, 2)).toEqual(['entry 1', 'entry 2']);
    expect(await journal.read(A, 3, 10)).toEqual(['entry 4', 'entry 5']);
    expect(await journal.read(A, 5, 10)).toEqual([]);
    expect(await journal.read(A, 0, 0)).toEqual([]);
  });

  test("appends only on the head's hash, whatever the number", async () => {
    const { journal } = await filled(2);
    expect(await journal.append(appendOf(3, { prev: 'another 2' }))).toEqual({
      outcome: 'conflict',
    });
    expect(await journal.append(appendOf(2, { id: 'new' }))).toEqual({ outcome: 'conflict' });
    expect(await journal.recall(A, 'id 3')).toBeUndefined();
    expect(await journal.append(appendOf(3))).toEqual({ outcome: 'committed' });
  });

  test('lets exactly one of many appends on one head win', async () => {
    const { journal } = await filled(1);
    const results = await Promise.all(
      range(1, 20).map((n) =>
        journal.append(appendOf(2, { id: `rival ${n}`, hash: `rival ${n}` })),
      ),
    );
    expect(results.filter(({ outcome }) => outcome === 'committed')).toHaveLength(1);
    expect(await journal.read(A, 0, 100)).toHaveLength(2);
  });

  test('tests the id before the deadline and the head', async () => {
    const { journal } = await filled(2);
    const again = appendOf(1, {
      deadlineMs: 1,
      record: { fingerprint: 'other', receipt: 'other' },
    });
    expect(await journal.append(again)).toEqual({
      outcome: 'duplicate',
      record: appendOf(1).record,
    });
    expect(await journal.recall(A, 'id 1')).toEqual(appendOf(1).record);
  });

  test('writes nothing after its deadline', async () => {
    const { journal } = await filled(0);
    expect(await journal.append(appendOf(1, { deadlineMs: Date.now() - 1 }))).toEqual({
      outcome: 'expired',
    });
    expect(await journal.registers()).toEqual([]);
    const inTime = appendOf(1, { deadlineMs: Date.now() + 60_000 });
    expect(await journal.append(inTime)).toEqual({ outcome: 'committed' });
  });

  test('keeps registers apart, ids included', async () => {
    const { journal } = await filled(2);
    await journal.append(appendOf(1, { register: 'station:A', entry: 'of the station' }));
    expect(await journal.read('station:A', 0, 10)).toEqual(['of the station']);
    expect((await journal.registers()).sort()).toEqual([A, 'station:A']);
  });

  test('keeps a snapshot only with its entry', async () => {
    const { journal } = await filled(1);
    expect(await journal.snapshot(A)).toBeUndefined();
    await journal.append(appendOf(2, { snapshot: 'state 2' }));
    await journal.append(appendOf(3, { snapshot: 'never', prev: 'another' }));
    expect(await journal.snapshot(A)).toEqual({ seq: 2, hash: 'hash 2', state: 'state 2' });
  });

  test('keeps text as it is', async () => {
    const { journal } = await filled(0);
    const text = `'); DROP TABLE entries; -- रेल రైలు 🚂 "\\`;
    await journal.append(appendOf(1, { id: text, entry: text }));
    expect(await journal.read(A, 0, 1)).toEqual([text]);
    expect(await journal.recall(A, text)).toEqual(appendOf(1).record);
  });

  test('has entries, receipts and passwords when it is opened again', async () => {
    const open = make();
    const first = await filled(3, open);
    await first.passwords.set('sm-w', 'old');
    await first.passwords.set('sm-w', 'new');
    await first.journal.probe();
    await first.close();
    await expect(first.journal.probe()).rejects.toThrow();

    const { journal, passwords } = await filled(0, open);
    expect(await journal.read(A, 0, 10)).toEqual(['entry 1', 'entry 2', 'entry 3']);
    expect((await journal.append(appendOf(3))).outcome).toBe('duplicate');
    expect([await passwords.hashOf('sm-w'), await passwords.hashOf('sm-x')]).toEqual([
      'new',
      undefined,
    ]);
  });
}
