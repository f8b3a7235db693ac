import { describe, expect, test } from 'vitest';
import { ALERT_DELAYS_MS, alertsOf, rulebookOf, type Watch } from '../../protocol/index.js';
import { CONTROL, G1, G2, given, W, X, Y, Z, type Section } from '../support/section.js';
import { block, bring, clearDanger, PAPER, raiseDanger, REASON, UP } from './scenarios.js';

const MINUTE_MS = 60_000;

/** The alerts some time after the last command. */
function alertsAfter(
  { state, nowMs }: Section,
  elapsedMs: number,
  absentSinceMs: Watch['absentSinceMs'] = () => undefined,
) {
  return alertsOf(state, {
    nowMs: nowMs + elapsedMs,
    rulebook: rulebookOf(state.layout),
    absentSinceMs,
  });
}

/** Each alert's kind, and the posts that it is for. */
const raised = (...when: Parameters<typeof alertsAfter>) =>
  alertsAfter(...when).map(({ kind, posts }) => [kind, [...posts].sort()]);

test('a section at rest has no alert', () => {
  const section = given('X-Y');
  bring(section, UP, 'arrived');
  expect(raised(section, 600 * MINUTE_MS)).toEqual([]);
});

test('a block alerts all who work the section if a train has left on that line, until it is in', () => {
  const section = given('X-Y');
  bring(section, UP, 'departed');
  block(section, 'down');
  expect(raised(section, 0)).toEqual([]);
  block(section, 'up');
  expect(raised(section, 0)).toEqual([['obstructed', [CONTROL, G1, G2, X, Y]]]);
  bring(section, UP, 'arrived');
  expect(raised(section, 0)).toEqual([]);
});

describe('LR 7: a danger', () => {
  test('alerts all who work the section, until it is cleared', () => {
    const section = given('X-Y');
    raiseDanger(section);
    expect(raised(section, 0)).toEqual([['danger', [CONTROL, G1, G2, X, Y]]]);
    expect(alertsAfter(section, 0)[0].text).toBe('Danger: Cattle on the track.');
    clearDanger(section);
    expect(raised(section, 0)).toEqual([]);
  });

  test('alerts afresh for a second cause', () => {
    const section = given('X-Y');
    raiseDanger(section);
    const [first] = alertsAfter(section, 0);
    section.ok(G1, 'danger.raise', { reason: 'Lorry stuck' });
    expect(alertsAfter(section, 0)).toMatchObject([{ text: 'Danger: Lorry stuck.' }]);
    expect(alertsAfter(section, 0)[0].id).not.toBe(first.id);
  });
});

describe('an overdue train', () => {
  test.each([
    ['passenger', 10],
    ['Goods', 20],
    [undefined, 10],
  ])('of kind %s is one %i minutes past the running time, until it arrives', (kind, minutes) => {
    const section = given('W-X');
    section.ok(W, 'line-clear.ask', { train: UP, kind });
    bring(section, UP, 'departed');
    const dueMs = (section.state.layout.runningMinutes + minutes) * MINUTE_MS;
    expect(raised(section, dueMs - 1)).toEqual([]);
    expect(raised(section, dueMs)).toEqual([['overdue', [CONTROL, W, X]]]);
    bring(section, UP, 'arrived');
    expect(raised(section, dueMs)).toEqual([]);
  });

  test('is timed from when it left, not from when that was entered', () => {
    const section = given('Y-Z');
    const occurredAt = new Date(section.nowMs - 18 * MINUTE_MS).toISOString();
    section.ok(Y, 'train.depart', { train: UP, occurredAt });
    expect(raised(section, 0)).toEqual([['overdue', [CONTROL, Y, Z]]]);
  });
});

describe('LR 4: silence', () => {
  const delayMs = ALERT_DELAYS_MS.unanswered;

  test('after a message climbs to the SMs and then the controller, as one alert', () => {
    const section = given('X-Y');
    section.ok(X, 'gate.inform', { gate: 'G1' });
    expect(raised(section, delayMs - 1)).toEqual([]);
    expect(raised(section, delayMs)).toEqual([['unanswered', [G1, X, Y]]]);
    expect(raised(section, 2 * delayMs)).toEqual([['unanswered', [CONTROL, G1, X, Y]]]);
    expect(alertsAfter(section, 2 * delayMs)[0].id).toBe(alertsAfter(section, delayMs)[0].id);
    section.ok(G1, 'message.accept');
    expect(raised(section, 2 * delayMs)).toEqual([]);
  });

  test.each([
    ['asked', ['The SM of X has not answered the enquiry for 12701.']],
    ['granted', ['The SM of W has not answered the Line Clear for 12701.']],
    ['confirmed', []],
  ])('over a train that is %s names whoever owes an answer', (step, texts) => {
    const section = given('W-X');
    bring(section, UP, step);
    expect(alertsAfter(section, delayMs).map(({ text }) => text)).toEqual(texts);
  });
});

describe('LR 5: the third wrong read-back', () => {
  test.each<[string, string, (section: Section) => void]>([
    [W, 'line-clear.confirm', (section) => bring(section, UP, 'granted')],
    [X, 'message.accept', (section) => section.ok(W, 'working.propose', PAPER)],
  ])(
    'by %s in %s alerts the controller, until that post reads one back rightly',
    (post, type, give) => {
      const section = given('W-X');
      give(section);
      for (let miss = 0; miss < 3; miss++) {
        expect(raised(section, 0)).toEqual([]);
        section.send(post, type, { train: UP, readBack: 1 });
      }
      expect(raised(section, 0)).toEqual([['pn-misses', [CONTROL]]]);
      section.agree(post === W ? X : W, 'working.propose', PAPER);
      expect(raised(section, 0)).toEqual([]);
    },
  );
});

describe('LR 2: someone on duty who is not connected', () => {
  test('is reported to the others in charge after a short grace, until the duty ends', () => {
    const section = given('W-X');
    const leftMs = section.nowMs;
    const absent = (post: string) => (post === W ? leftMs : undefined);
    const graceMs = ALERT_DELAYS_MS.notConnected;
    expect(raised(section, graceMs - 1, absent)).toEqual([]);
    expect(raised(section, graceMs, absent)).toEqual([['not-connected', [CONTROL, X]]]);
    section.ok(CONTROL, 'duty.leave', { post: W, ...REASON });
    expect(raised(section, graceMs, absent)).toEqual([]);
  });
});
