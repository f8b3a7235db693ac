import { describe, expect, test } from 'vitest';
import { entryFor, inWords, placeOf, registerTime, wordingOf } from '../../protocol/index.js';
import { CONTROL, G1, given, X, Y } from '../support/section.js';
import { MESSAGE_KINDS } from './message-kinds.js';
import {
  bring,
  change,
  DOWN,
  onPaper,
  outcome,
  PAPER,
  readyForTsl,
  sanction,
  TSL,
  UP,
  wrongLineWorking,
  type Fields,
} from './scenarios.js';

describe('LR 5: a Private Number in words', () => {
  test.each([
    [10, 'ten'],
    [13, 'thirteen'],
    [19, 'nineteen'],
    [20, 'twenty'],
    [48, 'forty-eight'],
    [99, 'ninety-nine'],
    [100, 'one hundred'],
    [107, 'one hundred and seven'],
    [512, 'five hundred and twelve'],
    [999, 'nine hundred and ninety-nine'],
  ])('%i is %s', (pn, words) => {
    expect(inWords(pn)).toBe(words);
  });

  test('the grant and the arrival close with theirs', () => {
    const section = onPaper('W-X');
    bring(section, UP, 'asked');
    section.ok(X, 'line-clear.grant', { train: UP, pn: 64 });
    expect(wordingOf(section.last)).toBe(
      'T/B 1425 No. 1. Line Clear is granted for up train 12701 on the single line. ' +
        'Private Number 64 (sixty-four).',
    );
    bring(section, UP, 'departed');
    section.ok(X, 'train.arrive', { train: UP, pn: 70 });
    expect(wordingOf(section.last)).toBe(
      'Up train 12701 on the single line arrived complete at 10:01. Private Number 70 (seventy).',
    );
  });
});

describe('LR 4: the wording of messages', () => {
  const SAYS: Record<string, RegExp> = {
    'working.propose': /all lines on paper Line Clear.*Bell code not heard/,
    'line.reopen': /JE \(P\.Way\).*up line.*km 15.*Memo 8/,
    'line-clear.cancel': /cancel the \w+ for up train 12701.*Told so by the guard/,
    'train.return': /12701.*came back.*complete at 10:01.*Told so by the guard/,
    'gate.inform': /each train uses its usual line/,
    'gate.advise': /Close and lock gate G1 for up train 12701 on the up line/,
    'gate.release': /G1 need no longer be kept closed for train 12701/,
    'gate.unreachable': /G1 cannot be reached.*Told so by the guard/,
    'gate.restore': /G1 has been put right.*Memo 8/,
    'danger.clear': /clear the danger/,
  };

  test.each(MESSAGE_KINDS)(
    '$type and its answer each have a serial, a text and a PN',
    ({ type, to, fields, ready }) => {
      const section = ready();
      section.ok(X, type, { ...fields, pn: 345 });
      const message = section.last;
      section.ok(to, 'message.accept', { pn: 608 });
      const answer = section.last;
      expect(message.text).toMatch(
        new RegExp(`^Message ${message.data.serial} to the \\w+ of ${placeOf(to)}\\. `),
      );
      expect(message.text).toMatch(SAYS[type]);
      expect(wordingOf(message)).toBe(
        `${message.text} Private Number 345 (three hundred and forty-five).`,
      );
      expect(answer.text).toMatch(
        new RegExp(
          `^Message ${answer.data.serial} to the SM of X\\. Your message ${message.data.serial} is understood\\. \\w.+\\.$`,
        ),
      );
      expect(wordingOf(answer)).toBe(`${answer.text} Private Number 608 (six hundred and eight).`);
      expect(wordingOf(entryFor(message, CONTROL))).toBe(message.text);
    },
  );

  test('each post numbers its messages and answers from 1, and a refusal takes no number', () => {
    const section = given('X-Y');
    section.agree(X, 'gate.inform', { gate: 'G1' });
    expect(outcome(section.send(X, 'danger.clear'))).toBe('OUT_OF_ORDER');
    section.agree(X, 'working.propose', PAPER);
    section.agree(Y, 'working.propose', { method: 'normal' });
    const numbered = section.entries.filter(({ data }) => data.serial);
    expect(numbered.map(({ by, data }) => [by.post, data.serial])).toEqual([
      [X, 1],
      [G1, 1],
      [X, 2],
      [Y, 1],
      [Y, 2],
      [X, 3],
    ]);
  });

  test('SR 6.02.1(9)(e): a gateman is told the line, and how to pass a wrong-line train', () => {
    const section = wrongLineWorking('X-Y');
    section.ok(Y, 'gate.inform', { gate: 'G2' });
    expect(section.last.text).toMatch(
      /use the down line\. Wrong-line working.*at danger.*hand signal/,
    );
    section.ok(Y, 'gate.advise', { gate: 'G2', train: UP, direction: 'up' });
    expect(section.last.text).toMatch(
      /up train 12701 on the down line \(wrong line\).*X side.*hand signal/,
    );
  });

  test('SR 6.02.1(11)(a): message and answer give the last wrong-line train with its times', () => {
    const section = wrongLineWorking('X-Y');
    bring(section, UP, 'admitted');
    section.nowMs += 11 * 60_000;
    bring(section, UP, 'arrived');
    change(section, { method: 'right-line', lastTrain: UP });
    for (const { text } of section.entries.slice(-2)) {
      expect(text).toContain(
        'Last train: 12701, left 10:01, arrived complete 10:12 on 1 Jan 2026.',
      );
    }
  });
});

