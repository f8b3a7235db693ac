/** One of each form for failures, relief and works, as a section and the entry that makes it. */
import type { Network } from '../../protocol/index.js';
import {
  block,
  bring,
  change,
  DOWN,
  enquiry,
  holdEveryGate,
  informEveryGate,
  PAPER,
  readyForTsl,
  REASON,
  sanction,
  TSL,
  turn,
  UP,
  UP_2,
  type Fields,
} from '../rules/scenarios.js';
import {
  directoryOf,
  equippedNetwork,
  givenStretch,
  Section,
  X,
  Y,
  Z,
} from '../support/section.js';
import { furnishedNetwork } from './support.js';

export interface Specimen {
  section: Section;
  seq: number;
}

export const RELIEF = '90001';
export const FAULT = { reason: 'Lamp will not light' };
const NOTICE = { noticeBy: 'JE (Signal)' };

/** The furnished network, with signals for up trains on X-Y and both ways on Y-Z. */
export function signalledNetwork(rulebook = 'scr-2024'): Network {
  const network = furnishedNetwork();
  network.rulebook = rulebook;
  network.sections[1].signals = [
    { id: 'XS', number: 'S-4', station: 'X', kind: 'starter', stationLine: '2', points: ['12A'] },
    { id: 'XA', number: 'S-7', station: 'X', kind: 'advanced-starter', points: ['15'] },
    {
      id: 'YH',
      number: 'S-1',
      station: 'Y',
      kind: 'home',
      stationLine: '3',
      points: ['21'],
      gates: ['G2'],
    },
  ];
  const signals = [{ kind: 'starter', number: 'S-30', points: ['41'], gates: [] }];
  Object.assign(network.sections[2], {
    signals: [{ id: 'YA', number: 'S-33', station: 'Y', kind: 'advanced-starter' }],
    departures: ['Y', 'Z'].flatMap((station) =>
      ['up', 'down'].map((line) => ({ station, line, stationLine: '4', signals })),
    ),
    lastStopSignals: [{ station: 'Z', line: 'down', number: 'S-52', km: 27.3 }],
  });
  return network;
}

export const signalled = (id = 'X-Y', rulebook?: string): Section =>
  new Section(id, directoryOf(signalledNetwork(rulebook))).staffed();

const made = (section: Section, post: string, type: string, fields: Fields): Specimen => ({
  section,
  seq: section.ok(post, type, fields).seq,
});

/** Takes a train to its authority, with Line Clear if the working has it. */
export function authorised(section: Section, train: string): Specimen {
  const { layout, working } = section.state;
  if (layout.system === 'automatic' && working.failure && !working.tsl) {
    const [from, to] = train === DOWN ? [Z, Y] : [Y, Z];
    holdEveryGate(section, train);
    section.ok(from, 'line-clear.ask', { ...enquiry(section, train), kind: 'goods' });
    section.ok(to, 'line-clear.grant', { train });
    section.ok(from, 'line-clear.confirm', { train });
  }
  return { section, seq: bring(section, train, 'authorised').seq };
}

export function failSignals(section: Section): Section {
  sanction(section, 'signal-failure');
  change(section, { method: 'signal-failure', cause: 'Cable cut' });
  if (section.state.working.tsl) informEveryGate(section);
  return section;
}

export function inAutomaticTsl(rulebook?: string): Section {
  const section = readyForTsl(signalled('Y-Z', rulebook));
  change(section, TSL);
  informEveryGate(section);
  return section;
}

export function defective(signal: string, fault = 'failed', id = 'X-Y'): Section {
  const section = signalled(id);
  const post = signal.startsWith('X') ? X : Y;
  section.ok(post, 'signal.defective', { signal, fault, ...FAULT });
  if (signal === 'YH') section.agree(Y, 'signal.advise', { signal });
  return section;
}

function running(id = 'X-Y'): Section {
  const section = signalled(id);
  bring(section, UP, 'departed');
  return section;
}

