/** An SM picks at random among what his console offers, leaning to what the work calls for. */
import { CONTROL } from '../support/section.js';
import { isUpToDate } from './chores.js';
import { takeDown } from './telephone.js';

const WEIGHTS = {
  'line-clear.ask': 5,
  'line-clear.grant': 20,
  'line-clear.confirm': 20,
  'line-clear.refuse': 0.7,
  'line-clear.cancel': 0.7,
  'authority.issue': 1,
  'train.depart': 3,
  'message.accept': 15,
  'message.decline': 1,
  'working.propose': 0.4,
  'line.block': 0.02,
  'line.reopen': 0.1,
  'danger.raise': 0.04,
  'danger.clear': 1,
  'alone.handover': 0.05,
  'interruption.authorise': 10,
  'interruption.carry': 5,
  'interruption.withdraw': 0.4,
  'restoration.propose': 0.2,
};

function weightOfBeginning({ world, device }, contact) {
  if (contact === 'none') return world.hasTelephone ? 0 : 4;
  if (device.log) return world.hasTelephone ? 5 : 0.05;
  return device.isLinked ? 0.05 : 4;
}

function weightOf(master, { type, command, due, needs, possible }) {
  const { device, other, state } = master;
  if (type === 'alone.end') return device.isLinked ? (other.device.isLinked ? 8 : 0.3) : 0.08;
  if (!possible || needs.includes('irregular')) return 0;
  const answered = state.messages.find(({ id }) => id === command.re);
  const isRestoring = [type, answered?.type].includes('restoration.propose');
  if (isRestoring && (master.hasLostLog || !isUpToDate(master))) return 0;
  const isTurning = /-line$/.test(command.method ?? '');
  const weight = isTurning ? 2 : (WEIGHTS[type] ?? 0);
  return weight > 0 && due ? Math.max(weight, 10) : weight;
}

function filledIn(master, { command, needs, optional }) {
  const { chance } = master.world;
  const intent = { ...command };
  const isReturn = command.type === 'interruption.carry' && master.state.alone.held?.opens;
  if (needs.includes('train')) {
    intent.train = isReturn && master.guest && chance.odds(0.5) ? master.guest : master.nextTrain();
  }
  if (needs.includes('km')) intent.km = 4;
  if (needs.includes('asks')) intent.asks = chance.pick([0, 1, 1, 2, 3]);
  if (optional.includes('grants') && chance.odds(0.2)) intent.grants = chance.below(2);
  return intent;
}

export async function choose(master) {
  const { device, world } = master;
  const offers = device.desk
    .actions()
    .map((action) => ({ action, weight: weightOf(master, action) }))
    .filter(({ weight }) => weight > 0);
  for (const contact of ['telephone', 'none']) {
    const action = { command: { type: 'alone.begin', contact }, needs: [], optional: [] };
    offers.push({ action, weight: weightOfBeginning(master, contact) });
  }
  const { action } = world.chance.weighted([...offers, { weight: 2 }]);
  if (action) await master.tries(filledIn(master, action));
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
