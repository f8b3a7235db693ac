import { expect, test } from 'vitest';
import { endedIn, movements, withOpen } from '../../consoles/board/history.js';
import {
  byTelephone,
  onDoubleLine,
  onSingleLine,
  tslByTelephone,
} from '../rules/alone-scenarios.js';
import { alone, restore } from '../support/log.js';
import { given, W, X, Y } from '../support/section.js';

const chartOf = ({ entries, state, nowMs }) =>
  withOpen(endedIn(movements(() => nowMs).keep(entries)), state);

const drawn = (register) =>
  chartOf(register).runs.map(({ train, direction, wrongLine, endedMs, hasReturned }) =>
    [train, direction, wrongLine && 'wrong-line', hasReturned && 'back', !endedMs && 'dashed']
      .filter(Boolean)
      .join(' '),
  );

test('each run that was made without the server is drawn once', () => {
  expect(drawn(byTelephone().register)).toEqual(['12727 up', '17406 down']);
  expect(drawn(tslByTelephone().register)).toEqual(['12727 up wrong-line']);
  expect(drawn(onDoubleLine().register)).toEqual(['12727 up', '12729 up']);
  expect(drawn(onSingleLine().register).sort()).toEqual([
    '12727 up',
    '12729 up',
    '17406 down',
    'LE1 down',
    'LE1 up',
    'LE2 down back',
  ]);
});

test("a run has its own two ends' times, and not those of the upload or of what was heard", () => {
  const { register, logs } = byTelephone();
  const timeIn = (log, type) =>
    Date.parse(log.entries.find((entry) => entry.type === type).data.occurredAt);
  expect(chartOf(register).runs[0]).toMatchObject({
    leftMs: timeIn(logs[0], 'train.depart'),
    endedMs: timeIn(logs[1], 'train.arrive'),
  });
});

test('a run is dashed until its arrival is known, and a row that is struck out is not drawn', () => {
  const register = given('X-Y');
  const log = alone(register, X, 'none');
  for (const train of ['101', '103']) {
    log.wait(30).own('interruption.authorise', { train });
    log.own('train.depart', { train });
  }
  log.close();
  expect(drawn(register)).toEqual(['101 up dashed', '103 up dashed']);
  register.ok(Y, 'offline.enter', { train: '103', event: 'arrived' });
  expect(drawn(register)).toEqual(['103 up', '101 up dashed']);
  register.ok(Y, 'offline.strike', { row: 3, reason: 'Mistyped' });
  register.ok(X, 'offline.strike', { row: 2, reason: 'It never left' });
  expect(drawn(register)).toEqual(['101 up dashed']);
  register.ok(Y, 'offline.enter', { train: '101', event: 'arrived' });
  restore(register, X, Y);
  expect(drawn(register)).toEqual(['101 up']);
});

test('a train that the register still has open ends where a log has it arrive', () => {
  const register = given('W-X');
  register.ok(W, 'line-clear.ask', { train: '101' });
  register.ok(X, 'line-clear.grant', { train: '101' });
  for (const type of ['line-clear.confirm', 'train.depart']) register.ok(W, type, { train: '101' });
  const log = alone(register, X).wait(10);
  log.own('train.arrive', { train: '101' });
  log.upload();
  expect(register.state.trains).toHaveLength(1);
  expect(drawn(register)).toEqual(['101 up']);
});

test('a line that was blocked without the server is hatched from then', () => {
  const register = given('X-Y');
  const log = alone(register, X);
  log.own('line.block', { line: 'up', km: 14, cause: 'Rail fracture' });
  const fromMs = Date.parse(log.last.at);
  log.wait(60).close();
  expect(chartOf(register).blockages).toEqual([{ line: 'up', km: 14, toKm: null, fromMs }]);
});
