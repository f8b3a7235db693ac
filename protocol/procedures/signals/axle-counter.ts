/** SR 3.68.8: both SMs verify that the line is clear, and exchange PNs in red, before a reset. */
import { lineExists, noneOf, type Objection } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import type { Demands, Rule, Turn } from '../../engine/rule.js';
import { linesOf, otherEnd } from '../../network/layout.js';
import { hasAxleCounters } from '../../network/signals.js';
import { refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { Layout } from '../../schemas/network.js';
import type { Line } from '../../schemas/primitives.js';
import type { State } from '../../schemas/state.js';
import { spoilLine, useSerial, voidMessages } from '../../state/changes.js';
import { nextPaper, trainsOn } from '../../state/queries.js';
import { paperText, stopped } from '../../wording.js';
import { changeEquipment } from './find.js';

const subjectOf = (line: Line): string => `axle counter ${line}`;

const lacksAxleCounters = (layout: Layout): Objection =>
  hasAxleCounters(layout) ? undefined : refuse('no-axle-counters', {});

const everyLine = ({ state }: Turn): { line: Line }[] =>
  linesOf(state.layout).map((line) => ({ line }));

const failedBut = ({ equipment }: State, line: Line): Line[] =>
  equipment.axleCounters.filter((each) => each !== line);

export const reportAxleCounter: Rule<'axle-counter.failed'> = {
  type: 'axle-counter.failed',
  act: 'a report of a failed axle counter',
  from: ['sm'],
  withoutDuty: true,
  unfit: lacksAxleCounters,
  needs: () => ['reason'],
  offers: everyLine,
  judge: ({ state, post, rulebook }, { line }) =>
    lineExists(state, line) ?? {
      record({ reason }) {
        const page = nextPaper(state, post, rulebook.forms.failureRegister);
        return {
          data: { ...page, line, reason },
          text: `${paperText(page)} An axle counter of the ${line} line has failed: ${stopped(reason)}`,
          red: true,
        };
      },
    },
  apply(state, { by, data: { line, form, serial } }) {
    changeEquipment(state, { axleCounters: [...failedBut(state, line), line] });
    spoilLine(state, line, 'equipment');
    voidMessages(state, ({ data }) => data.subject === subjectOf(line));
    useSerial(state, by.post, form, serial);
  },
};

const isClear = (state: State, line: Line): Objection =>
  noneOf(trainsOn(state, line), RULE.axleCounter);

const verified = (): Demands => ({ checks: { names: ['section-clear'], rule: RULE.axleCounter } });

export const resetAxleCounter: MessageKind<'axle-counter.reset'> = {
  type: 'axle-counter.reset',
  act: 'resetting an axle counter',
  from: ['sm'],
  red: true,
  unfit: lacksAxleCounters,
  offers: everyLine,
  draft: ({ state, post }, { line }) =>
    lineExists(state, line) ?? {
      to: otherEnd(state.layout, post),
      subject: subjectOf(line),
      objection: isClear(state, line),
      ...verified(),
      record: () => ({
        data: { line },
        text: `I have verified that the ${line} line is clear. Let us reset its axle counter.`,
      }),
    },
  retest: ({ state }, { data }) => isClear(state, data.line) ?? verified(),
  answer: (_, { line }) =>
    `I too have verified that the ${line} line is clear. Its axle counter may be reset.`,
  accepted(state, { data }) {
    changeEquipment(state, { axleCounters: failedBut(state, data.line) });
  },
};
