import { erasures, type Check, type Written } from './evidence.js';

/** Whether the entry lets a train into the section. An irregular departure only reports one. */
export const permits = ({ type, data }: Written): boolean =>
  ['line-clear.grant', 'authority.issue', 'train.depart'].includes(type) && !data.irregular;

/** The run that no longer holds its line once this entry is made. */
function runFreedBy({ type, data }: Written): string | null | undefined {
  if (type === 'train.arrive' && data.complete) return data.run;
  const agreed = type === 'message.accept' ? data.answers : undefined;
  return agreed && ['line-clear.cancel', 'train.return'].includes(agreed.type)
    ? agreed.data.run
    : undefined;
}

function* opposedIn(history: Written[], fromSeq: number): Iterable<string> {
  const holders = new Map<unknown, Written['data']>();
  for (const entry of history) {
    const { seq, type, data } = entry;
    holders.delete(runFreedBy(entry));
    const opposing = [...holders.values()].find(
      ({ line, direction }) => line === data.line && direction !== data.direction,
    );
    if (opposing && permits(entry) && seq >= fromSeq) {
      yield `entry ${seq} lets train ${data.train ?? ''} meet train ${opposing.train ?? ''}`;
    }
    if (permits(entry) || type === 'train.depart') holders.set(data.run, data);
  }
}

/** No train is let onto a line that another holds the other way, even in entries since erased. */
export const opposed: Check = function* (evidence) {
  yield* opposedIn(evidence.journal, 1);
  for (const erased of erasures(evidence)) {
    const fromSeq = erased[0]?.seq ?? 1;
    yield* opposedIn([...evidence.journal.slice(0, fromSeq - 1), ...erased], fromSeq);
  }
};