describe('SR 6.02.1(7): the TSL message', () => {
  function proposed(fields: Fields, step = 'arrived') {
    const section = given('X-Y');
    bring(section, DOWN, 'departed');
    section.nowMs += 11 * 60_000;
    if (step === 'arrived') bring(section, DOWN, step);
    section.nowMs += 20 * 60_000;
    section.ok(X, 'line.block', { line: 'up', km: 14.2, toKm: 14.6, cause: 'Derailed wagon' });
    sanction(section, 'tsl', 'down');
    section.ok(Y, 'working.propose', { ...TSL, ...fields });
    return section.last;
  }

  test('has all six items, with the place from the block and the train from the register', () => {
    expect(wordingOf(proposed({ speedKmph: 45, pn: 81 }))).toBe(
      [
        'Message 2 to the SM of X.',
        'Let us introduce temporary single line working on the down line.',
        'Cause: Derailed wagon.',
        'Obstruction: up line, km 14.2 to 14.6.',
        'Line known to be clear from: Patrol memo.',
        'Speed restriction: 45 km/h.',
        'Last train: 12702, left 10:01, arrived complete 10:12 on 1 Jan 2026.',
        'Private Number 81 (eighty-one).',
      ].join(' '),
    );
  });

  test('says so when there is no restriction and no last train', () => {
    const section = readyForTsl(given('Y-Z'));
    section.ok(Y, 'working.propose', TSL);
    expect(section.last.text).toMatch(/Speed restriction: none\. Last train: none\.$/);
  });

  test('gives only the departure of a train that is still out', () => {
    expect(proposed({}, 'departed').text).toMatch(/Last train: 12702, left 10:01 on 1 Jan 2026\.$/);
  });

  test.each([
    ['later', '2026-01-01T10:20:00+05:30', 'Last train: 17011, at 10:20 on 1 Jan 2026.'],
    ['earlier', '2026-01-01T10:05:00+05:30', 'Last train: 12702,'],
    ['at no stated time', undefined, 'Last train: 12702,'],
  ])(
    'takes the SM’s last train only if later than the register’s: one %s',
    (_, lastTrainAt, text) => {
      expect(proposed({ lastTrain: '17011', lastTrainAt }).text).toContain(text);
    },
  );
});

describe('the register’s times', () => {
  test.each([
    ['2026-01-01T04:30:00.000Z', '10:00'],
    ['2026-01-01T04:30:00.001Z', '10:01'],
    ['2026-01-01T18:29:30.000Z', '00:00'],
  ])('part of a minute is rounded up: %s shows as %s', (at, shown) => {
    expect(registerTime(at, { timeZone: 'Asia/Kolkata' })).toBe(shown);
  });
});

describe('what an inspector reads', () => {
  test('a report of another day gives that day', () => {
    const section = given('W-X');
    bring(section, UP, 'departed');
    section.ok(X, 'train.arrive', { train: UP, occurredAt: '2025-12-29T04:31:00Z' });
    expect(section.last.text).toContain('at 10:01 on 29 Dec 2025 (entered 10:01)');
  });

  test('a refusal names the act, the gate and the train', () => {
    const section = given('X-Y');
    section.send(Y, 'gate.advise', { gate: 'G1', train: UP, direction: 'up' });
    expect(section.last.text).toMatch(
      /^Refused, under LR 1: advice at G1 for train 12701 \(WRONG_POST\)/,
    );
  });

  test('an irregular departure says which line it gives up', () => {
    const section = given('X-Y');
    bring(section, UP, 'departed');
    section.ok(X, 'train.depart', { train: UP, line: 'down', irregular: 'Points wrongly set' });
    expect(section.last.text).toMatch(
      /no longer holds the up line\. This corrects its earlier departure/,
    );
  });

  test('SR 6.02.1(7): the answer to a TSL message gives the obstructions as they now stand', () => {
    const section = readyForTsl(given('X-Y'));
    section.ok(X, 'working.propose', TSL);
    section.ok(CONTROL, 'line.block', { line: 'up', km: 18, cause: 'Tree' });
    section.ok(Y, 'message.accept');
    expect(section.last.text).toContain('Obstruction: up line, km 15 and up line, km 18.');
  });

  test("an entry's wording is one line, and its data keeps what was typed", () => {
    const section = given('W-X');
    const reason = 'Fire\r\n\u001b[2J<b>on</b> the line';
    section.ok(X, 'danger.raise', { reason });
    expect(section.last.text).toContain('Fire [2J<b>on</b> the line.');
    expect(section.last.data.reason).toBe(reason);
  });
});
