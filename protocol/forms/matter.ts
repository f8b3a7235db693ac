/** Which entries belong with a form's own, and which of them ends the matter. */
import type { DraftEntry } from '../schemas/entries.js';
import type { MessageType } from '../schemas/messages.js';

/** The messages that print on one form with their answers. */
export type Paired = 'working.propose' | 'restoration.propose';

export const isPaired = (type: string): type is Paired =>
  type === 'working.propose' || type === 'restoration.propose';

/** The id of the command that began the matter: a train's run, or a message. */
export function matterOf(entry: DraftEntry): string | undefined {
  if (isPaired(entry.type)) return entry.id;
  if (entry.type === 'refused') return entry.data.miss?.last ? entry.data.miss.of : undefined;
  const data = 'answers' in entry.data ? entry.data.answers.data : entry.data;
  if ('run' in data) return data.run ?? undefined;
  return 're' in entry.data ? entry.data.re : undefined;
}

/** Other messages about a train, such as leave to push back, do not end its run. */
const ENDING: readonly MessageType[] = ['line-clear.cancel', 'train.return'];

export function ends(entry: DraftEntry): boolean {
  if (entry.type === 'message.decline') return isPaired(entry.data.answers.type);
  if (entry.type === 'train.arrive') return entry.data.complete;
  if (entry.type === 'message.accept') {
    const { type } = entry.data.answers;
    return isPaired(type) || ENDING.includes(type);
  }
  return entry.type === 'line-clear.refuse' || entry.type === 'interruption.withdraw';
}

/** LR 15: a carried reply shows that each train which had left towards its sender has arrived. */
export const showsArrived = ({ type, data }: DraftEntry, left: DraftEntry): boolean =>
  (type === 'carried.enter' || type === 'carried.copy') &&
  left.type === 'train.depart' &&
  !data.opens &&
  data.line === left.data.line &&
  data.direction !== left.data.direction;

/** It closes every run and voids every message, so nothing later is about them. */
export const isRestoration = ({ type, data }: DraftEntry): boolean =>
  type === 'message.accept' && data.answers.type === 'restoration.propose';