function failsInFace(): Specimen {
  const section = running();
  section.ok(Y, 'signal.defective', { signal: 'YH', ...FAULT });
  return made(section, Y, 'signal.authorise', { signal: 'YH', train: UP });
}

function overrun(section: Section, post: string, signal: string): Specimen {
  section.ok(post, 'signal.passed', { signal, train: UP });
  return made(section, post, 'train.restart', { train: UP });
}

function withLineClear(): Section {
  const section = signalled();
  bring(section, UP, 'confirmed');
  return section;
}

export function withIbs(): Section {
  const network = signalledNetwork();
  network.sections[1].signals.push({ id: 'IB', number: 'IB-9', station: 'X', kind: 'ibs', km: 14 });
  return new Section('X-Y', directoryOf(network)).staffed();
}

function atIbs(): Specimen {
  const section = withIbs();
  bring(section, UP, 'departed');
  return made(section, X, 'ibs.authorise', { train: UP });
}

function sent(section: Section, post: string, type: string, fields: Fields): Specimen {
  section.agree(post, type, { train: RELIEF, line: 'up', ...fields });
  holdEveryGateFor(section);
  return made(section, post, 'authority.issue', { train: RELIEF });
}

function holdEveryGateFor(section: Section): void {
  const { direction } = section.state.trains.find(({ train }) => train === RELIEF);
  for (const { id, station } of section.state.layout.gates) {
    section.agree(`sm:${station}`, 'gate.advise', { gate: id, train: RELIEF, direction });
  }
}

function relief(id: string, post: string, km: number): Specimen {
  const section = running(id);
  section.ok(post, 'train.disabled', { train: UP, km, reason: 'Engine failed' });
  return sent(section, post, 'relief.propose', { clearsTo: post.slice(3) });
}

function blocked(): Section {
  const section = signalled();
  block(section, 'up');
  return section;
}

const works = (vehicle: string, clearsTo: string) => (): Specimen =>
  sent(blocked(), X, 'works.propose', { vehicle, clearsTo });

function reliefPastTwoTrains(): Specimen {
  const section = running('Y-Z');
  bring(section, UP_2, 'departed');
  section.ok(Y, 'train.disabled', { train: UP, km: 26, ...REASON });
  section.ok(Y, 'train.disabled', { train: UP_2, km: 25, ...REASON });
  block(section, 'up');
  return sent(section, Y, 'relief.propose', { clearsTo: 'Z' });
}

function worksToDefectiveHome(): Specimen {
  const section = defective('YH', 'stuck-off');
  block(section, 'up');
  return sent(section, X, 'works.propose', { vehicle: 'tower-car', clearsTo: 'Y' });
}

function ticketOnItsWay(): Specimen {
  const kin = givenStretch(equippedNetwork());
  block(kin['B-C'], 'up', 50);
  const ticket = { vehicle: 'light-engine', reason: 'Crane wanted' };
  return sent(kin['C-D'], 'sm:D', 'block-ticket.propose', ticket);
}

function lastStopInTsl(): Specimen {
  const network = signalledNetwork('appendix-e');
  delete network.sections[2].departures;
  const section = new Section('Y-Z', directoryOf(network)).staffed();
  block(section, 'down');
  sanction(section, 'tsl', 'up');
  change(section, { ...TSL, line: 'up' });
  informEveryGate(section);
  section.ok(Y, 'signal.defective', { signal: 'YA', ...FAULT });
  return authorised(section, UP);
}

function worksComesBack(): Specimen {
  const { section } = works('tower-car', 'X')();
  section.ok(X, 'train.depart', { train: RELIEF });
  return made(section, X, 'train.pilot-in', { train: RELIEF, particulars: { stationLine: '1' } });
}

function pushedBack(): Specimen {
  const section = running();
  section.agree(X, 'gate.advise', { gate: 'G1', train: UP, direction: 'down' });
  section.ok(X, 'train.disabled', { train: UP, km: 13, ...REASON });
  section.agree(X, 'train.push-back', { train: UP, ...REASON });
  const particulars = { stationLine: '1', stopSignal: 'S-7', signalNumbers: [], gates: [] };
  return made(section, X, 'train.pilot-in', { train: UP, particulars });
}

