import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonicalJson } from '../../protocol/index.js';
import { inUtc, registerTime } from '../../protocol/wording.js';

/** RFC 8785, as plainly as it can be written. */
function plainly(value) {
  if (Array.isArray(value)) return `[${value.map(plainly)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${plainly(value[key])}`)}}`;
}

test('the quick canonical JSON is the plain one, for any JSON', () => {
  const json = fc.oneof(
    fc.jsonValue({ stringUnit: 'binary' }),
    fc.jsonValue({ stringUnit: 'binary-ascii' }),
    fc.dictionary(fc.string(), fc.integer(), { minKeys: 30, maxKeys: 40 }),
  );
  fc.assert(
    fc.property(json, (value) => canonicalJson(value) === plainly(value)),
    { seed: 1, numRuns: 2000 },
  );
  expect(canonicalJson({ b: undefined, a: '\ud800"\\\u007f' })).toBe(
    '{"a":"\\ud800\\"\\\\\u007f"}',
  );
});

test('any way of writing a time is kept in UTC, to the millisecond', () => {
  for (const time of [
    '2026-01-01T04:30:00.000Z',
    '2026-01-01T04:30:00Z',
    '2026-01-01T04:30:00.0000Z',
    '2026-01-01T10:00:00+05:30',
  ]) {
    expect(inUtc(time)).toBe('2026-01-01T04:30:00.000Z');
  }
});

test("one zone's last minute is never given for another zone, or another minute", () => {
  const asked = [
    ['04:30:00', 'Asia/Kolkata'],
    ['04:30:00', 'UTC'],
    ['04:30:01', 'Asia/Kolkata'],
    ['04:30:00', 'Asia/Kolkata'],
  ];
  expect(
    asked.map(([time, timeZone]) => registerTime(`2026-01-01T${time}Z`, { timeZone })),
  ).toEqual(['10:00', '04:30', '10:01', '10:00']);
});
