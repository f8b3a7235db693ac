/** LR 17: a correction strikes through an entry. It mends the record, and changes no state. */
import { sentBy } from '../../engine/guards.js';
import type { Rule } from '../../engine/rule.js';
import { gatemanOf, masterOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { DraftEntry } from '../../schemas/entries.js';
import type { Layout } from '../../schemas/network.js';
import type { Post } from '../../schemas/primitives.js';
import { registerDate, registerTime, sentences, stopped } from '../../wording.js';

/** The post that made it and, for a gateman's, the gate's SM. A near miss stands as it is. */
export function correctorsOf({ type, by }: DraftEntry, { gates }: Layout): Post[] {
  if (type === 'refused' || by.post === 'system') return [];
  return [by.post, ...gates.filter(({ id }) => gatemanOf(id) === by.post).map(masterOf)];
}

export const correct: Rule<'entry.correct'> = {
  type: 'entry.correct',
  act: 'a correction',
  from: ['sm', 'gate', 'controller', 'inspector'],
  only: 'register',
  offers: () => [],
  cites: ({ entry }) => entry,
  judge(turn, { entry }) {
    const { cited, state } = turn;
    if (cited?.seq !== entry) return refuse('nothing-to-correct', { entry });
    const correctors = correctorsOf(cited, state.layout);
    if (correctors.length === 0) return refuse('entry-stands', { entry });
    const { type, at, by } = cited;
    const when = `${registerTime(at, state.layout)} on ${registerDate(at, state.layout)}`;
    return (
      sentBy(turn, ...correctors) ?? {
        record: ({ correction, reason }, { name }) => ({
          data: { entry, struck: { type, at, post: by.post }, correction, reason, name },
          text: sentences(
            `Entry ${entry}, of ${when}, is struck through.`,
            stopped(`It should read: ${correction}`),
            stopped(`Reason: ${reason}`),
          ),
        }),
      }
    );
  },
  apply: () => undefined,
};
