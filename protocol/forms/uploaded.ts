/** Reads a console's own log back out of the register that it was uploaded to. */
import { madeIn } from '../procedures/restoration/made.js';
import type { DraftEntry, Entry, EntryOf } from '../schemas/entries.js';
import { after, before, entryAt, type ReadEntries } from './search.js';

export interface UploadedLog {
  /** By the log's own numbers. */
  read: ReadEntries;
  headSeq: number;
}

/** The part of its log that lies within reach of `upload`. */
export async function logAround(
  read: ReadEntries,
  upload: EntryOf<'offline.entry'>,
  registerSeq: number,
): Promise<UploadedLog> {
  const own = madeIn(upload);
  const inLog = (entry: DraftEntry): Entry | undefined => {
    const isSame = entry.type === 'offline.entry' && entry.by.post === upload.by.post;
    const made = isSame ? madeIn(entry) : undefined;
    return made?.offline?.log === own.offline?.log ? made : undefined;
  };
  let earliest = own;
  const entries = [own];
  for await (const entry of before(read, upload.seq)) {
    if (earliest.id === own.offline?.log) break;
    const made = inLog(entry);
    if (made) entries.unshift((earliest = made));
  }
  for await (const entry of after(read, upload.seq, registerSeq)) {
    const made = inLog(entry);
    if (made) entries.push(made);
  }

  // A log goes on from an entry of the register, unless a restore has since taken that away.
  const base = earliest.seq > 1 ? await entryAt(read, earliest.seq - 1) : undefined;
  const baseSeq = base && 'hash' in base && base.hash === earliest.prev ? base.seq : 0;
  return {
    headSeq: (entries.at(-1) ?? own).seq,
    read: async (afterSeq, limit) => [
      ...(afterSeq < baseSeq ? await read(afterSeq, Math.min(limit, baseSeq - afterSeq)) : []),
      ...entries.filter(({ seq }) => seq > afterSeq && seq <= afterSeq + limit),
    ],
  };
}
