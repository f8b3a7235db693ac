/** What passes between a log and the register while the link is live. Either may be cut off and run again. */
import { WARNINGS, type Command, type Entry, type State } from '../../protocol/index.js';
import { RefusedError } from '../errors.js';
import type { Section } from '../section.js';
import type { OwnLog } from './own-log.js';

/** The register's own word on how far it has this log, if that is further than the device's. */
function known(log: OwnLog, { offline, seq: registerSeq }: State): OwnLog['kept']['uploaded'] {
  const { id, post, entries, uploaded } = log.kept;
  const head = offline.logs.find((each) => each.log === id && each.post === post)?.head;
  const isOurs = entries.some(({ seq, hash }) => seq === head?.seq && hash === head.hash);
  if (head && isOurs && head.seq !== uploaded?.seq) return { seq: head.seq, registerSeq };
  // A register that has lost entries may have lost these.
  return !head && uploaded && registerSeq < uploaded.registerSeq ? null : uploaded;
}

/** Sends the entries that the register lacks, in order. It rejects if the link fails. */
export async function upload(log: OwnLog, section: Section, onProgress: () => void): Promise<void> {
  const { kept } = log;
  const uploaded = known(log, section.state);
  if (uploaded !== kept.uploaded) await log.note({ uploaded }).then(onProgress);
  // A log that was unreadable left no entry. It is settled by the next restoration that this sees.
  const { unsettled } = section.state.offline;
  if (kept.refusal && kept.refusal.seq === undefined && unsettled) {
    await log.note({ refusal: { ...kept.refusal, seq: unsettled.seq } });
  }
  for (const entry of kept.entries) {
    if (kept.refusal) return;
    if (entry.seq <= (kept.uploaded?.seq ?? 0)) continue;
    try {
      const { seq: registerSeq } = await section.upload(entry);
      await log.note({ uploaded: { seq: entry.seq, registerSeq } });
    } catch (error) {
      const refusal = error instanceof RefusedError ? error.refusal : undefined;
      if (refusal?.code !== 'LOG_REFUSED' && refusal?.code !== 'INVALID') throw error;
      await log.note({ refusal });
    }
    onProgress();
  }
}

/** Whether the register has since lifted it. */
function stands({ danger, blocks }: State, { type, seq }: Entry): boolean {
  if (type === 'danger.raise') return danger !== null && danger.seq <= seq;
  return type !== 'line.block' || blocks.some((block) => block.seq === seq);
}

/** A gateman or the controller may still be connected, and their warnings bind an SM who is alone. */
export async function relay(log: OwnLog, section: Section): Promise<void> {
  const { kept } = log;
  while (log.isOpen && !log.refusal && kept.relayedSeq < section.state.seq) {
    const { seq } = section.state;
    const page = await section.find({ after: kept.relayedSeq, types: WARNINGS });
    for (const entry of page.entries.filter((each) => stands(section.state, each))) {
      if (kept.entries.some(({ id }) => id === entry.id)) continue;
      const { id, sentAt, type, data, by } = entry;
      const fields = Object.entries(data).filter(([, value]) => value !== null);
      const command = {
        ...Object.fromEntries(fields),
        id,
        section: log.id,
        sentAt,
        type,
      } as Command;
      await log.give(command, { post: by.post, basis: 'relayed' });
    }
    await log.note({ relayedSeq: page.next ?? seq });
  }
}
