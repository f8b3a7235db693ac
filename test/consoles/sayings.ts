/** Real entries, messages, alerts and refusals, in every form that the engine gives them. */
import { alertsOf, decideDivergence, decideNetworkChange } from '../../protocol/index.js';
import { decideRestore, refuse, rulebookOf, VEHICLES } from '../../protocol/index.js';
import { REASONS } from '../../protocol/refusals/index.js';
import { everyEpisodeAlone } from '../rules/alone-scenarios.js';
import { MESSAGE_KINDS } from '../rules/message-kinds.js';
import * as on from '../rules/scenarios.js';
import { alone, restore } from '../support/log.js';
import {
  CONTROL,
  drillNetwork,
  equippedNetwork,
  G1,
  given,
  W,
  X,
  Y,
  type Section,
} from '../support/section.js';
import * as drilled from './drilled.js';

const { UP, UP_2, DOWN, REASON } = on;

function singleLineWorking() {
  const section = on.onPaper('X-Y');
  const lastTrain = { lastTrain: '17405', lastTrainAt: '2026-01-01T04:10:00Z' };
  on.change(on.readyForTsl(section), { ...on.TSL, speedKmph: 45, ...lastTrain });
  on.informEveryGate(section);
  section.send(X, 'line-clear.ask', { train: UP });
  section.ok(Y, 'memo.issue', { train: DOWN });
  const entry = section.last.seq;
  section.ok(Y, 'form.print', { entry });
  section.ok(Y, 'form.print', { entry });
  on.turn(section, 'wrong-line');
  on.bring(section, UP, 'arrived');
  on.bring(section, UP_2, 'arrived');
  on.turn(section, 'right-line', UP_2);
  on.reopen(section, 'up');
  on.sanction(section, 'normal');
  on.turn(section, 'normal', UP_2);
  on.bring(section, UP, 'arrived');
  on.change(section, { method: 'normal', lastTrain: UP });
  return section;
}

function withoutTrains() {
  const section = on.rightLineWorking('Y-Z');
  on.reopen(section, 'up');
  on.sanction(section, 'normal');
  on.change(section, { method: 'normal' });
  return section;
}

/** One report is signed in time, and one late. */
function records() {
  const section = singleLineWorking();
  section.ok(X, 'entry.correct', { entry: 1, correction: 'Mistyped', ...REASON });
  on.signReport(section);
  on.change(section, on.PAPER);
  on.change(section, { method: 'normal' });
  section.nowMs += 8 * 24 * 3_600_000;
  on.signReport(section);
  return section;
}

function cautionsAndLateReports() {
  const network = drillNetwork();
  network.sections[1].gates[0].number = '21';
  const section = given('X-Y', network);
  section.agree(Y, 'gate.unreachable', { gate: 'G2', ...REASON });
  on.hold(section, 'G1', UP);
  section.ok(X, 'line-clear.ask', { train: UP });
  on.bring(section, UP, 'confirmed');
  const cautions = [
    { fromKm: 13, toKm: 13.5, speedKmph: 30, cause: REASON.reason },
    { fromKm: 16, cause: REASON.reason },
  ];
  section.ok(X, 'authority.issue', { train: UP, particulars: { cautions } });
  section.ok(X, 'train.depart', { train: UP, occurredAt: '2025-12-31T18:00:00Z' });
  section.send(G1, 'gate.open');
  section.ok(G1, 'gate.passed', { train: UP, occurredAt: '2026-01-01T04:20:00Z' });
  section.ok(G1, 'gate.open');
  section.ok(X, 'duty.leave');
  section.ok(X, 'duty.take', { trains: [UP] });
  section.ok(CONTROL, 'duty.leave', { post: G1, ...REASON });
  section.send(X, 'gate.release', { gate: 'G1', train: DOWN });
  section.ok(X, 'line.block', { line: 'down', km: 44, toKm: 46.5, cause: REASON.reason });
  section.send(Y, 'line-clear.ask', { train: DOWN });
  return section;
}

function mishaps() {
  const section = on.onPaper('W-X');
  section.ok(W, 'line-clear.ask', { train: UP });
  section.ok(X, 'line-clear.refuse', { train: UP, ...REASON });
  on.bring(section, UP, 'granted');
  for (let tries = 0; tries < 3; tries++) {
    section.send(W, 'line-clear.confirm', { train: UP, readBack: 1 });
  }
  section.ok(W, 'train.depart', { train: UP, irregular: REASON.reason });
  section.ok(X, 'train.arrive', { train: UP_2, irregular: REASON.reason, checks: [] });
  const occasion = { id: 'from-the-server', at: section.last.at };
  section.enter(decideDivergence(section.state, { seq: 987, hash: 'lost' }, X, occasion));
  const layout = { ...section.state.layout, runningMinutes: 12 };
  section.enter(decideNetworkChange(section.state, layout, occasion));
  section.ok(W, 'danger.clear', { trains: [UP] });
  return section;
}

