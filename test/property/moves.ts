/** Turns random numbers into commands: mostly ones that `actions` offers, and some that are wild. */
import { actions, dutyAt, membersOf, pnAt, preview } from '../../protocol/index.js';
import { RULES } from '../../protocol/procedures/index.js';

const TRAINS = ['101', '102', '103'];
const METHODS = ['normal', 'paper', 'tsl', 'wrong-line', 'right-line', 'signal-failure'];
const TEXTS = Object.fromEntries(
  ['reason', 'cause', 'source', 'decidedBy', 'certifiedBy', 'reference'].map((key) => [
    key,
    'Test',
  ]),
);

/** Left to chance alone, a run would be all dangers and blocks, and no train would ever move. */
function weightOf({ type, command, needs }, { working, blocks, gates }) {
  const gate = gates.find(({ id }) => id === command.gate);
  if (needs.includes('irregular')) return 0.1;
  if (type === 'gate.inform') return gate.noticeDue ? 60 : 0.2;
  if (type === 'gate.advise') {
    const live = gate.holds.filter((hold) => !hold.lapsed && hold.direction === command.direction);
    if (needs.includes('train')) return live.length === 0 ? 6 : 0.5;
    return live.some(({ train }) => train === command.train) ? 0.2 : 20;
  }
  if (type === 'line.block') {
    return blocks.length === 0 && !working.tsl && command.line !== 'single' ? 3 : 0.2;
  }
  if (type === 'line.reopen') return blocks.length > 1 || command.line === 'single' ? 20 : 0.7;
  if (type === 'working.propose') return { tsl: 60, paper: 0.3 }[command.method] ?? 3;
  if (type === 'duty.take') return 60;
  if (type === 'train.return') return 4;
  if (type === 'duty.leave' || type === 'danger.raise') return 0.1;
  if (type === 'working.sanction') return 6;
  if (
    /^(line-clear\.(ask|grant|confirm)|authority|train\.(dep|adm|arr)|message\.acc|danger\.cl)/.test(
      type,
    )
  ) {
    return 60;
  }
  return ['gate.passed', 'gate.restore'].includes(type) ? 10 : 0.4;
}

function offeredMove(state, next, pick) {
  const offers = membersOf(state.layout).flatMap((post) =>
    actions(state, post)
      .filter(({ possible }) => possible)
      .map((action) => {
        const weight = weightOf(action, state);
        return { post, action, weight };
      }),
  );
  let left = next() * offers.reduce((sum, { weight }) => sum + weight, 0);
  const { post, action: offered } = offers.find(({ weight }) => (left -= weight) <= 0) ?? offers[0];
  const staff = dutyAt(state, post)?.staff;
  const typed = { train: pick(TRAINS), km: pick([13, 14]), irregular: 'Test' };
  const intent = { ...offered.command };
  for (const field of offered.needs) if (field in typed) intent[field] = typed[field];

  const action = preview(state, post, intent, { staff });
  const gate = state.gates.find(({ id }) => `gate:${id}` === post);
  const tslLine = state.lines.find(
    ({ line }) => intent.method === 'right-line' && line === state.working.tsl?.line,
  );
  const known = {
    ...TEXTS,
    trains: (gate?.holds ?? state.trains).map(({ train }) => train),
    lastTrain: (tslLine?.lastArrival ?? state.lastArrival)?.train,
    lastPns: action.lastPnsOf?.map(({ seq }) => pnAt(state, seq)),
    readBack: pnAt(
      state,
      state.messages.find(({ id }) => id === intent.re)?.seq ??
        state.trains.find(({ run }) => run === intent.run)?.grantSeq,
    ),
  };
  const needed = Object.fromEntries(action.needs.map((field) => [field, known[field]]));
  const checks = intent.irregular && next() < 0.7 ? ['complete'] : action.checks;
  return { post, action, fields: { ...intent, ...needed, checks, staff } };
}

/** An offered command with one thing wrong, or from any post. */
function slip({ post, fields }, state, pick) {
  const wrong = pick([
    { readBack: 1 },
    { checks: [] },
    { train: pick(TRAINS), run: undefined },
    {},
  ]);
  const isOwnPost = Object.keys(wrong).length > 0;
  const by = isOwnPost ? post : pick(membersOf(state.layout));
  return { post: by, fields: { ...fields, ...wrong, staff: isOwnPost ? fields.staff : undefined } };
}

/** The steps that let a train go, tried whatever `actions` says of them. */
function hastyMove({ layout }, pick) {
  const type = pick(['line-clear.ask', 'line-clear.grant', 'authority.issue', 'train.depart']);
  return {
    post: `sm:${pick([layout.from, layout.to]).code}`,
    fields: { type, train: pick(TRAINS) },
  };
}

function wildMove(state, next, pick) {
  const { layout } = state;
  const maybe = (value) => (next() < 0.5 ? value : undefined);
  const type = pick(Object.keys(RULES).filter((each) => !/raise|block/.test(each)));
  const post = pick(membersOf(layout));
  const fields = {
    ...TEXTS,
    type,
    train: pick(TRAINS),
    gate: pick([...layout.gates.map(({ id }) => id), 'G9']),
    direction: pick(['up', 'down']),
    line: maybe(pick(state.lines).line),
    km: pick([13, 14]),
    method: pick(METHODS),
    lastTrain: maybe(pick(TRAINS)),
    pn: maybe(pick([11, 12])),
    staff: ['sm:W', 'sm:X', 'sm:Y'].includes(post) && next() < 0.2 ? 'relief' : undefined,
    ...(next() < 0.5 && { readBack: 11 }),
    ...(next() < 0.2 && { checks: [] }),
  };
  return { post, fields };
}

/** `next` gives numbers from 0 up to 1. A move has an `action` if the engine offered it. */
export function nextMove(state, next) {
  const pick = (items) => items[Math.floor(next() * items.length)];
  const chance = next();
  if (chance < 0.1) return wildMove(state, next, pick);
  if (chance < 0.3) return hastyMove(state, pick);
  const move = offeredMove(state, next, pick);
  return chance < 0.4 ? slip(move, state, pick) : move;
}
