import { describe, expect, test } from 'vitest';
import { given, W, X, Y, Z, type Section } from '../support/section.js';
import {
  authorityOf,
  block,
  BLOCK_KM,
  bring,
  cancel,
  change,
  checksWanted,
  comeBack,
  DOWN,
  DOWN_2,
  informEveryGate,
  onPaper,
  outcome,
  PAPER,
  readyForTsl,
  reopen,
  rightLineWorking,
  SYSTEMS,
  TSL,
  turn,
  UP,
  UP_2,
  UP_3,
  wrongLineWorking,
} from './scenarios.js';

/** Form, Line Clear ticket and speed. */
function papersOf(section: Section, train: string) {
  const { form, lineClearTicket, speedKmph } = authorityOf(section, train);
  return [form, lineClearTicket, speedKmph];
}

function reopened(section: Section): Section {
  block(section, 'up');
  reopen(section, 'up');
  return section;
}

describe('GR 4.09: normal working', () => {
  test('a train without a caution may leave with no authority', () => {
    const section = given('W-X');
    bring(section, UP, 'confirmed');
    expect(outcome(section.send(W, 'train.depart', { train: UP }))).toBe('accepted');
  });

  test.each(['W-X', 'X-Y', 'Y-Z'])(
    'one that is issued on %s is T/A 409, at sectional speed',
    (id) => {
      expect(papersOf(given(id), UP)).toEqual(['T/A 409', false, null]);
    },
  );

  test('nobody picks the form, line or speed', () => {
    const section = given('X-Y');
    bring(section, UP, 'confirmed');
    const picked = { train: UP, form: 'T/409', line: 'down', speedKmph: 110, checks: [] };
    expect(section.ok(X, 'authority.issue', picked).authority).toEqual({
      form: 'T/A 409',
      serial: 1,
      train: UP,
      direction: 'up',
      line: 'up',
      wrongLine: false,
      from: 'X',
      to: 'Y',
      speedKmph: null,
      lineClearTicket: false,
      cautions: [],
      obstructions: [],
      issuedAt: section.last.at,
      issuedBy: 'SM of X',
    });
  });
});

describe('an authority is needed', () => {
  test.each([
    ['SR 14.25', 'on a failed line', () => onPaper('X-Y'), UP, X],
    ['GR 4.09', 'under a caution', () => reopened(given('X-Y')), UP, X],
    ['SR 6.02.1(13)', 'on the right line', () => rightLineWorking('X-Y'), DOWN, Y],
    ['SR 6.02.1(13)', 'on the wrong line', () => wrongLineWorking('X-Y'), UP, X],
    ['SR 9.12.3(13)', 'on the right line', () => rightLineWorking('Y-Z'), DOWN, Z],
    ['SR 9.12.3(13)', 'on the wrong line', () => wrongLineWorking('Y-Z'), UP, Y],
  ])('%s: %s', (rule, _, working, train, post) => {
    const section = working();
    bring(section, train, 'confirmed');
    expect(section.send(post, 'train.depart', { train })).toMatchObject({
      code: 'NO_AUTHORITY',
      rule,
    });
    section.ok(post, 'authority.issue', { train });
    expect(outcome(section.send(post, 'train.depart', { train }))).toBe('accepted');
  });
});

describe('SR 14.25: paper Line Clear', () => {
  test.each([
    ['W-X', UP, 'T/C 1425'],
    ['W-X', DOWN, 'T/D 1425'],
    ['X-Y', UP, 'T/C 1425'],
    ['X-Y', DOWN, 'T/D 1425'],
  ])('on %s, train %s has a ticket on %s, at sectional speed', (id, train, form) => {
    expect(papersOf(onPaper(id), train)).toEqual([form, true, null]);
  });

  test('the ticket bears the PN of the Line Clear', () => {
    const section = onPaper('W-X');
    const { pn } = bring(section, UP, 'granted');
    expect(authorityOf(section, UP).lineClearPn).toBe(pn);
  });

  test('the sound line of a double line needs no ticket', () => {
    const section = onPaper('X-Y', 'up');
    bring(section, DOWN, 'confirmed');
    expect(outcome(section.send(Y, 'train.depart', { train: DOWN }))).toBe('accepted');
  });
});