const everyAnswer = MESSAGE_KINDS.flatMap(({ type, to, fields, ready }) =>
  [
    [to, 'message.accept'],
    [to, 'message.decline'],
    [X, 'message.decline'],
  ].map(([post, answer]) => {
    const section = ready();
    section.ok(X, type, fields);
    section.ok(post, answer, REASON);
    return section;
  }),
);

const waiting = MESSAGE_KINDS.map(({ type, fields, ready }) => {
  const section = ready();
  section.ok(X, type, fields);
  return section;
});

function obstructed() {
  const section = given('X-Y');
  on.bring(section, on.UP, 'departed');
  on.block(section, 'up');
  return section;
}

function restored() {
  const section = given('X-Y');
  const occasion = { id: 'from-the-server', at: section.last.at };
  section.enter(decideRestore(section.state, '2025-12-30T18:29:30Z', occasion));
  return section;
}

/** Normal working is resumed twice: from TSL with the signals still failed, then from the failure. */
function signalFailureOutlastsTsl(): Section {
  const section = on.rightLineWorking('Y-Z');
  on.sanction(section, 'signal-failure');
  on.change(section, { method: 'signal-failure', cause: REASON.reason });
  on.reopen(section, 'up');
  for (let times = 0; times < 2; times++) {
    on.sanction(section, 'normal');
    on.change(section, { method: 'normal' });
  }
  return section;
}

function overrun(): Section {
  const section = given('X-Y', equippedNetwork());
  section.ok(X, 'signal.passed', { train: UP, signal: 'X-7' });
  return section;
}

function everyVehicle(): Section {
  const section = given('X-Y');
  on.block(section, 'up');
  for (const vehicle of VEHICLES.filter((each) => each !== 'passenger')) {
    section.ok(Y, 'block-ticket.propose', { train: DOWN, line: 'up', vehicle, ...REASON });
    section.ok(X, 'message.decline', REASON);
  }
  return section;
}

function reliefToDefectiveHome(): Section {
  const section = given('X-Y', equippedNetwork());
  const relief = { train: UP, line: 'up', clearsTo: 'Y' };
  on.block(section, 'up');
  section.ok(Y, 'signal.defective', { signal: 'Y-1', ...REASON });
  section.agree(Y, 'signal.advise', { signal: 'Y-1' });
  section.agree(X, 'relief.propose', relief);
  on.holdEveryGate(section, UP);
  section.ok(X, 'authority.issue', { train: UP });
  return section;
}

/** X's log has a command of unknown outcome and a warning from the register, and ends in TSL on paper. */
function doubtsAlone(): Section[] {
  const register = on.onPaper('X-Y');
  on.change(on.readyForTsl(register), on.TSL);
  const log = alone(register, X);
  log.basis = 'assumed';
  log.own('gate.advise', { gate: 'G1', train: DOWN, direction: 'down' });
  log.basis = 'relayed';
  log.ok(G1, 'gate.defective', { gate: 'G1', ...REASON });
  log.basis = undefined;
  log.close();
  for (const event of ['left', 'returned']) {
    register.ok(X, 'offline.enter', { train: UP_2, event, occurredAt: register.last.at });
  }
  restore(register, X, Y);
  return [register, log];
}

/** A train is taken over by name, and then does not go. */
function takenBackAlone(): Section[] {
  const register = given('X-Y');
  const log = alone(register, X, 'none');
  log.own('interruption.authorise', { train: UP });
  log.own('alone.handover', { name: 'Relief SM of X', trains: [UP] });
  log.try('line-clear.ask', { train: UP_2 });
  log.own('interruption.withdraw', { train: UP, ...REASON });
  log.own('interruption.sight', { train: UP_2 });
  log.own('interruption.withdraw', { train: UP_2, ...REASON });
  log.close();
  return [register, log];
}

function restorationWaiting(): Section {
  const section = given('X-Y');
  section.ok(X, 'offline.lost', REASON);
  section.ok(X, 'restoration.propose');
  return section;
}

function waitingInLog(): Section {
  const log = alone(given('X-Y'), X);
  log.own('working.propose', on.PAPER);
  return log;
}

