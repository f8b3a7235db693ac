import { registerDate, registerTime } from '../wording.js';
import type { Fate } from './document.js';
import type { FormSource } from './gather.js';
import { isPaired, showsArrived } from './matter.js';

/** What has become of a form. Undefined while it stands, and for a record that ran its course. */
export function fateOf(source: FormSource): Fate | undefined {
  const { entry, facts, related, open, spoiled, uploadedAs } = source;
  const isMessage = isPaired(entry.type);
  const isAuthority = 'authority' in entry.data || entry.type === 'train.divided';
  if (open) return spoiled === null ? undefined : { kind: 'spoiled' };
  // A memo, or a page of a book of equipment, belongs to no run and so cannot end with one.
  const hasRun = 'run' in entry.data && entry.data.run !== null;
  if (!hasRun && !isMessage) return undefined;

  for (const later of related) {
    const when = `${registerTime(later.at, facts)} on ${registerDate(later.at, facts)}`;
    if (later.type === 'line-clear.refuse') {
      return { kind: 'refused', when, reason: later.data.reason };
    }
    if (later.type === 'interruption.withdraw') {
      const { hadLeft, reason } = later.data;
      return { kind: hadLeft ? 'returned' : 'cancelled', when, reason };
    }
    const hasArrived = later.type === 'train.arrive' && later.data.complete;
    if (hasArrived || related.some((each) => showsArrived(later, each))) {
      return isAuthority ? { kind: 'used' } : undefined;
    }
    if (later.type === 'message.decline' && isMessage) {
      return { kind: 'declined', when, reason: later.data.reason };
    }
    if (later.type !== 'message.accept') continue;
    const { type, data } = later.data.answers;
    if (type === 'line-clear.cancel') return { kind: 'cancelled', when, reason: data.reason };
    if (type === 'train.return') return { kind: 'returned', when, reason: data.reason };
    if (isPaired(type)) return undefined;
  }
  if (isMessage && related.some(({ type }) => type === 'refused')) return { kind: 'void' };
  // A train may still have been running when its log was uploaded.
  return uploadedAs === undefined ? { kind: 'closed' } : undefined;
}
