/** A server whose registers were worked before it started, by the pure engine and on any dates. */
import { chain, EMPTY_HEAD } from '../../protocol/index.js';
import { SYSTEM_RECORD } from '../../server/journal/journal.js';
import { TestNode } from './node.js';
import { sha256 } from './section.js';

export async function startWith(sections, network) {
  const node = new TestNode();
  const store = await node.openStore();
  const appends = sections.flatMap(({ entries }) => {
    let head = EMPTY_HEAD;
    return entries.map((draft) => {
      const entry = (head = chain(draft, head.hash, sha256, () => 'ab'.repeat(32)));
      const { section, prev, seq, hash, id } = entry;
      const stored = { entry: JSON.stringify(entry), record: SYSTEM_RECORD };
      return store.journal.append({
        register: `section:${section}`,
        prev,
        seq,
        hash,
        id,
        ...stored,
      });
    });
  });
  await Promise.all(appends);
  await store.close();
  return node.start(network);
}
