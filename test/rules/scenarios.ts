/** Lawful steps that bring a section to the point at which a test begins. */
import { expect } from 'vitest';
import { isNormal, pnAt } from '../../protocol/index.js';
import type { Acceptance, Direction, Line, Post, Receipt } from '../../protocol/index.js';
import { CONTROL, given, INSPECTOR, type Section } from '../support/section.js';

export type Fields = Record<string, unknown>;

/** In these tests, odd numbers run up and even numbers run down. */
export const [UP, UP_2, UP_3] = ['12701', '12703', '12705'];
export const [DOWN, DOWN_2] = ['12702', '12704'];

const directionOf = (train: string): Direction => (Number(train) % 2 === 1 ? 'up' : 'down');

export const REASON = { reason: 'Told so by the guard' };
export const CERTIFICATE = { certifiedBy: 'JE (P.Way)', reference: 'Memo 8' };
export const PAPER = { method: 'paper', cause: 'Bell code not heard' };
export const TSL = { method: 'tsl', line: 'down', cause: 'Derailed wagon', source: 'Patrol memo' };

/** The km at which `block` blocks each section. */
export const BLOCK_KM: Record<string, number> = { 'W-X': 4, 'X-Y': 15, 'Y-Z': 24 };

/** `accepted`, or the refusal's code. Any refusal by a rule must cite it and say what to do. */
export function outcome(receipt: Receipt): string {
  if (receipt.ok) return 'accepted';
  expect(receipt.message).toMatch(/^\S.+ .+\.$/);
  expect(receipt.message).not.toMatch(/undefined|null|NaN|\[object/);
  if (receipt.code !== 'INVALID') expect(receipt.rule).toMatch(/^(LR|GR|SR|Appendix) \S/);
  return receipt.code;
}

/** The checks that a command is refused for when it carries none. */
export function checksWanted(section: Section, post: Post, type: string, fields: Fields = {}) {
  const receipt = section.send(post, type, { ...fields, checks: [] });
  expect(outcome(receipt)).toBe('CHECK_MISSING');
  return receipt.missing;
}

export const openTrains = ({ state }: Section): string[] => state.trains.map(({ train }) => train);
export const waiting = ({ state }: Section): string[] => state.messages.map(({ type }) => type);

export const heldAt = ({ state }: Section, gate: string): string[] =>
  state.gates.find(({ id }) => id === gate).holds.map(({ train }) => train);

/** The despatching SM, then the receiving SM. */
export function ends({ state: { layout } }: Section, direction: Direction = 'up'): [Post, Post] {
  const [from, to] = [`sm:${layout.from.code}`, `sm:${layout.to.code}`];
  return direction === 'up' ? [from, to] : [to, from];
}

export function hold(section: Section, gate: string, train: string, direction?: Direction) {
  const { station } = section.state.layout.gates.find(({ id }) => id === gate);
  const advice = { gate, train, direction: direction ?? directionOf(train) };
  section.agree(`sm:${station}`, 'gate.advise', advice);
}

export function holdEveryGate(section: Section, train: string) {
  for (const { id } of section.state.layout.gates) hold(section, id, train);
}

export function informEveryGate(section: Section) {
  for (const { id, station } of section.state.layout.gates) {
    section.agree(`sm:${station}`, 'gate.inform', { gate: id });
  }
}

/** An enquiry's fields, with the PNs that prove the SM's identity. */
export function enquiry({ state }: Section, train: string): Fields {
  const { tsl, failure } = state.working;
  const line = tsl?.line ?? (state.layout.lines === 'single' ? 'single' : directionOf(train));
  const { lineClears } = state.lines.find((each) => each.line === line);
  const quoted = lineClears.slice(
    0,
    failure?.method === 'paper' && failure.lines.includes(line) ? 3 : 1,
  );
  return { train, lastPns: quoted.map(({ seq }) => pnAt(state, seq)) };
}

const STEPS = ['asked', 'granted', 'confirmed', 'authorised', 'departed', 'admitted', 'arrived'];

/**
 * Takes a train on from where it is to a step, and returns the last receipt. A train that is not
 * yet open first has every gate held for it.
 */
export function bring(section: Section, train: string, step: string): Acceptance {
  const [from, to] = ends(section, directionOf(train));
  const open = () => section.state.trains.find((each) => each.train === train);
  const onSignals = section.state.layout.system === 'automatic' && isNormal(section.state);
  const acts = [
    () => !onSignals && section.ok(from, 'line-clear.ask', enquiry(section, train)),
    () => !onSignals && section.ok(to, 'line-clear.grant', { train }),
    () => !onSignals && section.ok(from, 'line-clear.confirm', { train }),
    () => section.ok(from, 'authority.issue', { train }),
    () => section.ok(from, 'train.depart', { train }),
    () => open().wrongLine && section.ok(to, 'train.admit', { train }),
    () => section.ok(to, 'train.arrive', { train }),
  ];
  if (!open()) holdEveryGate(section, train);
  const due = acts.slice(STEPS.indexOf(open()?.step) + 1, STEPS.indexOf(step) + 1);
  const receipt = due.map((act) => act()).at(-1);
  if (!receipt) throw new Error(`Train ${train} cannot be brought to ${step}.`);
  return receipt;
}

export const authorityOf = (section: Section, train: string) =>
  bring(section, train, 'authorised').authority;

export const cancel = (section: Section, train: string) =>
  section.agree(ends(section, directionOf(train))[0], 'line-clear.cancel', { train, ...REASON });

export const comeBack = (section: Section, train: string) =>
  section.agree(ends(section, directionOf(train))[0], 'train.return', { train, ...REASON });

export const block = (section: Section, line: Line, km = BLOCK_KM[section.state.layout.id]) =>
  section.ok(CONTROL, 'line.block', { line, km, cause: 'Derailed wagon' });

export const reopen = (section: Section, line: Line, km = BLOCK_KM[section.state.layout.id]) =>
  section.agree(ends(section)[0], 'line.reopen', { line, km, ...CERTIFICATE });

export const sanction = (section: Section, method: string, line?: Line) =>
  section.ok(CONTROL, 'working.sanction', { method, line, decidedBy: 'DOM' });

export const raiseDanger = (section: Section) =>
  section.ok(CONTROL, 'danger.raise', { reason: 'Cattle on the track' });

export const clearDanger = (section: Section) => section.agree(ends(section)[0], 'danger.clear');

/** Proposed by the SM at the up end, who receives wrong-line trains when TSL is on the down line. */
export const change = (section: Section, proposal: Fields) =>
  section.agree(ends(section)[1], 'working.propose', proposal);

export function onPaper(id: string, line?: Line): Section {
  const section = given(id);
  change(section, { ...PAPER, line });
  return section;
}

/** Blocks the up line, and sanctions TSL on the down line. */
export function readyForTsl(section: Section): Section {
  block(section, 'up');
  sanction(section, 'tsl', 'down');
  return section;
}

/** TSL on the down line, with the gates informed. Down trains are right-line trains. */
export function rightLineWorking(id: string, proposal: Fields = {}): Section {
  const section = readyForTsl(given(id));
  change(section, { ...TSL, ...proposal });
  informEveryGate(section);
  return section;
}

export function turn(section: Section, method: string, lastTrain?: string): Section {
  change(section, { method, lastTrain });
  informEveryGate(section);
  return section;
}

/** The same, turned for up trains. */
export const wrongLineWorking = (id: string, proposal: Fields = {}): Section =>
  turn(rightLineWorking(id, proposal), 'wrong-line');

/** The two systems in which a double line can be worked as single. `low` despatches up trains. */
export const SYSTEMS = [
  { rule: 'SR 6.02.1', id: 'X-Y', low: 'sm:X', high: 'sm:Y', form: 'T/D 602', gate: 'G2' },
  { rule: 'SR 9.12.3', id: 'Y-Z', low: 'sm:Y', high: 'sm:Z', form: 'T/E 912', gate: 'G3' },
];

/** The inspector signs the oldest report that is due. */
export function signReport(section) {
  const [{ seq }] = section.state.episodes.unreported;
  return section.ok(INSPECTOR, 'report.sign', { episode: seq, findings: ['Worked rightly'] });
}
