/** Turns chance into commands: mostly ones that `actions` offers, and some that are wild. */
import { expect } from 'vitest';
import { METHODS, VEHICLES } from '../../protocol/constants.js';
import { unfit } from '../../protocol/engine/judge.js';
import { actions, dutyAt, membersOf, pnAt, preview, rulebookOf } from '../../protocol/index.js';
import { roleOf } from '../../protocol/network/layout.js';
import { RULES } from '../../protocol/procedures/index.js';
import { asWorked } from '../../protocol/procedures/stretch/view.js';

/** Working alone needs two logs beside the register, and test/simulation plays it. */
const PLAYED = Object.values(RULES).filter(
  ({ type }) => !/^(alone|interruption|carried|offline|restoration)\./.test(type),
);

const WRITTEN = 'reason cause source decidedBy certifiedBy reference noticeBy lastVehicle';
export const TEXTS = Object.fromEntries(WRITTEN.split(' ').map((field) => [field, 'Test']));

/** Either side of each gate and intermediate block signal. */
const placeIn = ({ from, to }, { pick }) =>
  Math.round(from.km + (to.km - from.km) * pick([0.2, 0.45, 0.7, 0.9]));

/** The last train that a change of working must name. */
export function lastTrainFor({ state, beside }, method) {
  const { lines, working, lastArrival } = state.working.tsl ? asWorked({ state, beside }) : state;
  const tslLine = lines.find(({ line }) => method === 'right-line' && line === working.tsl?.line);
  return (tslLine ?? { lastArrival }).lastArrival?.train;
}

/** Fills in what an act needs, and keeps what `preview` says of it. */
function moveFor({ section, chance }, post, intent) {
  const { state, beside } = section;
  const staff = dutyAt(state, post)?.staff;
  const action = preview(state, post, intent, { staff, beside });
  const gate = state.gates.find(({ id }) => `gate:${id}` === post);
  const known = {
    ...TEXTS,
    findings: ['Test'],
    trains: (gate?.holds ?? state.trains).map(({ train }) => train),
    lastTrain: lastTrainFor(section, intent.method),
    lastPns: action.lastPnsOf?.map(({ seq }) => pnAt(state, seq)),
    readBack: pnAt(
      state,
      state.messages.find(({ id }) => id === intent.re)?.seq ??
        state.trains.find(({ run }) => run === intent.run)?.grantSeq,
    ),
  };
  const needed = Object.fromEntries(action.needs.map((field) => [field, known[field]]));
  if (intent.method === 'tsl' && chance.odds(0.3)) needed.speedKmph = chance.pick([10, 40]);
  const checks = intent.irregular && chance.odds(0.7) ? ['complete'] : action.checks;
  return { post, action, fields: { ...intent, ...needed, checks, staff } };
}

const awaitsGates = ({ refusal }) => refusal?.code === 'GATE_NOT_CLOSED';

/** Advises a gate that holds a move up, as its SM would. */
function adviceFor(player, { post, action }) {
  const { layout } = player.section.state;
  const { train, gates, direction } = action.refusal.params;
  const gate = player.chance.pick(gates);
  const master = `sm:${layout.gates.find(({ id }) => id === gate).station}`;
  const open = player.section.state.trains.find((each) => each.train === train);
  const outwards = post === `sm:${layout.from.code}` ? 'up' : 'down';
  const advice = { gate, train, direction: direction ?? open?.direction ?? outwards };
  return moveFor(player, master, { type: 'gate.advise', ...advice });
}

/** All that the rules offer each post, not yet judged: judging it all would take most of a run's time. */
export function offersIn(player) {
  const { state, beside } = player.section;
  const rulebook = rulebookOf(state.layout);
  const rules = PLAYED.filter((rule) => !unfit({ state }, rule));
  const offers = [];
  for (const post of membersOf(state.layout)) {
    const turn = { state, post, rulebook, beside };
    for (const { type, from, offers: subjects, due } of rules) {
      for (const command of from.includes(roleOf(post)) ? subjects(turn) : []) {
        const weight = player.weightOf({ type, command, due: due?.(turn, command) }, state);
        offers.push({ player, post, type, command, weight });
      }
    }
  }
  return offers;
}

