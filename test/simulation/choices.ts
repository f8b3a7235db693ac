/** An SM picks at random among what his console offers, leaning to what the work calls for. */
import { expect } from 'vitest';
import { rulebookOf } from '../../protocol/index.js';
import { RULES } from '../../protocol/procedures/index.js';
import { CONTROL } from '../support/section.js';
import { isUpToDate } from './chores.js';
import { takeDown } from './telephone.js';
import { MINUTE_MS } from './world.js';

const WEIGHTS = {
  'line-clear.ask': 8,
  'line-clear.grant': 20,
  'line-clear.confirm': 20,
  'line-clear.refuse': 0.7,
  'line-clear.cancel': 0.4,
  'authority.issue': 0.5,
  'train.depart': 1.5,
  'message.accept': 15,
  'message.decline': 0.5,
  'working.propose': 0.2,
  'line.block': 0.005,
  'line.reopen': 0.04,
  'danger.raise': 0.01,
  'danger.clear': 1,
  'alone.handover': 0.02,
  'interruption.authorise': 10,
  'interruption.carry': 8,
  'interruption.withdraw': 0.15,
  'restoration.propose': 0.05,
};

function weightOfBeginning({ world, device, other }, contact) {
  if (contact === 'none') return world.hasTelephone ? 0 : 10;
  if (device.log) return world.hasTelephone ? 8 : 0.03;
  if (!device.isLinked) return world.hasTelephone ? 8 : 2;
  return world.hasTelephone && !other.device.isLinked ? 3 : 0.03;
}

function weightOf(master, type, subject, isDue) {
  const { device, other, state } = master;
  if (type === 'alone.begin') return weightOfBeginning(master, subject.contact);
  if (type === 'alone.end') return device.isLinked ? (other.device.isLinked ? 15 : 0.2) : 0.05;
  if ('irregular' in subject) return 0;
  const weight = /-line$/.test(subject.method ?? '') ? 3 : WEIGHTS[type];
  // He mostly sends the trains that he asked for, before the one with the messages.
  if (type === 'interruption.carry' && state.alone.held?.grants > 1) return 1;
  const isBusy = type === 'train.depart' && !subject.run && state.trains.length > 1;
  return isDue ? Math.max(weight, 15) : isBusy ? 0 : weight;
}

/** What the rules offer him, not yet judged: judging it all would take most of a run's time. */
function offersTo(master) {
  const { state, post, device, world } = master;
  const turn = { state, post, rulebook: rulebookOf(state.layout), clock: device.log?.clock };
  return [...Object.keys(WEIGHTS), 'alone.begin', 'alone.end']
    .map((type) => RULES[type])
    .filter(({ type, only }) => only !== 'log' || device.log || type === 'alone.begin')
    .flatMap(({ type, offers, due }) =>
      offers(turn).map((subject) => ({
        intent: { type, ...subject },
        weight: weightOf(master, type, subject, due?.(turn, subject)) * world.leaning(type),
      })),
    );
}

/** He puts his own record straight before he agrees that it is whole. */
function isReady(master, { type, re }) {
  const answered = master.state.messages.find(({ id }) => id === re);
  const isRestoring = (type === 'message.accept' ? answered.type : type) === 'restoration.propose';
  return !isRestoring || isUpToDate(master);
}

function filledIn(master, { command, needs, optional }) {
  const { chance } = master.world;
  const intent = { ...command };
  const isReturn = command.type === 'interruption.carry' && master.state.alone.held?.opens;
  if (needs.includes('train')) {
    intent.train = isReturn && master.guest && chance.odds(0.5) ? master.guest : master.nextTrain();
  }
  if (needs.includes('km')) intent.km = 4;
  if (needs.includes('asks')) intent.asks = chance.pick([0, 1, 2, 2, 3]);
  if (optional.includes('grants') && chance.odds(0.2)) intent.grants = chance.below(2);
  return intent;
}

/** Gives the type of what he did. Now and then it sees that `actions` lists it too. */
export async function choose(master) {
  const { chance } = master.world;
  // He knows that a new device has none of what he did on the old one.
  if (master.hasLostLog && !master.device.log) return;
  const offers = [...offersTo(master), { weight: 4 }];
  for (;;) {
    const offer = chance.weighted(offers);
    if (!offer.intent) return;
    offer.weight = 0;
    const action = master.preview(offer.intent);
    if (action.refusal?.reason === 'too-soon' && chance.odds(0.4)) {
      master.world.nowMs += action.refusal.params.minutes * MINUTE_MS;
    }
    if (!action.possible || !isReady(master, action.command)) continue;
    if (action.type !== 'alone.begin' && chance.odds(0.02)) {
      expect(master.device.desk.actions()).toContainEqual(action);
    }
    return (await master.tries(filledIn(master, action))) ? action.type : undefined;
  }
}

/** The controller sanctions what one SM's record calls for, wherever he can be heard. */
export async function sanction({ world, register, device, other, state }) {
  const free = state.lines.find(({ line }) => !state.blocks.some((each) => each.line === line));
  const isObstructed = state.blocks.length > 0 && free;
  const change = isObstructed
    ? { method: 'tsl', line: free.line }
    : { method: world.chance.pick(['normal', 'signal-failure']) };
  const words = { type: 'working.sanction', decidedBy: 'Sr DOM', ...change };
  if (!device.log) return void register.give(CONTROL, words);
  for (const master of [other.other, other]) {
    if (world.hasTelephone && master.device.log) await takeDown(master, CONTROL, words);
  }
}
