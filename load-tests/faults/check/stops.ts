/** LR 9: a section stops when, and only when, its register has lost what someone saw. */
import { permits } from './authorities.js';
import { erasures, only, type Check, type Evidence, type Written } from './evidence.js';

const isStop = ({ type }: Written): boolean => type === 'register.diverged';

const isSettlement = ({ type, data: { answers, trains } }: Written): boolean =>
  type === 'message.accept' &&
  answers?.type === 'danger.clear' &&
  Array.isArray(answers.data.trains) &&
  Array.isArray(trains);

/** The losses that anyone saw, each with the entries made between it and the next. */
export function seenLosses(evidence: Evidence): { fromSeq: number; sequel: Written[] }[] {
  const hashes = new Set(only(evidence, 'saw').map(({ hash }) => hash));
  const receipts = new Set(only(evidence, 'answered').map(({ id, seq }) => `${seq ?? 0} ${id}`));
  const wasSeen = ({ id, seq, hash }: Written): boolean =>
    hashes.has(hash) || receipts.has(`${seq} ${id}`);
  const starts = erasures(evidence)
    .filter((erased) => erased.some(wasSeen))
    .map((erased) => erased[0]?.seq ?? 1);
  return starts.map((fromSeq, index) => ({
    fromSeq,
    sequel: evidence.journal.slice(fromSeq - 1, (starts[index + 1] ?? Infinity) - 1),
  }));
}

export const unstopped: Check = function* (evidence) {
  for (const { fromSeq, sequel } of seenLosses(evidence)) {
    if (!sequel.some(isStop)) yield `entries from ${fromSeq} were seen and lost, with no stop`;
  }
  let stop: Written | undefined;
  for (const entry of evidence.journal) {
    if (isStop(entry)) stop = entry;
    else if (isSettlement(entry)) stop = undefined;
    else if (stop && permits(entry)) {
      yield `entry ${entry.seq} lets a train go under the stop of entry ${stop.seq}`;
    }
  }
};

export const falseAlarm: Check = function* (evidence) {
  const firstLossSeq = erasures(evidence)[0]?.[0]?.seq ?? Infinity;
  for (const { seq } of evidence.journal.filter(isStop)) {
    if (seq < firstLossSeq) yield `entry ${seq} reports a loss, and no rollback had made one`;
  }
};
