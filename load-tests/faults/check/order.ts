import { entriesAt, type Check } from './evidence.js';

/** Every post saw the journal's own entries, once each, in order, with no gap, and to its end. */
export const order: Check = function* (evidence) {
  const at = entriesAt(evidence);
  const { journal, happenings } = evidence;
  const cursors = new Map<string, number>();
  /** The posts whose last entry is one that the journal does not hold. */
  const astray = new Set<string>();
  for (const each of happenings) {
    if (each.is === 'rollback' || each.is === 'answered') continue;
    const { post } = each;
    const last = cursors.get(post) ?? 0;
    cursors.set(post, each.is === 'sent' ? last : each.seq);
    if (each.is === 'resumed' && !astray.delete(post)) {
      yield `${post} was told that entry ${last} is lost, and it is not`;
    }
    if (each.is !== 'saw') continue;
    const { seq, hash } = each;
    if (seq !== last + 1) yield `${post} saw entry ${seq} straight after entry ${last}`;
    if (!at(seq).some((entry) => entry.hash === hash)) {
      yield `${post} saw an entry ${seq} that the journal lacks`;
    }
    if (journal[seq - 1]?.hash !== hash) astray.add(post);
    else if (astray.delete(post)) yield `${post} was never told that entry ${last} is lost`;
  }
  const end = journal.at(-1)?.seq ?? 0;
  for (const [post, last] of cursors) {
    if (last !== end) yield `${post} ended at entry ${last}, and the journal at entry ${end}`;
  }
};
