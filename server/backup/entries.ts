import type { Entry } from '../../protocol/index.js';
import type { Append, CommandRecord, RegisterKey } from '../journal/journal.js';

export const appendOf = (
  register: RegisterKey,
  text: string,
  { fingerprint, receipt }: CommandRecord,
): Append => {
  const { prev, seq, hash, id } = JSON.parse(text) as Entry;
  return { register, prev, seq, hash, id, entry: text, record: { fingerprint, receipt } };
};
