import { describe, expect, test } from 'vitest';
import { given, W, X, Y, Z } from '../support/section.js';
import {
  block,
  bring,
  checksWanted,
  clearDanger,
  comeBack,
  DOWN,
  DOWN_2,
  openTrains,
  outcome,
  raiseDanger,
  REASON,
  rightLineWorking,
  SYSTEMS,
  UP,
  UP_2,
  UP_3,
  wrongLineWorking,
} from './scenarios.js';

describe('SR 14.10: arrival', () => {
  test('needs the whole train seen, and gives a PN', () => {
    const section = given('W-X');
    bring(section, UP, 'departed');
    expect(checksWanted(section, X, 'train.arrive', { train: UP })).toEqual(['complete']);
    expect(section.ok(X, 'train.arrive', { train: UP, pn: 345 }).pn).toBe(345);
    expect(openTrains(section)).toEqual([]);
  });

  test('frees the line of that train alone', () => {
    const section = given('X-Y');
    bring(section, DOWN, 'departed');
    bring(section, UP, 'arrived');
    expect(outcome(section.send(Y, 'line-clear.ask', { train: DOWN_2 }))).toBe('LINE_OCCUPIED');
    expect(outcome(bring(section, UP_2, 'asked'))).toBe('accepted');
  });

  test('may be reported late, but not ahead of time', () => {
    const section = given('W-X');
    bring(section, UP, 'departed');
    section.nowMs = Date.parse('2026-01-01T04:49:59Z');
    const report = (occurredAt: string) =>
      outcome(section.send(X, 'train.arrive', { train: UP, occurredAt }));
    expect(report('2026-01-01T04:55:00Z')).toBe('INVALID');
    expect(report('2026-01-01T10:12:00+05:30')).toBe('accepted');
    expect(section.last.data.occurredAt).toBe('2026-01-01T04:42:00.000Z');
    expect(section.last.text).toBe(
      'Up train 12701 on the single line arrived complete at 10:12 (entered 10:21).',
    );
  });
});

describe.each(SYSTEMS)('SR 5.10.1: admission under $rule', ({ id, low, high }) => {
  test('a wrong-line train arrives only after its T/510, at 15 km/h', () => {
    const section = wrongLineWorking(id);
    bring(section, UP, 'departed');
    expect(outcome(section.send(high, 'train.arrive', { train: UP }))).toBe('NO_AUTHORITY');
    expect(checksWanted(section, high, 'train.admit', { train: UP })).toEqual([
      'stopped-at-signal',
      'points-locked',
      'route-gates-closed',
    ]);
    expect(bring(section, UP, 'admitted').authority).toMatchObject({
      form: 'T/510',
      serial: 1,
      speedKmph: 15,
      lineClearTicket: false,
    });
    expect(outcome(section.send(high, 'train.arrive', { train: UP }))).toBe('accepted');
  });

  test('the receiving SM admits it once, after it has left', () => {
    const section = wrongLineWorking(id);
    const admit = (post: string) => outcome(section.send(post, 'train.admit', { train: UP }));
    bring(section, UP, 'authorised');
    expect(admit(high)).toBe('OUT_OF_ORDER');
    bring(section, UP, 'departed');
    expect([low, high, high].map(admit)).toEqual(['WRONG_POST', 'accepted', 'OUT_OF_ORDER']);
  });

  test('a right-line train has no T/510', () => {
    const section = rightLineWorking(id);
    bring(section, DOWN, 'departed');
    expect(outcome(section.send(low, 'train.admit', { train: DOWN }))).toBe('OUT_OF_ORDER');
    expect(outcome(section.send(low, 'train.arrive', { train: DOWN }))).toBe('accepted');
  });

  test('neither a danger nor a block stops admission or arrival', () => {
    const section = wrongLineWorking(id);
    bring(section, UP, 'departed');
    raiseDanger(section);
    block(section, 'down');
    expect(outcome(section.send(high, 'train.admit', { train: UP }))).toBe('accepted');
    expect(outcome(section.send(high, 'train.arrive', { train: UP }))).toBe('accepted');
  });
});

describe('GR 9.01: the automatic system in normal working', () => {
  function convoy() {
    const section = given('Y-Z');
    section.ok(Y, 'train.depart', { train: UP });
    section.ok(Y, 'train.depart', { train: UP_2 });
    return section;
  }

  test('has no Line Clear to ask for', () => {
    expect(outcome(given('Y-Z').send(Y, 'line-clear.ask', { train: UP }))).toBe('WRONG_WORKING');
  });

  test('trains follow one another, and arrive in the order in which they left', () => {
    const section = convoy();
    expect(outcome(section.send(Z, 'train.arrive', { train: UP_2 }))).toBe('OUT_OF_ORDER');
    section.ok(Z, 'train.arrive', { train: UP });
    expect(openTrains(section)).toEqual([UP_2]);
    expect(outcome(section.send(Z, 'train.arrive', { train: UP_2 }))).toBe('accepted');
  });

  test('an authority opens a train, and none follows it until it has left', () => {
    const section = given('Y-Z');
    section.ok(Y, 'authority.issue', { train: UP });
    expect(outcome(section.send(Y, 'train.depart', { train: UP_2 }))).toBe('LINE_OCCUPIED');
    section.ok(Y, 'train.depart', { train: UP });
    expect(outcome(section.send(Y, 'train.depart', { train: UP_2 }))).toBe('accepted');
  });

  test('no train enters against one that is coming the wrong way', () => {
    const section = given('Y-Z');
    section.ok(Z, 'train.depart', { train: DOWN, line: 'up', irregular: 'Points misrouted it' });
    clearDanger(section);
    expect(outcome(section.send(Y, 'train.depart', { train: UP }))).toBe('LINE_OCCUPIED');
  });

  test('only the last train to leave can return', () => {
    const section = convoy();
    expect(outcome(section.send(Y, 'train.return', { train: UP, ...REASON }))).toBe(
      'LINE_OCCUPIED',
    );
    comeBack(section, UP_2);
    comeBack(section, UP);
    expect(openTrains(section)).toEqual([]);
  });

  test('none follows a train whose return is waiting', () => {
    const section = convoy();
    section.ok(Y, 'train.return', { train: UP_2, ...REASON });
    expect(outcome(section.send(Y, 'train.depart', { train: UP_3 }))).toBe('LINE_OCCUPIED');
    section.ok(Z, 'message.accept');
    expect(outcome(section.send(Y, 'train.depart', { train: UP_3 }))).toBe('accepted');
  });

  test('a return is not accepted if a train has since run in behind', () => {
    const section = convoy();
    section.ok(Y, 'train.return', { train: UP_2, ...REASON });
    section.ok(Y, 'train.depart', { train: UP_3, line: 'up', irregular: 'Passed the starter' });
    expect(outcome(section.send(Z, 'message.accept'))).toBe('LINE_OCCUPIED');
  });
});

describe('SR 14.10: return', () => {
  test('its sender sees the whole train, which holds the line until the other SM accepts', () => {
    const section = given('W-X');
    bring(section, UP, 'departed');
    expect(checksWanted(section, W, 'train.return', { train: UP, ...REASON })).toEqual([
      'complete',
    ]);
    section.ok(W, 'train.return', { train: UP, ...REASON });
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('LINE_OCCUPIED');
    section.ok(X, 'message.accept', { checks: [] });
    expect(outcome(section.send(X, 'line-clear.ask', { train: DOWN }))).toBe('accepted');
  });
});