describe.each(SYSTEMS)('$rule(13) and (15): TSL', ({ id, low, high, form }) => {
  const firstHasTicket = id === 'Y-Z';

  test('the first right-line train runs at 25, and the next at sectional speed with no ticket', () => {
    const section = rightLineWorking(id);
    expect(papersOf(section, DOWN)).toEqual([form, firstHasTicket, 25]);
    bring(section, DOWN, 'arrived');
    expect(papersOf(section, DOWN_2)).toEqual([form, false, null]);
  });

  test('every wrong-line train has a ticket, and only the first runs at 25', () => {
    const section = wrongLineWorking(id);
    expect(papersOf(section, UP)).toEqual([form, true, 25]);
    bring(section, UP, 'arrived');
    expect(papersOf(section, UP_2)).toEqual([form, true, null]);
  });

  test('each turn of direction has a first train of its own', () => {
    const section = rightLineWorking(id);
    bring(section, DOWN, 'arrived');
    expect(papersOf(turn(section, 'wrong-line'), UP)).toEqual([form, true, 25]);
    bring(section, UP, 'arrived');
    expect(papersOf(turn(section, 'right-line', UP), DOWN_2)).toEqual([form, firstHasTicket, 25]);
  });

  test.each([
    ['cancelled', 'authorised', cancel],
    ['returned', 'departed', comeBack],
  ])('a %s train does not use up the run at 25', (_, step, end) => {
    const section = wrongLineWorking(id);
    bring(section, UP, step);
    end(section, UP);
    expect(authorityOf(section, UP_2).speedKmph).toBe(25);
  });

  test('nor does a train that left before the change and arrived after it', () => {
    const section = readyForTsl(given(id));
    bring(section, DOWN, 'departed');
    change(section, TSL);
    informEveryGate(section);
    bring(section, DOWN, 'arrived');
    expect(authorityOf(section, DOWN_2).speedKmph).toBe(25);
  });

  test.each([
    [45, [25, 45, 25, 45]],
    [20, [20, 20, 20, 20]],
  ])('a restriction of %i binds every train, either way', (speedKmph, expected) => {
    const section = rightLineWorking(id, { speedKmph });
    function speedOf(train: string) {
      const authority = authorityOf(section, train);
      bring(section, train, 'arrived');
      return authority.speedKmph;
    }
    const rightLine = [DOWN, DOWN_2].map(speedOf);
    turn(section, 'wrong-line');
    expect([...rightLine, ...[UP, UP_2].map(speedOf)]).toEqual(expected);
  });

  test('a wrong-line train’s points are locked first, and it is told the line and obstruction', () => {
    const section = wrongLineWorking(id);
    bring(section, UP, 'confirmed');
    expect(checksWanted(section, low, 'authority.issue', { train: UP })).toEqual(['points-locked']);
    expect(authorityOf(section, UP)).toMatchObject({
      direction: 'up',
      line: 'down',
      wrongLine: true,
      obstructions: [{ line: 'up', km: BLOCK_KM[id], toKm: null }],
      cautions: [{ kind: 'first-train', text: expect.stringMatching(/gateman.*down line/) }],
    });
  });

  test('a right-line train’s authority needs no check', () => {
    const section = rightLineWorking(id);
    bring(section, DOWN, 'confirmed');
    expect(outcome(section.send(high, 'authority.issue', { train: DOWN, checks: [] }))).toBe(
      'accepted',
    );
  });
});

