/** A train that cannot go on, whole or in parts (SR 6.09.9.4). It holds its line until all is out. */
import { atStep } from '../../engine/guards.js';
import type { Moment, Outcome, Rule, RuleHead, Turn } from '../../engine/rule.js';
import { directionFrom, opposite } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { EntryData } from '../../schemas/entries.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State, Train } from '../../schemas/state.js';
import { spoilLine, useSerial, voidMessages } from '../../state/changes.js';
import { nextPaper, runOf, sure } from '../../state/queries.js';
import { capitalised, paperText, runText, stopped } from '../../wording.js';
import { findTrain, LEFT, runFields, subjectOf, trainsAt, withinSection } from '../trains/find.js';
import type { Named } from '../trains/find.js';
import { timing } from '../trains/report.js';
import { hasEngine } from './influence.js';

type Report = EntryData<'train.disabled'>;

/** Either SM may be the first to hear from the train. */
const REPORT = {
  from: ['sm'],
  needs: () => ['km', 'reason'],
  optional: () => ['occurredAt'],
  offers: (turn) => trainsAt(...LEFT)(turn).map((named) => ({ ...named, km: NaN })),
} satisfies Partial<RuleHead<'train.disabled'>>;

function inSection({ state }: Turn, named: Named & { km: number }): Train | Refusal {
  const train = findTrain(state, named);
  if (isRefusal(train)) return train;
  return atStep(train, ...LEFT) ?? withinSection(state, named.km) ?? train;
}

function reportOf(
  turn: Turn,
  train: Train,
  command: { km: number; reason: string; occurredAt?: string },
  moment: Moment,
  verb: string,
): Outcome<Report> {
  const { km, reason } = command;
  const { occurredAt, when } = timing(turn, command, moment);
  return {
    data: { ...runFields(train), km, reason, occurredAt },
    text: `${capitalised(runText(train))} stopped at km ${km} ${when}, and ${verb}. Reason: ${stopped(reason)}`,
    red: true,
  };
}

function disable(state: State, { run, km, line }: Report, divided: boolean): void {
  const train = runOf(state, run);
  const { parts = 0, takenTo = null } = train.disabled ?? {};
  train.disabled = {
    km,
    divided: divided || (train.disabled?.divided ?? false),
    parts,
    takenTo,
  };
  train.backing = null;
  spoilLine(state, line, 'disabled');
  voidMessages(state, ({ data }) => data.subject === subjectOf(train));
}

export const disabled: Rule<'train.disabled'> = {
  ...REPORT,
  type: 'train.disabled',
  act: 'a report of a disabled train',
  judge(turn, named) {
    const train = inSection(turn, named);
    if (isRefusal(train)) return train;
    return { record: (command, moment) => reportOf(turn, train, command, moment, 'cannot go on') };
  },
  apply: (state, { data }) => disable(state, data, false),
};

export const divided: Rule<'train.divided'> = {
  ...REPORT,
  type: 'train.divided',
  act: 'a report of a divided train',
  judge(turn, named) {
    const train = inSection(turn, named);
    if (isRefusal(train)) return train;
    return {
      record(command, moment) {
        const page = nextPaper(turn.state, turn.post, turn.rulebook.forms.dividedTrain);
        const { data, text } = reportOf(turn, train, command, moment, 'is divided');
        return {
          data: { ...data, ...page },
          text: `${paperText(page)} ${text} It holds the line until its last part is out.`,
          red: true,
        };
      },
    };
  },
  apply(state, { by, data }) {
    disable(state, data, true);
    useSerial(state, by.post, data.form, data.serial);
  },
};

/** Any part but the last, at either end. The last is reported as an arrival or a return. */
export const part: Rule<'train.part'> = {
  type: 'train.part',
  act: 'a report of part of a train',
  from: ['sm'],
  needs: () => ['lastVehicle'],
  optional: () => ['occurredAt'],
  offers: ({ state }) =>
    state.trains.filter((each) => each.disabled?.divided).map(({ train, run }) => ({ train, run })),
  judge(turn, named) {
    const { state, post } = turn;
    const train = findTrain(state, named, opposite(directionFrom(state.layout, post)));
    if (isRefusal(train)) return train;
    if (!train.disabled?.divided) return refuse('not-divided', { train: train.train });
    return (
      hasEngine(train) ?? {
        checks: { names: ['part-checked'], rule: RULE.dividedTrain },
        record(command, moment) {
          const { lastVehicle } = command;
          const { occurredAt, when } = timing(turn, command, moment);
          return {
            data: { ...runFields(train), lastVehicle, occurredAt },
            text:
              `Part of ${runText(train)} came in ${when}, with ${lastVehicle} as its last ` +
              'vehicle. The rest still holds the line.',
            red: true,
          };
        },
      }
    );
  },
  apply(state, { data }) {
    const train = runOf(state, data.run);
    const rest = sure(train.disabled, 'disabled train');
    train.disabled = { ...rest, parts: rest.parts + 1, takenTo: null };
    train.backing = null;
    voidMessages(state, (message) => message.data.subject === subjectOf(train));
  },
};
