/** SR 3.68: a signal is reported defective by one SM, and agreed to be in order by two. */
import type { Objection } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import type { Rule } from '../../engine/rule.js';
import { otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import type { SignalFault } from '../../schemas/primitives.js';
import type { State } from '../../schemas/state.js';
import { spoil, useSerial, voidMessages, type Stamped } from '../../state/changes.js';
import { nextPaper } from '../../state/queries.js';
import { capitalised, paperText, sentences, signalText, stopped } from '../../wording.js';
import { changeEquipment, defectOf, everyDefect, everySignal } from './find.js';
import { knownSignal, lacksSignals, naming, ownSignal } from './find.js';
import { isNear } from './influence.js';
import { needsAdvice } from './passing.js';

const adviceOf = (signal: string): string => `signal advice ${signal}`;
const repairOf = (signal: string): string => `signal repair ${signal}`;

const FAULTS: Record<SignalFault, string> = { failed: 'defective', 'stuck-off': 'stuck at off' };

/** A second report cannot make light of a signal that is stuck at off. */
export function markDefective(
  state: State,
  { seq, at }: Stamped,
  report: { signal: string; fault: SignalFault; reason: string | null },
): void {
  const { signal, reason } = report;
  const earlier = defectOf(state, signal);
  const fault = earlier?.fault === 'stuck-off' ? earlier.fault : report.fault;
  voidMessages(state, ({ data }) => data.subject === repairOf(signal));
  if (earlier?.fault === fault) return;
  voidMessages(state, ({ data }) => data.subject === adviceOf(signal));
  const others = state.equipment.defects.filter((each) => each !== earlier);
  changeEquipment(state, {
    defects: [...others, { seq, at, signal, fault, reason, advised: false }],
  });
  const place = knownSignal(state, signal);
  const lackingItsPapers = state.trains.filter((train) => isNear(state.layout, place, train));
  spoil(state, lackingItsPapers, 'equipment');
}

export const reportSignal: Rule<'signal.defective'> = {
  type: 'signal.defective',
  act: 'a report of a defective signal',
  from: ['sm'],
  withoutDuty: true,
  unfit: lacksSignals,
  needs: () => ['reason'],
  offers: (turn) =>
    everySignal(turn).flatMap(({ signal }) => [
      { signal, fault: 'failed' },
      { signal, fault: 'stuck-off' },
    ]),
  judge(turn, { signal: id, fault = 'failed' }) {
    const { state, post, rulebook } = turn;
    const signal = ownSignal(turn, id);
    if (isRefusal(signal)) return signal;
    return {
      record({ reason }) {
        const page = nextPaper(state, post, rulebook.forms.failureRegister);
        const data = { ...page, ...naming(state, signal), fault, reason };
        return {
          data,
          text: sentences(
            paperText(page),
            `${capitalised(signalText(data.about))} is ${FAULTS[fault]}: ${stopped(reason)}`,
            fault === 'stuck-off' &&
              'Put out or cover its light, and post a stop hand signal at its foot.',
            'Tell the signal staff.',
          ),
          red: true,
        };
      },
    };
  },
  apply(state, entry) {
    markDefective(state, entry, entry.data);
    useSerial(state, entry.by.post, entry.data.form, entry.data.serial);
  },
};

export const isDefective = (state: State, signal: string): Objection =>
  defectOf(state, signal) ? undefined : refuse('signal-not-defective', { signal });

/** SR 3.68.6 and 3.69.1: the message to the station in rear. */
export const adviseSignal: MessageKind<'signal.advise'> = {
  type: 'signal.advise',
  act: 'advice of a defective signal',
  from: ['sm'],
  unfit: lacksSignals,
  due: ({ state }, { signal }) =>
    defectOf(state, signal)?.advised === false && needsAdvice(state, knownSignal(state, signal)),
  offers: everyDefect,
  draft(turn, { signal: id }) {
    const { state, post } = turn;
    const signal = ownSignal(turn, id);
    if (isRefusal(signal)) return signal;
    return {
      to: otherEnd(state.layout, post),
      subject: adviceOf(id),
      objection: isDefective(state, id),
      record() {
        const data = { ...naming(state, signal), fault: defectOf(state, id)?.fault ?? 'failed' };
        return { data, text: `${capitalised(signalText(data.about))} is ${FAULTS[data.fault]}.` };
      },
    };
  },
  stands: (state, { signal }) => defectOf(state, signal) !== undefined,
  answer: (_, { about, fault }) => `It is noted that ${signalText(about)} is ${FAULTS[fault]}.`,
  accepted(state, { data }) {
    const defects = state.equipment.defects.map((each) =>
      each.signal === data.signal ? { ...each, advised: true } : each,
    );
    changeEquipment(state, { defects });
  },
};

export function isConnected({ equipment }: State, signal: string): Objection {
  const notice = equipment.disconnections.find((each) => each.signal === signal);
  return notice && refuse('already-disconnected', { serial: notice.serial });
}

export const restoreSignal: MessageKind<'signal.restore'> = {
  type: 'signal.restore',
  act: 'restoring a signal',
  from: ['sm'],
  unfit: lacksSignals,
  needs: () => ['reference'],
  offers: everyDefect,
  draft(turn, { signal: id }) {
    const { state, post } = turn;
    const signal = ownSignal(turn, id);
    if (isRefusal(signal)) return signal;
    return {
      to: otherEnd(state.layout, post),
      subject: repairOf(id),
      objection: isDefective(state, id) ?? isConnected(state, id),
      record({ reference }) {
        const data = { ...naming(state, signal), reference };
        const name = capitalised(signalText(data.about));
        return { data, text: `${name} has been put right, by ${stopped(reference)}` };
      },
    };
  },
  answer: (_, { about }) => `${capitalised(signalText(about))} is in order again.`,
  accepted(state, { data }) {
    const defects = state.equipment.defects.filter(({ signal }) => signal !== data.signal);
    changeEquipment(state, { defects });
  },
};
