/** The consoles' reckoning, without a browser. */
import { describe, expect, test } from 'vitest';
import { read } from '../../consoles/actions/read.js';
import { endedIn, withOpen } from '../../consoles/board/history.js';
import { routesOf } from '../../consoles/board/routes.js';
import { pathOf } from '../../consoles/desk/path.js';
import { stepsOf } from '../../consoles/desk/steps.js';
import { scaleOf } from '../../consoles/section/scale.js';
import { named } from '../../consoles/section/words.js';
import { alarmsOf, soundOf } from '../../consoles/shell/attention.js';
import { alertsOf, rulebookOf } from '../../protocol/index.js';
import {
  block,
  bring,
  comeBack,
  raiseDanger,
  reopen,
  sanction,
  TSL,
  UP,
  UP_2,
  UP_3,
} from '../rules/scenarios.js';
import { CONTROL, G1, G2, given, W, X, Y } from '../support/section.js';

describe('what is typed', () => {
  // 00:10:30 on the 2nd, in India.
  const moment = { nowMs: Date.parse('2026-03-01T18:40:30Z'), timeZone: 'Asia/Kolkata' };

  test.each([
    ['train', ' ०२७२८ ', { value: '02728' }],
    ['train', 'bcn/౧', { value: 'BCN/1' }],
    ['text', ' km १४ ', { value: 'km १४' }],
    ['text', '   ', { fault: 'fault.empty' }],
    ['text', 'x'.repeat(501), { fault: 'fault.long' }],
    ['km', '౪౨.౬', { value: 42.6 }],
    ['km', '42,6', { value: 42.6 }],
    ['km', '1,204', { fault: 'fault.km' }],
    ['km', '42/6', { fault: 'fault.km' }],
    ['speed', '0', { fault: 'fault.speed' }],
    ['pn', '1000', { fault: 'fault.pn' }],
    ['heardPn', '4 7', { fault: 'fault.figures' }],
    ['time', '0005', { value: '2026-03-01T18:35:00.000Z' }],
    ['time', '२३:५८', { value: '2026-03-01T18:28:00.000Z' }],
    ['time', '00:11', { value: '2026-03-01T18:40:30.000Z' }],
    ['time', '00:20', { fault: 'fault.future' }],
    ['time', '24:00', { fault: 'fault.time' }],
  ])('as a %s, "%s"', (kind, typed, reading) => {
    expect(read(kind, typed, moment)).toEqual(reading);
  });
});

test('a command or field that has no words yet is shown by its own name', () => {
  expect([named('act', 'caution.impose'), named('field', 'fromKm')]).toEqual([
    'Caution impose',
    'From km',
  ]);
});

test('one step tells all of a station’s gates, and an answer comes before it', () => {
  const due = (type, fields) => ({
    type,
    command: { type, ...fields },
    due: true,
    possible: true,
    needs: [],
  });
  const steps = stepsOf([
    due('caution.impose'),
    due('gate.inform', { gate: 'A' }),
    due('gate.inform', { gate: 'B' }),
    { ...due('train.depart'), possible: false },
    due('message.accept', { re: '1' }),
  ]);
  expect(steps.map(({ acts }) => acts.map(({ type }) => type))).toEqual([
    ['message.accept'],
    ['gate.inform', 'gate.inform'],
    ['caution.impose'],
  ]);
});

test('SR 6.02.1: the path says what is done, and who is waited for', () => {
  const section = given('X-Y');
  const next = () => {
    const stage = pathOf(section.state)?.stages.find(({ isDone }) => !isDone);
    return stage && [stage.name, ...stage.awaits];
  };
  expect(next()).toBeUndefined();
  block(section, 'up');
  expect(next()).toEqual(['sanctioned', CONTROL]);
  sanction(section, 'tsl', 'down');
  const { id: re, pn } = section.ok(X, 'working.propose', TSL);
  expect(next()).toEqual(['agreed', Y]);
  section.ok(Y, 'message.accept', { re, readBack: pn });
  section.ok(Y, 'gate.inform', { gate: 'G2' });
  expect(next()).toEqual(['gates-told', X, G2]);
});

