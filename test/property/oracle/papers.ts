/** The form, ticket and speed that each movement must have. The figures are the books', not the engine's. */
import { deepEqual, equal, ok } from 'node:assert/strict';
import { isOutAndBack } from './events.js';
import { ibsFor } from './lines.js';

const SOUTHERN = { tsl: 'T/E 912', signalFailure: 'T/D 912' };
const AUTOMATIC = {
  'scr-2024': SOUTHERN,
  'sr-2024': SOUTHERN,
  'appendix-e': { tsl: 'Annexure B', signalFailure: 'Annexure C', wrongLineKmph: 25, loose: true },
};
const TICKET = { up: 'T/C 1425', down: 'T/D 1425' };
const WORKS = { 'tower-car': '1708', 'track-machine': '465', 'material-train': '462' };

const formsOf = ({ form, papers = [] }) => [form, ...papers.map((paper) => paper.form)];
const slowest = (...limits) => Math.min(...limits.filter(Boolean));

function forMission(ground, train) {
  const { purpose, vehicle } = train.mission;
  const form = {
    relief: ground.isAutomatic ? 'T/C 912' : 'T/A 602',
    works: `${isOutAndBack(ground, train) ? 'T/' : 'T/A '}${WORKS[vehicle]}`,
    'block-ticket': 'T/J 602',
  }[purpose];
  const restriction = ground.tsl?.line === train.line && ground.tsl.speedKmph;
  return { forms: [form], ticket: false, speedKmph: slowest(15, restriction) };
}

/** The first of `forms` is the authority itself. None are listed for a train that needs none. */
function forOrdinaryTrain(ground, train, rulebook) {
  const { tsl, isAutomatic } = ground;
  const book = isAutomatic ? AUTOMATIC[rulebook] : { tsl: 'T/D 602' };
  const [isWrongLine, isFirst] = [ground.isWrongLine(train), ground.isFirst(train)];
  const isFailure = ground.isInSignalFailure();
  const defect = (kind) => ground.defectsFacing(train).find((each) => each.kind === kind)?.fault;
  const ibs = ibsFor(ground, train);

  const byWorking = isWrongLine || isFailure || Boolean(isAutomatic && tsl && isFirst);
  const byInstrument =
    ground.failedLines.has(train.line) ||
    ground.failedCounters.has(train.line) ||
    Boolean(defect('advanced-starter') || (ibs && !ground.isIbsSound(ibs)));
  const ticket = byWorking || defect('home') === 'stuck-off' || (!isAutomatic && byInstrument);
  const isTicketLoose =
    tsl && book.loose && (isWrongLine || isFirst) ? true : !byWorking && (isAutomatic || !tsl);
  const passesStarter = (defect('starter') || defect('advanced-starter')) && !isFailure;
  const speedKmph = slowest(
    isFirst && (tsl || isFailure) && 25,
    ground.reopened.has(train.line) && !ground.isRunningSince(train.line, 0) && 25,
    isWrongLine && book.wrongLineKmph,
    tsl?.speedKmph,
    isAutomatic && !isFailure && defect('advanced-starter') && 10,
  );
  const forms = [
    tsl && book.tsl,
    isFailure && !isWrongLine && book.signalFailure,
    ticket && isTicketLoose && TICKET[train.direction],
    passesStarter && (isAutomatic || !ticket) && 'T/369(3b)',
    (isAutomatic ? defect('home') === 'stuck-off' : defect('home')) && 'T/369(1)',
    tsl && book.loose && 'T/409',
  ].filter(Boolean);
  const isCautioned = speedKmph < Infinity || unanswering(ground).length > 0;
  return { forms: forms.length === 0 && isCautioned ? ['T/409'] : forms, ticket, speedKmph };
}

const unanswering = ({ gates }) => [...gates.values()].filter((gate) => gate.isUnreachable);

const dueTo = (ground, train, rulebook) =>
  train.mission ? forMission(ground, train) : forOrdinaryTrain(ground, train, rulebook);

export function isRightAuthority(ground, train, { data: { authority }, rulebook, sealed }) {
  const { forms, ticket, speedKmph } = dueTo(ground, train, rulebook);
  const wanted = forms.length > 0 ? forms : ['T/A 409'];
  deepEqual(
    [
      authority.form,
      formsOf(authority).sort(),
      authority.lineClearTicket,
      authority.speedKmph ?? Infinity,
    ],
    [wanted[0], wanted.toSorted(), ticket, speedKmph],
  );
  if (ticket) ok(train.lineClearPn && sealed.lineClearPn === train.lineClearPn, "the ticket's PN");
}

/** What was right when it was issued must still be enough when the train leaves. */
export function carriesEnough(ground, train, rulebook) {
  const { forms, ticket, speedKmph } = dueTo(ground, train, rulebook);
  const { authority, grantChecks = [], authorityChecks = [] } = train;
  const needsLineClear = !ground.isAutomatic || ground.tsl || ticket;
  ok(
    !needsLineClear || train.lineClearPn || train.mission || train.ibs === 'short',
    'no Line Clear',
  );
  if (forms.length === 0) return;
  ok(authority, `${train.train} leaves without ${forms[0]}`);
  ok(authority.lineClearTicket || !ticket, 'leaves without a ticket');
  ok((authority.speedKmph ?? Infinity) <= speedKmph, 'leaves too fast');
  for (const { id } of unanswering(ground)) {
    ok(
      authority.cautions.some(({ gate }) => gate === id),
      `no caution for gate ${id}`,
    );
  }
  for (const { id, kind, points } of ground.defectsFacing(train)) {
    if (kind === 'home' && (ground.isAutomatic || train.ibs === 'short')) continue;
    ok(
      authority.signals?.some((each) => each.id === id),
      `no authority to pass ${id}`,
    );
    const checks = kind === 'home' ? grantChecks : authorityChecks;
    ok(!points || checks.includes('points-inspected'), `the points of ${id} were not seen`);
  }
}

/** The papers that are given to a train within the section, or at a signal. */
export function isRightOnTheWay(ground, train, { type, data: { authority, signal }, sealed }) {
  const [form, ...papers] = formsOf(authority);
  if (type === 'signal.authorise') equal(form, 'T/369(3b)');
  if (type === 'ibs.authorise') {
    ok(train.lineClearPn && sealed.lineClearPn === train.lineClearPn, 'the PN of its Line Clear');
  }
  if (type === 'train.admit' || type === 'train.pilot-in') {
    equal(form, type === 'train.admit' || train.mission ? 'T/510' : 'Pilot-in memo');
    ok(authority.speedKmph && authority.speedKmph <= 15, 'piloted in at 15 km/h');
  }
  if (type !== 'train.restart') return;
  const isLastStop = ground.signal(signal).kind === 'advanced-starter';
  equal(form, 'Restart memo');
  if (isLastStop && ground.isAutomatic) ok(authority.speedKmph && authority.speedKmph <= 10);
  if (!authority.lineClearTicket) deepEqual(papers, ['T/369(3b)']);
  else ok(isLastStop && sealed.lineClearPn === train.lineClearPn, "the ticket's PN");
}
