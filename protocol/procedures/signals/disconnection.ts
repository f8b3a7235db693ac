/** SR 3.68.3: T/351. Reconnection restores nothing by itself, for that takes both SMs. */
import { noneOf, type Objection } from '../../engine/guards.js';
import type { Outcome, Rule, Turn } from '../../engine/rule.js';
import { linesOf, placeOf } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { EntryData } from '../../schemas/entries.js';
import type { Layout } from '../../schemas/network.js';
import type { Paper } from '../../schemas/parts.js';
import type { Equipment, State } from '../../schemas/state.js';
import { useSerial, type Stamped } from '../../state/changes.js';
import { isOnPaper, nextPaper } from '../../state/queries.js';
import { capitalised, paperText, signalText, stopped } from '../../wording.js';
import { isConnected, markDefective } from './defects.js';
import { changeEquipment, everySignal, lacksSignals, naming, ownSignal } from './find.js';

type Notice = Equipment['disconnections'][number];

/** `signal` is null for the station's block instrument. */
const noticeAt = (state: State, post: string, signal: string | null): Notice | undefined =>
  state.equipment.disconnections.find(
    (each) => each.signal === signal && each.station === placeOf(post),
  );

function disconnecting(
  { state, post, rulebook }: Turn,
  what: string,
  { noticeBy, reason }: { noticeBy: string; reason: string },
): Outcome<EntryData<'instrument.disconnect'>> {
  const page = nextPaper(state, post, rulebook.forms.disconnection);
  return {
    data: { ...page, noticeBy, reason },
    text: `${paperText(page)} ${capitalised(what)} is disconnected, on the notice of ${stopped(noticeBy)} Reason: ${stopped(reason)}`,
    red: true,
  };
}

function reconnecting(
  { state, post, rulebook }: Turn,
  what: string,
  noticeBy: string,
  { serial, at }: Notice,
): Outcome<EntryData<'instrument.reconnect'>> {
  const page = nextPaper(state, post, rulebook.forms.disconnection);
  return {
    data: { ...page, noticeBy, disconnected: { serial, at } },
    text: `${paperText(page)} ${capitalised(what)}, disconnected under No. ${serial}, is reconnected, on the notice of ${stopped(noticeBy)}`,
    red: true,
  };
}

function disconnect(state: State, entry: Stamped & { data: Paper }, signal: string | null): void {
  const { seq, at, by, data } = entry;
  const notice = { seq, at, station: placeOf(by.post), signal, serial: data.serial };
  changeEquipment(state, { disconnections: [...state.equipment.disconnections, notice] });
  useSerial(state, by.post, data.form, data.serial);
}

function reconnect(
  state: State,
  { by, data }: Stamped & { data: Paper },
  signal: string | null,
): void {
  const notice = noticeAt(state, by.post, signal);
  const disconnections = state.equipment.disconnections.filter((each) => each !== notice);
  changeEquipment(state, { disconnections });
  useSerial(state, by.post, data.form, data.serial);
}

export const disconnectSignal: Rule<'signal.disconnect'> = {
  type: 'signal.disconnect',
  act: 'disconnecting a signal',
  from: ['sm'],
  unfit: lacksSignals,
  needs: () => ['noticeBy', 'reason'],
  offers: everySignal,
  judge(turn, { signal: id }) {
    const signal = ownSignal(turn, id);
    if (isRefusal(signal)) return signal;
    return (
      isConnected(turn.state, id) ?? {
        record(command) {
          const name = naming(turn.state, signal);
          const outcome = disconnecting(turn, signalText(name.about), command);
          return { ...outcome, data: { ...outcome.data, ...name } };
        },
      }
    );
  },
  apply(state, entry) {
    const { signal, reason } = entry.data;
    disconnect(state, entry, signal);
    markDefective(state, entry, { signal, reason, fault: 'failed' });
  },
};

export const reconnectSignal: Rule<'signal.reconnect'> = {
  type: 'signal.reconnect',
  act: 'reconnecting a signal',
  from: ['sm'],
  unfit: lacksSignals,
  needs: () => ['noticeBy'],
  offers: ({ state }) =>
    state.equipment.disconnections.flatMap(({ signal }) => (signal === null ? [] : { signal })),
  judge(turn, { signal: id }) {
    const signal = ownSignal(turn, id);
    if (isRefusal(signal)) return signal;
    const notice = noticeAt(turn.state, turn.post, id);
    if (!notice) return refuse('not-disconnected', {});
    return {
      record({ noticeBy }) {
        const name = naming(turn.state, signal);
        const outcome = reconnecting(turn, signalText(name.about), noticeBy, notice);
        return { ...outcome, data: { ...outcome.data, ...name } };
      },
    };
  },
  apply: (state, entry) => reconnect(state, entry, entry.data.signal),
};

const lacksInstrument = ({ system }: Layout): Objection =>
  system === 'absolute' ? undefined : refuse('no-instrument', {});

const INSTRUMENT = 'the block instrument';

export const disconnectInstrument: Rule<'instrument.disconnect'> = {
  type: 'instrument.disconnect',
  act: 'disconnecting the block instrument',
  from: ['sm'],
  unfit: lacksInstrument,
  needs: () => ['noticeBy', 'reason'],
  offers: () => [{}],
  judge(turn) {
    const notice = noticeAt(turn.state, turn.post, null);
    if (notice) return refuse('already-disconnected', { serial: notice.serial });
    return (
      noneOf(turn.state.trains, RULE.disconnection) ?? {
        checks: { names: ['no-unrecorded-train'], rule: RULE.disconnection },
        record: (command) => disconnecting(turn, INSTRUMENT, command),
      }
    );
  },
  apply: (state, entry) => disconnect(state, entry, null),
};

export const reconnectInstrument: Rule<'instrument.reconnect'> = {
  type: 'instrument.reconnect',
  act: 'reconnecting the block instrument',
  from: ['sm'],
  unfit: lacksInstrument,
  needs: () => ['noticeBy'],
  offers: () => [{}],
  judge(turn) {
    const { state, post } = turn;
    const notice = noticeAt(state, post, null);
    if (!notice) return refuse('not-disconnected', {});
    // The instrument then comes back into use only when both SMs end paper working.
    if (!linesOf(state.layout).every((line) => isOnPaper(state, line))) {
      return refuse('instrument-disconnected', {});
    }
    return { record: ({ noticeBy }) => reconnecting(turn, INSTRUMENT, noticeBy, notice) };
  },
  apply: (state, entry) => reconnect(state, entry, null),
};