describe('SR 6.02.1(13): TSL together with a failure', () => {
  test.each([
    ['down', true],
    ['up', false],
  ])('with the %s line on paper, a right-line ticket is %s', (line, ticket) => {
    const section = rightLineWorking('X-Y');
    change(section, { ...PAPER, line });
    informEveryGate(section);
    expect(papersOf(section, DOWN)).toEqual(['T/D 602', ticket, 25]);
    bring(section, DOWN, 'arrived');
    expect(papersOf(section, DOWN_2)).toEqual(['T/D 602', ticket, null]);
  });
});

describe('SR 6.02.1(17)(c): the first train over a reopened line', () => {
  test.each(['X-Y', 'Y-Z'])(
    'has a T/409 for 25 on %s, unlike the next and the other line’s',
    (id) => {
      const section = reopened(given(id));
      expect(papersOf(section, DOWN)).toEqual(['T/A 409', false, null]);
      bring(section, DOWN, 'arrived');
      expect(papersOf(section, UP)).toEqual(['T/409', false, 25]);
      bring(section, UP, 'arrived');
      expect(papersOf(section, UP_2)).toEqual(['T/A 409', false, null]);
    },
  );

  test('has the caution on its ticket, though the working changed after the reopening', () => {
    const section = reopened(given('X-Y'));
    change(section, PAPER);
    expect(papersOf(section, UP)).toEqual(['T/C 1425', true, 25]);
  });

  test('has it in TSL too, though that line already had its first train', () => {
    const section = rightLineWorking('X-Y');
    bring(section, DOWN, 'arrived');
    block(section, 'down');
    reopen(section, 'down');
    expect(papersOf(section, DOWN_2)).toEqual(['T/D 602', false, 25]);
  });

  test('is not one that was cancelled or returned', () => {
    const section = reopened(given('X-Y'));
    bring(section, UP, 'authorised');
    cancel(section, UP);
    bring(section, UP_2, 'departed');
    comeBack(section, UP_2);
    expect(papersOf(section, UP_3)).toEqual(['T/409', false, 25]);
  });

  test('relieves a train that follows it on the signals', () => {
    const section = reopened(given('Y-Z'));
    expect(outcome(section.send(Y, 'train.depart', { train: UP }))).toBe('NO_AUTHORITY');
    bring(section, UP, 'departed');
    expect(outcome(section.send(Y, 'train.depart', { train: UP_2 }))).toBe('accepted');
  });
});

describe('serials', () => {
  test('run without gaps for each station and form, through refusals and cancellations', () => {
    const section = given('W-X');
    bring(section, UP, 'authorised');
    expect(outcome(section.send(W, 'authority.issue', { train: UP }))).toBe('OUT_OF_ORDER');
    cancel(section, UP);
    for (const train of [DOWN, UP]) bring(section, train, 'arrived');
    change(section, PAPER);
    for (const train of [UP_2, DOWN_2, UP_3]) bring(section, train, 'arrived');
    const issued = section.entries
      .filter(({ type }) => type === 'authority.issue')
      .map(({ by, data: { authority } }) => [by.post, authority.form, authority.serial]);
    expect(issued).toEqual([
      [W, 'T/A 409', 1],
      [X, 'T/A 409', 1],
      [W, 'T/A 409', 2],
      [W, 'T/C 1425', 1],
      [X, 'T/D 1425', 1],
      [W, 'T/C 1425', 2],
    ]);
  });

  test('SR 14.25: enquiries and replies are numbered only when they go on paper', () => {
    const section = given('W-X');
    bring(section, UP, 'arrived');
    change(section, PAPER);
    for (const train of [UP_2, UP_3]) bring(section, train, 'arrived');
    const pages = section.entries
      .filter(({ type }) => type === 'line-clear.ask' || type === 'line-clear.grant')
      .map(({ data }) => [data.form, data.serial]);
    expect(pages).toEqual([
      [null, null],
      [null, null],
      ['T/A 1425', 1],
      ['T/B 1425', 1],
      ['T/A 1425', 2],
      ['T/B 1425', 2],
    ]);
  });
});