/** An act that waits only for gates counts too. */
const isWorthTrying = (action) => action.possible || awaitsGates(action);

/** Draws until it finds an offer worth trying. Now and then it sees that `actions` lists it too. */
function draw(chance, offers) {
  for (;;) {
    const offer = chance.weighted(offers);
    const { player, post, type, command } = offer;
    const { state, beside } = player.section;
    const action = preview(state, post, { type, ...command }, { beside });
    if (!isWorthTrying(action)) {
      offer.weight = 0;
      continue;
    }
    if (chance.odds(0.03)) expect(actions(state, post, { beside })).toContainEqual(action);
    return { player, post, action };
  }
}

function offeredMove({ player, post, action }) {
  const { section, chance, numberFor } = player;
  const typed = {
    train: () => numberFor(post, action.type),
    km: () => placeIn(section.state.layout, chance),
    vehicle: () => chance.pick(VEHICLES),
    irregular: () => 'Test',
  };
  const intent = { ...action.command };
  for (const field of action.needs) if (field in typed) intent[field] = typed[field]();
  const move = moveFor(player, post, intent);
  return awaitsGates(move.action) && chance.odds(0.9) ? adviceFor(player, move) : move;
}

/** An offered command with one thing wrong, or from any post. */
function slip({ section, chance: { pick }, numberFor }, { post, fields }) {
  const wrong = pick([
    { readBack: 1 },
    { checks: [] },
    { checks: ['complete'] },
    { train: numberFor(post), run: undefined },
    {},
  ]);
  const isOwnPost = Object.keys(wrong).length > 0;
  const by = isOwnPost ? post : pick(membersOf(section.state.layout));
  return { post: by, fields: { ...fields, ...wrong, staff: isOwnPost ? fields.staff : undefined } };
}

const HASTY =
  /^(line-clear\.(ask|grant)|authority|ibs\.(fol|gra|aut)|relief|train\.(dep|push|res))/;
const WILD = /^(?!danger\.raise|line\.block|signal\.(def|dis|pas)|axle-counter\.failed)/;

/** A command of one of these types, tried whatever `actions` says of it. */
function blindMove({ section, chance, numberFor }, types, posts) {
  const { layout, lines } = section.state;
  const { pick, odds } = chance;
  const maybe = (value) => (odds(0.5) ? value : undefined);
  const post = pick(posts);
  const fields = {
    ...TEXTS,
    type: pick(PLAYED.map(({ type }) => type).filter((type) => types.test(type))),
    // The latest entry is often this post's own, and the cause of what holds a line.
    entry: Math.max(1, section.state.seq),
    correction: 'Test',
    train: numberFor(post),
    gate: pick([...layout.gates.map(({ id }) => id), 'G9']),
    signal: pick([...(layout.signals ?? []).map(({ id }) => id), 'S9']),
    direction: pick(['up', 'down']),
    line: maybe(pick(lines).line),
    km: placeIn(layout, chance),
    clearsTo: pick([layout.from, layout.to]).code,
    vehicle: pick(VEHICLES),
    method: pick(METHODS),
    lastTrain: maybe(numberFor(post)),
    pn: maybe(pick([11, 12])),
    staff: ['sm:X', 'sm:Y'].includes(post) && odds(0.1) ? 'relief' : undefined,
    ...(odds(0.5) && { readBack: 11 }),
    ...(odds(0.2) && { checks: [] }),
  };
  return { post, fields };
}

/**
 * A player has a `section`, `chance`, a `weightOf` for each offer, and a `numberFor` each train that
 * must be typed. A move has an `action` if the engine was asked about it first.
 */
export function nextMove(chance, offers) {
  const drawn = draw(chance, offers);
  const { player } = drawn;
  const { section } = player;
  const members = membersOf(section.state.layout);
  const roll = chance.next();
  if (roll < 0.07) return { section, ...blindMove(player, WILD, members) };
  if (roll < 0.14) return { section, ...blindMove(player, HASTY, members.slice(0, 2)) };
  const move = offeredMove(drawn);
  return { section, ...(roll < 0.2 ? slip(player, move) : move) };
}
