import { describe, expect, test } from 'vitest';
import { decideNetworkChange, strandedBy, type Layout } from '../../protocol/index.js';
import { G2, given, X, Y, type Section } from '../support/section.js';
import {
  authorityOf,
  block,
  bring,
  change,
  DOWN,
  hold,
  outcome,
  PAPER,
  raiseDanger,
  rightLineWorking,
  UP,
} from './scenarios.js';

const OCCASION = { id: 'network-1', at: '2026-01-01T05:00:00.000Z' };
const amended = ({ state }: Section, changes: Partial<Layout>): Layout => ({
  ...state.layout,
  ...changes,
});

const withoutGate = (section: Section, gate: string) =>
  amended(section, { gates: section.state.layout.gates.filter(({ id }) => id !== gate) });

const adopt = (section: Section, layout: Layout) =>
  section.enter(decideNetworkChange(section.state, layout, OCCASION));

describe('what a change of network would strand', () => {
  test('nothing, in a section at rest', () => {
    const section = given('X-Y');
    bring(section, UP, 'arrived');
    expect(strandedBy(section.state)).toEqual([]);
    expect(strandedBy(section.state, amended(section, { lines: 'single' }))).toEqual([]);
  });

  test.each<[string, (section: Section) => void]>([
    ['open train 12702', (section) => section.ok(Y, 'line-clear.ask', { train: DOWN })],
    ['a block on the up line at km 15', (section) => block(section, 'up')],
    ['a hold at gate G1', (section) => hold(section, 'G1', UP)],
    ['a waiting message', (section) => section.ok(X, 'working.propose', PAPER)],
    ['a danger', raiseDanger],
    ['an abnormal working', (section) => change(section, PAPER)],
  ])('%s, if the section goes or its track changes', (stranded, event) => {
    const section = given('X-Y');
    event(section);
    const { state } = section;
    const to = { ...state.layout.to, code: 'V' };
    expect(strandedBy(state)).toEqual([stranded]);
    expect(strandedBy(state, amended(section, { lines: 'single' }))).toEqual([stranded]);
    expect(strandedBy(state, amended(section, { system: 'automatic' }))).toEqual([stranded]);
    expect(strandedBy(state, amended(section, { to }))).toEqual([stranded]);
    expect(strandedBy(state, amended(section, { runningMinutes: 14 }))).toEqual([]);
  });

  test.each<[string, (section: Section) => void]>([
    ['a hold', (section) => hold(section, 'G1', UP)],
    ['a message', (section) => section.ok(X, 'gate.inform', { gate: 'G1' })],
  ])('%s at a gate that goes, or passes to the other station', (_, event) => {
    const section = given('X-Y');
    event(section);
    const gates = section.state.layout.gates.map((gate) => ({ ...gate, station: 'Y' }));
    const stranded = ['a hold or a message at gate:G1'];
    expect(strandedBy(section.state, withoutGate(section, 'G1'))).toEqual(stranded);
    expect(strandedBy(section.state, amended(section, { gates }))).toEqual(stranded);
    expect(strandedBy(section.state, withoutGate(section, 'G2'))).toEqual([]);
  });
});

describe('a changed network', () => {
  test('is no entry if the section is as it was', () => {
    const { state } = given('X-Y');
    expect(decideNetworkChange(state, structuredClone(state.layout), OCCASION)).toBeUndefined();
  });

  test('is entered by the system with the new layout, and open trains carry on', () => {
    const section = given('X-Y');
    bring(section, UP, 'departed');
    const layout = amended(section, { runningMinutes: 14 });
    adopt(section, layout);
    expect(section.last).toMatchObject({ type: 'network.changed', by: { post: 'system' }, layout });
    expect(section.state.layout).toEqual(layout);
    expect(outcome(section.send(Y, 'train.arrive', { train: UP }))).toBe('accepted');
  });

  test('ends the duty at a gate that goes, and demands it no more', () => {
    const section = given('X-Y');
    adopt(section, withoutGate(section, 'G1'));
    expect(section.state.duty.map(({ post }) => post)).toEqual([X, Y, G2]);
    expect(outcome(section.send(X, 'line-clear.ask', { train: UP }))).toBe('accepted');
  });

  test.each([
    ['held', () => given('X-Y'), 'GATE_NOT_CLOSED'],
    ['informed of TSL', () => rightLineWorking('X-Y'), 'GATE_NOT_INFORMED'],
  ])('demands that a new gate be %s, even for a train that has Line Clear', (_, working, code) => {
    const section = working();
    bring(section, DOWN, 'authorised');
    const added = { id: 'G9', km: 19, station: 'Y', interlocked: false };
    adopt(section, amended(section, { gates: [...section.state.layout.gates, added] }));
    expect(section.send(Y, 'train.depart', { train: DOWN })).toMatchObject({
      code,
      missing: ['G9'],
    });
  });

  test('works a doubled line as two lines', () => {
    const section = given('W-X');
    adopt(section, amended(section, { lines: 'double' }));
    expect([UP, DOWN].map((train) => authorityOf(section, train).line)).toEqual(['up', 'down']);
  });
});
