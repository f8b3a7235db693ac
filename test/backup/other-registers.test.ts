import { expect, test } from 'vitest';
import { backUp, planRestore, restore } from '../../server/backup/index.js';
import { directoryOf } from '../support/section.js';
import { AUDIT, auditAppends, newFile, sqlite, using } from './support.js';

test("a register that is not a section's comes back as it was, with nothing added", async () => {
  const [from, to, file, appends] = [sqlite(), sqlite(), newFile(), auditAppends(3)];
  await using(from, async (store) => {
    for (const append of appends) await store.journal.append(append);
    await backUp(store, file);
  });
  await using(to, async (store) => {
    await restore(store, await planRestore(file, directoryOf().network));
    const { journal } = store;
    expect(await journal.read(AUDIT, 0, 9)).toEqual(appends.map(({ entry }) => entry));
    expect(await journal.snapshot(AUDIT)).toMatchObject({ seq: 2, state: appends[1].snapshot });
  });
});