waiting.push(restorationWaiting(), waitingInLog());

const sections = [
  ...[...everyEpisodeAlone(), ...doubtsAlone(), ...takenBackAlone()],
  ...[signalFailureOutlastsTsl(), overrun(), everyVehicle(), reliefToDefectiveHome()],
  restored(),
  obstructed(),
  ...[records(), withoutTrains(), cautionsAndLateReports(), mishaps()],
  ...everyAnswer,
  ...waiting,
  ...drilled.sections,
];

export const ENTRIES = sections.flatMap(({ entries, state }) =>
  entries.map((entry) => [entry, state.layout]),
);

export const MESSAGES = [
  ...waiting.map(({ state }) => [state.messages.at(-1), state.layout]),
  ...drilled.messages,
];

export const CAUSES = sections.flatMap(({ state }) => state.danger?.causes ?? []);

export const ALERTS = sections.flatMap(({ state, nowMs }) =>
  alertsOf(state, {
    nowMs: nowMs + 3_600_000,
    rulebook: rulebookOf(state.layout),
    absentSinceMs: () => nowMs,
  }).map((alert) => [alert, state.layout]),
);

/** Every parameter that any reason takes. */
const PARAMS = {
  ...{ train: UP, trains: [UP, UP_2], ahead: [UP_2], behind: [UP_2], stated: DOWN },
  ...{ omitted: [UP], unknown: [DOWN], step: 'granted', by: 'read-back', direction: 'up' },
  ...{ post: X, posts: [X, G1], masters: [X, Y], from: X, to: Y, controller: CONTROL },
  ...{ roles: ['sm', 'gate'], name: 'SM of X', gate: 'G1', gates: ['G1', 'G2'], section: 'X-Y' },
  ...{ line: 'up', lines: ['up-local', 'down-through'], km: 15, places: ['km -1.5 to 4', 'km 7'] },
  ...{ method: 'tsl', phase: 'right-line', needed: 'wrong-line', system: 'automatic' },
  ...{ serial: 41, triesLeft: 2, seconds: 30, seen: 88, head: 80, entry: 99, form: 'T/D 602' },
  ...{ checks: ['complete', 'line-safe'], faults: [REASON.reason], field: 'occurredAt' },
  ...{ signal: 'X-5', signals: ['X-7', 'Y-1'], station: 'B', stations: ['X', 'Y'] },
  ...{ stretch: 'A-D', sections: ['A-B', 'B-C'], fromKm: 9, toKm: 20 },
  ...{ intervalMinutes: 30, minutes: 12, asks: 3, most: 2, sent: UP, arrived: UP_2, row: 6 },
};

const paramsOf = (name) => (name === 'method-unsuited' ? { ...PARAMS, lines: 'single' } : PARAMS);

export const REFUSALS = [
  ...Object.keys(REASONS).map((name) => refuse(name, paramsOf(name))),
  ...['asked', 'confirmed', 'authorised', 'departed', 'admitted'].map((step) =>
    refuse('train-at-other-step', { train: UP, step }),
  ),
  ...['danger', 'working', 'cancellation', 'block', 'return', 'gate', 'equipment', 'disabled'].map(
    (by) => refuse('spoiled', { train: UP, by }),
  ),
  refuse('identity-mismatch', { trains: [] }),
  refuse('identity-mismatch', { trains: [UP] }),
  refuse('gate-not-closed', { train: '', gates: ['G1'] }),
  refuse('last-train-mismatch', { stated: null }),
  refuse('no-sanction', { method: 'normal', line: null, controller: CONTROL }),
  refuse('pilot-needed', { train: UP, form: 'Pilot-in memo' }),
  ...drilled.refusals,
];

/** What people typed in these sections. One may be part of another, so the longest come first. */
export const TYPED = [
  ...new Set([
    REASON.reason,
    ...Object.values(on.CERTIFICATE),
    ...[on.PAPER.cause, on.TSL.cause, on.TSL.source, 'Cattle on the track'],
    ...['Cable cut', 'Rail fracture', 'Last driver', 'Sr DOM', 'The disk has failed', 'Mistyped'],
    ...['It met the other vehicle', 'Relief SM of W', 'Relief SM of X'],
    drillNetwork().rulebook,
    ...drilled.typed,
  ]),
].sort((one, other) => other.length - one.length);

export const STAFF = [...drillNetwork().staff, ...equippedNetwork().staff].flatMap(
  ({ id, name }) => [name, id],
);