test('an obstruction keeps its side of each gate in the diagram, whichever way the km run', () => {
  const gates = [{ km: 10.1 }, { km: 10.2 }];
  const rising = scaleOf({ from: { km: 10 }, to: { km: 20 }, gates });
  expect([5, 10.1, 10.15, 10.2, 99].map((km) => rising(km).toFixed(2))).toEqual([
    '0.00',
    '0.33',
    '0.50',
    '0.67',
    '1.00',
  ]);
  const falling = scaleOf({ from: { km: 20 }, to: { km: 10 }, gates });
  expect([20, 10.2, 10].map((km) => falling(km).toFixed(2))).toEqual(['0.00', '0.33', '1.00']);
});

test('the board joins sections end to end, with a branch or a ring as a route of its own', () => {
  const views = ['C-D', 'B-E', 'A-B', 'P-Q', 'Q-P'].map((id) => {
    const [from, to] = id.split('-').map((code) => ({ code }));
    return { id, state: { layout: { from, to } } };
  });
  expect(routesOf(views).map((route) => route.map(({ id }) => id))).toEqual([
    ['C-D'],
    ['A-B', 'B-E'],
    ['P-Q', 'Q-P'],
  ]);
});

test('the chart has arrivals, returns, running trains and blockages, even one that began before it', () => {
  const section = given('W-X');
  block(section, 'single');
  const from = section.entries.length;
  reopen(section, 'single');
  bring(section, UP, 'arrived');
  bring(section, UP_2, 'departed');
  comeBack(section, UP_2);
  bring(section, UP_3, 'departed');
  block(section, 'single', 6);
  const { runs, blockages } = withOpen(endedIn(section.entries.slice(from)), section.state);
  expect(runs.map(({ train, endedMs, hasReturned }) => [train, endedMs > 0, hasReturned])).toEqual([
    [UP, true, false],
    [UP_2, true, true],
    [UP_3, false, undefined],
  ]);
  expect(blockages.map(({ km, fromMs, toMs }) => [km, fromMs > 0, toMs > 0])).toEqual([
    [4, false, true],
    [6, true, false],
  ]);
});

describe('one cause makes one alarm', () => {
  function viewAfter(section, seconds, absent) {
    const { state } = section;
    const lastMs = Date.parse(section.last.at);
    const alerts = alertsOf(state, {
      nowMs: lastMs + seconds * 1000,
      rulebook: rulebookOf(state.layout),
      absentSinceMs: (post) => (post === absent ? lastMs : undefined),
    });
    return { id: state.layout.id, state, alerts, link: { state: 'live' } };
  }
  const soundAt = (post, ...views) => soundOf(views, post, alarmsOf(views, post, []));

  test('for an SM who is missed in two sections, and does not answer', () => {
    const [first, second] = [given('W-X'), given('X-Y')];
    first.ok(W, 'line-clear.ask', { train: UP });
    const alarms = alarmsOf([viewAfter(first, 130, X), viewAfter(second, 130, X)], CONTROL, []);
    expect(alarms.map(({ raised }) => raised.map(({ alert }) => alert.kind))).toEqual([
      ['unanswered', 'not-connected', 'not-connected'],
    ]);
  });

  test('a message rings at the gate, then for the SM, then for the controller', () => {
    const section = given('X-Y');
    section.ok(X, 'gate.advise', { gate: 'G1', train: UP, direction: 'up' });
    const ringing = (seconds) =>
      [G1, X, CONTROL].filter((post) => soundAt(post, viewAfter(section, seconds)) === 'ring');
    expect([1, 61, 121].map(ringing)).toEqual([[G1], [G1, X], [G1, X, CONTROL]]);
    expect(alarmsOf([viewAfter(section, 121)], G1, [])).toEqual([]);
    raiseDanger(section);
    expect(soundAt(G2, viewAfter(section, 0))).toBe('danger');
  });
});
