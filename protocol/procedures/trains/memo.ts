/** SR 6.02.1(9)(b): a train that stands in the path of wrong-line trains is told not to start. */
import { atStep, sentBy } from '../../engine/guards.js';
import { BLANK, type Rule } from '../../engine/rule.js';
import { wrongLineReceiver } from '../../methods/tsl-phases.js';
import { refuse } from '../../refusals/index.js';
import { tslRule } from '../../rulebooks/citations.js';
import { endStanding, useSerial } from '../../state/changes.js';
import { nextSerial, openTrain } from '../../state/queries.js';

export const memo: Rule<'memo.issue'> = {
  type: 'memo.issue',
  act: 'a memo',
  from: ['sm'],
  offers: () => [{ train: BLANK }],
  judge(turn, { train }) {
    const { state, post, rulebook } = turn;
    const { layout, working } = state;
    if (!working.tsl) return refuse('memo-needs-tsl', {}, tslRule(layout, 9));
    const { line } = working.tsl;
    const open = openTrain(state, train);
    return (
      sentBy(turn, wrongLineReceiver(state)) ??
      // A driver who holds an authority would read the memo as already met.
      (open && atStep(open, 'asked', 'granted', 'confirmed')) ?? {
        record() {
          const form = rulebook.forms.memo;
          const serial = nextSerial(state, post, form);
          const awaits = rulebook.forms.tsl[layout.system];
          return {
            data: { form, serial, train, line, awaits },
            text:
              `${form} No. ${serial} is served on the driver of train ${train}, standing on the ` +
              `main line: he must not start until he is given ${awaits}.`,
          };
        },
      }
    );
  },
  apply(state, { seq, at, by, data }) {
    endStanding(state, data.train);
    state.standing = [...state.standing, { seq, at, train: data.train, post: by.post }];
    useSerial(state, by.post, data.form, data.serial);
  },
};
