/** Takes a copy of a section, or of a whole stretch, back to normal working by lawful steps. */
import { expect } from 'vitest';
import { isStretch } from '../../protocol/network/layout.js';
import { preview, standingIn } from '../../protocol/index.js';
import { changeDue, stretchOf } from '../../protocol/procedures/stretch/view.js';
import { CONTROL } from '../support/section.js';
import { sha256 } from './chance.js';
import { Copy } from './copy.js';
import { lastTrainFor } from './moves.js';

function settle(copy) {
  copy.handOver();
  for (const { id: re, from } of copy.state.messages) copy.does(from, 'message.decline', { re });
  for (const { train, signal } of copy.state.equipment.overruns) {
    copy.does(copy.masterOf(signal), 'train.set-back', { train });
  }
  for (const { train, run, direction, departure } of copy.state.trains) {
    if (!departure) copy.does(copy.ends(direction)[0], 'line-clear.cancel', { train, run });
  }
  const trains = copy.state.trains.map(({ train }) => train);
  if (copy.state.danger) copy.does(copy.ends()[0], 'danger.clear', { trains });
}

/** Forwards if it can, and otherwise back, unless it was to come back anyway. */
function bringOut(copy, { train, run, direction, ibs, wrongLine, backing, mission }) {
  const [rear, ahead] = copy.ends(direction);
  const named = { train, run };
  const arrives = () => {
    if (ibs === 'short') copy.tries(ahead, 'ibs.grant', named);
    if (wrongLine) copy.tries(ahead, 'train.admit', named);
    return copy.tries(ahead, 'train.arrive', named);
  };
  const returns = () => {
    if (backing || mission) copy.tries(rear, 'train.pilot-in', named);
    return copy.tries(rear, 'train.return', named);
  };
  return backing || `sm:${mission?.clearsTo}` === rear
    ? returns() || arrives()
    : arrives() || returns();
}

/** Sends an engine for a part that was left behind, from one end and then the other. */
function relieve(copy, round) {
  const { line } = copy.state.trains[0];
  const direction = round % 2 === 0 ? 'up' : 'down';
  const [from] = copy.ends(direction);
  const train = `LE/${round}`;
  if (!copy.tries(from, 'relief.propose', { train, line, clearsTo: from.slice(3) })) return;
  copy.holdGates(train, direction);
  copy.does(from, 'authority.issue', { train });
  copy.does(from, 'train.depart', { train });
}

function clearLines(copy) {
  for (let round = 0; copy.state.trains.length > 0;) {
    if (copy.state.trains.toReversed().some((train) => bringOut(copy, train))) continue;
    if (round > 20)
      throw new Error(`Dead end: ${copy.state.trains.map(({ train }) => train)} cannot come out.`);
    relieve(copy, round++);
  }
  for (const { id: gate, holds } of copy.state.gates) {
    for (const { train } of holds) copy.does(copy.masterOf(gate), 'gate.release', { gate, train });
    copy.does(`gate:${gate}`, 'gate.open');
  }
  for (const { line, km } of copy.state.blocks)
    copy.does(copy.ends()[0], 'line.reopen', { line, km });
}

function repair(copy) {
  const [near] = copy.ends();
  const { disconnections, defects, axleCounters } = copy.state.equipment;
  for (const { station, signal } of disconnections) {
    if (!signal) copy.tries(near, 'working.propose', { method: 'paper' });
    copy.does(`sm:${station}`, signal ? 'signal.reconnect' : 'instrument.reconnect', { signal });
  }
  for (const { signal } of defects) copy.does(copy.masterOf(signal), 'signal.restore', { signal });
  for (const line of axleCounters) copy.does(near, 'axle-counter.reset', { line });
}

function proposal(copy, post, intent) {
  const { needs } = preview(copy.state, post, { type: 'working.propose', ...intent }, copy);
  return {
    ...intent,
    lastTrain: needs.includes('lastTrain') ? lastTrainFor(copy, intent.method) : undefined,
  };
}

function resumeNormal(copy) {
  const [near] = copy.ends();
  while (copy.state.working.tsl || copy.state.working.failure) {
    copy.does(CONTROL, 'working.sanction', { method: 'normal' });
    copy.does(near, 'working.propose', proposal(copy, near, { method: 'normal' }));
  }
}

function prove(copy) {
  expect(copy.prove().form).toMatch(/^T\/(A )?409$/);
}

/** A state without its stamps, serials and Private Numbers, which differ at every step. */
function shapeOf({ layout, working, trains, gates, blocks, equipment, ...state }) {
  const { tsl, failure, sanctions } = working;
  return JSON.stringify([
    [layout.id, layout.lines, layout.system, layout.rulebook],
    [tsl?.line, tsl?.phase, failure, sanctions, state.danger !== null],
    state.lines.map(({ lastArrival }) => lastArrival?.seq > working.leftNormalSeq),
    state.messages.map(({ id }) => id),
    state.duty.map(({ staff }) => staff),
    blocks.map(({ line, km }) => [line, km]),
    Object.values(equipment).map((list) => list.map((each) => each.signal ?? each.station ?? each)),
    trains,
    gates,
    state.calls,
  ]);
}

const SHAPES_WALKED = new Set();

/** It stops at a state from which an earlier walk has already gone the rest of the way. */
function walk(copies, stages) {
  const passed = [];
  for (const [index, stage] of stages.entries()) {
    const shape = sha256(`${index} ${copies.map(({ state }) => shapeOf(state)).join()}`);
    if (SHAPES_WALKED.has(shape)) break;
    passed.push(shape);
    stage();
  }
  for (const shape of passed) SHAPES_WALKED.add(shape);
}

export function findWayBack(section) {
  const copy = new Copy(section);
  const stages = [settle, clearLines, repair, resumeNormal, prove];
  walk(
    [copy],
    stages.map((stage) => () => stage(copy)),
  );
}

/** Stables each train that stands, and makes each change that the stretch's ends have agreed. */
function followStretch(sections) {
  const takesStep = (copy) => {
    const view = stretchOf(copy);
    for (const { train, master, direction } of standingIn(view)) {
      if (copy.ends(direction)[0] === master) copy.tries(master, 'train.stable', { train });
    }
    const due = changeDue(view, copy.state);
    const intent = due && { method: due.method, line: due.line ?? undefined };
    const proposes = (post) => copy.tries(post, 'working.propose', proposal(copy, post, intent));
    return due && copy.ends().some(proposes);
  };
  while (sections.filter(takesStep).length > 0);
}

export function findWayBackInStretch(registers) {
  const kin = {};
  const nowMs = Math.max(...Object.values(registers).map((each) => each.nowMs));
  for (const [id, each] of Object.entries(registers))
    kin[id] = Object.assign(new Copy({ ...each, nowMs }), { kin });
  const whole = Object.values(kin).find(({ state }) => isStretch(state.layout));
  const sections = whole.state.layout.stretch.sections.map((id) => kin[id]);
  const inEach = (stage) => () => sections.forEach((copy) => stage(copy));
  walk(
    [whole, ...sections],
    [
      () => [whole, ...sections].forEach(settle),
      inEach(clearLines),
      inEach(repair),
      () => followStretch(sections),
      () => resumeNormal(whole),
      () => followStretch(sections),
      inEach(resumeNormal),
      inEach(prove),
    ],
  );
}
