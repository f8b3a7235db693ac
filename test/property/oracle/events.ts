/** How each accepted entry changes the ground. */
import { opposite } from './ground.js';

const placeOf = (post) => post.split(':')[1];
const gateOf = (ground, { data, by }) =>
  ground.gates.get(data.gate ?? (data.post ?? by.post).replace('gate:', ''));
const numbered = (ground, number) =>
  [...ground.trains.values()].filter(({ train }) => train === number);

export const isOutAndBack = (ground, { mission, direction }) =>
  mission !== undefined && ground.directionFrom(mission.clearsTo) === direction;

function dropHolds(ground) {
  for (const gate of ground.gates.values()) gate.holds.clear();
}

function danger(ground) {
  ground.isDanger = true;
  dropHolds(ground);
}

function comesOut(ground, { run, train }) {
  ground.trains.delete(run);
  ground.overruns.delete(train);
  for (const namesake of numbered(ground, train)) namesake.owes.clear();
}

/** A train that is seen or allowed to move stands no more, unless it is only a part, or is hauled. */
function moves(ground, train) {
  if (!train || train.isDivided) return;
  const hasRelief = train.ibs === 'short' || ground.othersWith(train).some((each) => each.mission);
  if (train.isRelieved && hasRelief) return;
  Object.assign(train, { standsAt: undefined, isRelieved: false });
}

function passes(ground, train, km) {
  if (ground.isBefore(train.direction, train.standsAt, km)) moves(ground, train);
}

function stops(ground, { type, data }) {
  const train = ground.trainOf(data);
  Object.assign(train, { standsAt: data.km, isBacking: false });
  train.isDivided ||= type === 'train.divided';
}

function departs(ground, { data, seq }) {
  const train = ground.trainOf(data);
  ground.overruns.delete(data.train);
  if (data.irregular) {
    // It corrects all that was known of the train, but for its place among those on its line.
    const { run, direction, line } = data;
    const leftSeq = (train.line === line && train.leftSeq) || seq;
    const { lineClearPn } = train;
    const fresh = { run, train: data.train, direction, line, leftSeq, lineClearPn };
    ground.trains.set(run, { ...fresh, owes: new Set(), isIrregular: true });
    return danger(ground);
  }
  train.leftSeq = seq;
  if (!train.mission) train.sentSeq = seq;
  for (const target of numbered(ground, train.mission?.relieves)) {
    if (target.line === train.line) Object.assign(target, { isRelieved: true, lacksEngine: false });
  }
}

function arrives(ground, { data, seq }) {
  const train = ground.trains.get(data.run);
  if (data.irregular) danger(ground);
  if (!data.complete) {
    if (train) Object.assign(train, { isIncomplete: true, leftSeq: train.leftSeq ?? seq });
    return;
  }
  if (train?.sentSeq > ground.changedSeq) ground.proven.add(train.line);
  if (train?.sentSeq) ground.reopened.delete(train.line);
  comesOut(ground, data);
}

function changesWorking(ground, { data: { method, line, speedKmph }, seq }) {
  const { failedLines, layout } = ground;
  if (method === 'failure-ended' || (method === 'normal' && !ground.tsl)) failedLines.clear();
  if (method === 'normal') ground.tsl = undefined;
  if (method === 'tsl') ground.tsl = { line, speedKmph, flow: line };
  if (method === 'right-line') ground.tsl.flow = ground.tsl.line;
  if (method === 'wrong-line') ground.tsl.flow = opposite(ground.tsl.line);
  if (method === 'paper' || method === 'signal-failure') {
    const every = layout.lines === 'single' ? ['single'] : ['up', 'down'];
    for (const each of line ? [line] : every) failedLines.add(each);
  }
  ground.changedSeq = seq;
  ground.proven.clear();
  dropHolds(ground);
}

function failsSignal(ground, { data: { signal, fault = 'failed' } }) {
  if (ground.defects.get(signal) !== 'stuck-off') ground.defects.set(signal, fault);
}

function passesGate(ground, event) {
  const { holds, id, km } = gateOf(ground, event);
  const train = ground.trainOf(event.data);
  const isToRecross = isOutAndBack(ground, train) && holds.get(train.train) === train.direction;
  passes(ground, train, km);
  if (isToRecross) return void holds.set(train.train, opposite(train.direction));
  holds.delete(train.train);
  train.owes.delete(id);
}

const sets = (facts) => (ground, event) =>
  Object.assign(ground.trainOf(event.data), typeof facts === 'function' ? facts(event) : facts);