const DISCONNECTION = { ...NOTICE, reason: 'Relay to be changed' };

function reconnected(): Specimen {
  const section = signalled();
  change(section, PAPER);
  section.ok(X, 'instrument.disconnect', DISCONNECTION);
  return made(section, X, 'instrument.reconnect', NOTICE);
}

function laterInFailure(rulebook?: string): Specimen {
  const { section } = authorised(failSignals(signalled('Y-Z', rulebook)), UP);
  bring(section, UP, 'arrived');
  return authorised(section, UP_2);
}

const inFailure = (rulebook?: string) => (): Specimen =>
  authorised(failSignals(signalled('Y-Z', rulebook)), UP);

export const FAILURE_SPECIMENS: Record<string, () => Specimen> = {
  'T/D 912': inFailure(),
  'T/D 912 later train': () => laterInFailure(),
  'T/D 912 bilingual': inFailure('sr-2024'),
  'T/D 912 bilingual later train': () => laterInFailure('sr-2024'),
  'Annexure C': inFailure('appendix-e'),
  'T/E 912 signals failed': () => authorised(failSignals(inAutomaticTsl()), DOWN),
  'Annexure B right line': () => authorised(inAutomaticTsl('appendix-e'), DOWN),
  'Annexure B signals failed': () => authorised(failSignals(inAutomaticTsl('appendix-e')), DOWN),
  'Annexure B wrong line': () => authorised(turn(inAutomaticTsl('appendix-e'), 'wrong-line'), UP),
  'Annexure B last stop signal': lastStopInTsl,
  'T/369(3b) starter': () => authorised(defective('XS'), UP),
  'T/369(3b) last stop signal': () => authorised(defective('YA', 'failed', 'Y-Z'), UP),
  'T/369(3b) home': failsInFace,
  'T/369(1)': () => authorised(defective('YH'), UP),
  'T/C 1425 stuck home': () => authorised(defective('YH', 'stuck-off'), UP),
  'T/C 1425 last stop signal': () => authorised(defective('XA'), UP),
  'Restart memo home': () => overrun(running(), Y, 'YH'),
  'Restart memo starter': () => overrun(signalled(), X, 'XS'),
  'Restart memo last stop signal': () => overrun(withLineClear(), X, 'XA'),
  'IBS authority': atIbs,
  'Failure register signal': () =>
    made(signalled(), Y, 'signal.defective', { signal: 'YH', fault: 'stuck-off', ...FAULT }),
  'Failure register axle counter': () =>
    made(signalled('Y-Z'), Y, 'axle-counter.failed', { line: 'up', reason: 'Shows occupied' }),
  'T/351 disconnection': () =>
    made(signalled(), X, 'signal.disconnect', { signal: 'XS', ...DISCONNECTION }),
  'T/351 reconnection': reconnected,
  'T/A 602': () => relief('X-Y', X, 15),
  'T/C 912': () => relief('Y-Z', Z, 25),
  'T/J 602': () =>
    sent(blocked(), Y, 'block-ticket.propose', { vehicle: 'light-engine', reason: 'Crane wanted' }),
  'T/C 912 past two trains': reliefPastTwoTrains,
  'T/J 602 in a stretch': ticketOnItsWay,
  'T/A 1708 defective home': worksToDefectiveHome,
  'T/1708': works('tower-car', 'X'),
  'T/A 1708': works('tower-car', 'Y'),
  'T/465': works('track-machine', 'X'),
  'T/A 465': works('track-machine', 'Y'),
  'T/462': works('material-train', 'X'),
  'T/A 462': works('material-train', 'Y'),
  'T/510 works': worksComesBack,
  'T/609': () =>
    made(running(), Y, 'train.divided', { train: UP, km: 15, reason: 'Stalled on the bank' }),
  'Pilot-in memo': pushedBack,
};
