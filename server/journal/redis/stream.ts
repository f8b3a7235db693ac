/** A register's stream, as Redis gives it. */
import type { Row } from '../../archive/entry-file.js';
import type { CommandRecord } from '../journal.js';

export type Item = [
  id: string,
  fields: ['entry', string, 'hash', string, 'id', string, 'record', string],
];

export const recordText = ({ fingerprint, receipt }: CommandRecord): string =>
  JSON.stringify([fingerprint, receipt]);

export const recordOf = (text: string): CommandRecord => {
  const [fingerprint, receipt] = JSON.parse(text) as [string, string];
  return { fingerprint, receipt };
};

export const rowOf = ([seq, [, entry, , hash, , id, , record]]: Item): Row => ({
  seq: parseInt(seq),
  hash,
  id,
  entry,
  ...recordOf(record),
});