const setsGate = (facts) => (ground, event) => Object.assign(gateOf(ground, event) ?? {}, facts);
const letMove = (ground, { data }) => moves(ground, ground.trains.get(data.run));
const ends = (ground, { data }) => ground.trains.delete(data.run);

export const EVENTS = {
  'duty.take': setsGate({ isManned: true }),
  'duty.leave': setsGate({ isManned: false }),
  'danger.raise': danger,
  'agreed danger.clear': (ground) => (ground.isDanger = false),
  'agreed working.propose': changesWorking,
  'line.block': ({ blocks }, { data }) => blocks.set(`${data.line} ${data.km}`, data),
  'agreed line.reopen'(ground, { data: { line, km } }) {
    ground.blocks.delete(`${line} ${km}`);
    if (ground.blocksOn(line).length === 0) ground.reopened.add(line);
  },

  'line-clear.ask': sets({}),
  'line-clear.grant': sets(({ sealed, checks }) => ({
    lineClearPn: sealed.pn,
    grantChecks: checks,
  })),
  'line-clear.refuse': ends,
  'agreed line-clear.cancel': ends,
  'authority.issue': sets(({ data, checks }) => ({
    authority: data.authority,
    authorityChecks: checks,
  })),
  'train.depart': departs,
  'train.admit': letMove,
  'train.arrive': arrives,
  'agreed train.return': (ground, { data }) => comesOut(ground, data),

  'agreed gate.advise': (ground, event) =>
    gateOf(ground, event).holds.set(event.data.train, event.data.direction),
  'gate.release'(ground, event) {
    gateOf(ground, event).holds.delete(event.data.train);
    if (!event.checks.includes('train-secured')) return;
    for (const { owes } of numbered(ground, event.data.train)) owes.delete(event.data.gate);
  },
  'gate.passed': passesGate,
  'gate.open': (ground, event) => gateOf(ground, event).holds.clear(),
  'gate.defective': setsGate({ isDefective: true }),
  'agreed gate.restore': setsGate({ isDefective: false }),
  'agreed gate.unreachable': setsGate({ isUnreachable: true }),

  'signal.defective': failsSignal,
  'signal.disconnect': failsSignal,
  'agreed signal.restore': ({ defects }, { data }) => defects.delete(data.signal),
  'signal.authorise': letMove,
  'signal.passed'(ground, { data }) {
    ground.overruns.set(data.train, ground.signal(data.signal));
    if (data.fouls) danger(ground);
  },
  'train.restart'(ground, { data }) {
    ground.overruns.delete(data.train);
    if (data.run) moves(ground, ground.trainOf(data));
  },
  'agreed train.set-back': ({ overruns }, { data }) => overruns.delete(data.train),
  'instrument.disconnect': (ground, { by }) => ground.disconnectedInstruments.add(placeOf(by.post)),
  'instrument.reconnect': (ground, { by }) =>
    ground.disconnectedInstruments.delete(placeOf(by.post)),
  'axle-counter.failed': ({ failedCounters }, { data }) => failedCounters.add(data.line),
  'agreed axle-counter.reset': ({ failedCounters }, { data }) => failedCounters.delete(data.line),

  'agreed ibs.follow': sets({ ibs: 'short' }),
  'ibs.grant': sets(({ sealed }) => ({ offeredPn: sealed.pn })),
  'agreed ibs.grant'(ground, { data }) {
    const train = ground.trainOf(data);
    moves(ground, Object.assign(train, { ibs: undefined, lineClearPn: train.offeredPn }));
  },
  'ibs.authorise': letMove,
  'ibs.cleared'(ground, { data }) {
    const train = Object.assign(ground.trainOf(data), { ibs: 'cleared' });
    passes(ground, train, ground.signal(data.signal).km);
  },
  'ibs.passed'(ground, event) {
    const train = Object.assign(ground.trainOf(event.data), { ibs: 'passed' });
    passes(ground, train, ground.signal(event.data.signal).km);
    failsSignal(ground, event);
  },

  'train.disabled': stops,
  'train.divided': stops,
  'train.part': sets({ lacksEngine: true, isRelieved: false, isBacking: false }),
  'agreed mission': sets(({ data }) => ({ mission: data.mission })),
  'agreed train.push-back'(ground, { data }) {
    const train = Object.assign(ground.trainOf(data), { isBacking: true });
    if (!train.isDivided) Object.assign(train, { standsAt: undefined, isRelieved: false });
  },
  'train.pilot-in': sets({ isBacking: true }),
};
