/** What goes on a form from the network file, from the SM, and from the sealed part of entries. */
import { describe, expect, test } from 'vitest';
import { checkNetwork, inWords, particularsWanted } from '../../protocol/index.js';
import { bring, change, DOWN, outcome, readyForTsl, TSL, turn, UP } from '../rules/scenarios.js';
import { directoryOf, given, X, Y, Z } from '../support/section.js';
import { inTsl, onPaper, onWrongLine, SPECIMENS } from './specimens.js';
import { filled, furnished, furnishedNetwork, standing, struck, textOf } from './support.js';

async function issued(section, particulars) {
  bring(section, UP, 'confirmed');
  return filled(section, section.ok(X, 'authority.issue', { train: UP, particulars }).seq);
}

describe('particulars', () => {
  test('another starting line brings its own signals, and an unlisted one brings none', async () => {
    expect(textOf(await issued(onWrongLine(), { stationLine: '1' }))).toContain(
      'S-5 | Starter | 11',
    );
    const unlisted = standing(await issued(onWrongLine(), { stationLine: '4' }));
    expect(unlisted).toContain('Start from line No. 4');
    expect(unlisted).not.toContain('S-4');
  });

  test('an empty list says that there is none, and strikes the item out', async () => {
    const form = await issued(onWrongLine(), { neutralSectionsKm: [], cautions: [] });
    expect(struck(form)).toMatch(/Cause or remarks[^]*neutral section/);
  });

  test('a typed caution makes a caution order, and does not slow the whole run', async () => {
    const section = furnished();
    const cautions = [{ fromKm: 13, toKm: 13.4, speedKmph: 30, cause: 'Men at {train} **work**' }];
    const form = await issued(section, { cautions });
    expect(form.number).toBe('T/409');
    expect(standing(form)).toContain('1 | X | Y | 13 | 13.4 | 30 | Men at {train} **work**');
    expect(section.last.data.authority).toMatchObject({
      speedKmph: null,
      cautions: [{ kind: 'local', speedKmph: 30 }],
    });
    expect(section.last.text).toContain('Caution at km 13 to 13.4, 30 km/h: Men at');
  });

  test('the railway’s name is asked for, and kept, only where the network file lacks it', async () => {
    const asks = ({ state }) =>
      particularsWanted(state, X, 'authority.issue').fields.includes('railway');
    const section = given('X-Y');
    expect([asks(section), asks(furnished())]).toEqual([true, false]);
    expect((await issued(section, { railway: 'Typed Railway' })).railway).toBe('Typed Railway');
  });

  test('a paper ticket names its points as padlocked only if the SM has vouched for them', async () => {
    const ticket = async (checks) => {
      const section = onPaper();
      bring(section, UP, 'confirmed');
      expect(section.actions(X, 'authority.issue')[0].optionalChecks).toEqual(['points-locked']);
      const { seq } = section.ok(X, 'authority.issue', { train: UP, checks });
      return [section.last.checks, /S-4 \| (\S+)/.exec(textOf(await filled(section, seq)))[1]];
    };
    expect(await ticket(['points-locked'])).toEqual([['points-locked'], '12A']);
    expect(await ticket([])).toEqual([[], '___']);
  });

  test('SR 6.02.1(9): a train served a memo stays in view until it leaves', () => {
    const section = inTsl();
    section.ok(Y, 'memo.issue', { train: DOWN });
    bring(section, DOWN, 'authorised');
    expect(section.state.standing).toMatchObject([{ train: DOWN, post: Y }]);
    bring(section, DOWN, 'departed');
    expect(section.state.standing).toEqual([]);
  });

  test('a mistyped key is refused, so that no caution is lost', () => {
    const section = furnished();
    bring(section, UP, 'confirmed');
    const receipt = section.send(X, 'authority.issue', { train: UP, particulars: { caution: [] } });
    expect(receipt.message).toContain('particulars.caution is not a known key');
  });

  test('a shunt signal in the network file can be set aside', async () => {
    const network = furnishedNetwork();
    network.sections[1].admissions[0].shuntSignal = 'SH-9';
    const admitted = async (particulars) => {
      const section = readyForTsl(given('X-Y', network));
      change(section, TSL);
      bring(turn(section, 'wrong-line'), UP, 'departed');
      const { seq } = section.ok(Y, 'train.admit', { train: UP, particulars });
      return standing(await filled(section, seq));
    };
    expect(await admitted()).toContain('shunt signal SH-9');
    expect(await admitted({ shuntSignal: null })).not.toContain('shunt signal');
  });

  test('the actions say that they take them', () => {
    const section = onWrongLine();
    bring(section, UP, 'confirmed');
    expect(section.actions(X, 'authority.issue')[0].optional).toEqual(['particulars']);
    bring(section, UP, 'departed');
    expect(section.actions(Y, 'train.admit')[0].optional).toEqual(['particulars']);
  });

  test.each([
    ['normal working', furnished, X, 'cautions'],
    ['paper, with a way out in the file', onPaper, X, 'stationLine signals cautions'],
    ['paper, without one', onPaper, Y, 'signals cautions'],
    ['the right line', inTsl, Y, 'stationLine neutralSectionsKm cautions'],
    [
      'the wrong line',
      onWrongLine,
      X,
      'stationLine stopSignal stopSignalKm neutralSectionsKm signals cautions',
    ],
  ])('an SM is asked only for what the form has a place for: %s', (_, working, post, fields) => {
    expect(particularsWanted(working().state, post, 'authority.issue').fields.join(' ')).toBe(
      fields,
    );
  });

  test('he is shown just what the entry will keep', () => {
    const section = onWrongLine();
    bring(section, UP, 'confirmed');
    const { given, stationLines } = particularsWanted(section.state, X, 'authority.issue', '1');
    section.ok(X, 'authority.issue', { train: UP, particulars: { stationLine: '1' } });
    expect([given, stationLines]).toEqual([section.last.data.particulars, ['2', '1']]);
  });

  test('a train on the block instrument adds nothing to its entries', () => {
    const section = furnished();
    bring(section, UP, 'confirmed');
    section.ok(X, 'train.depart', { train: UP });
    section.ok(Y, 'train.arrive', { train: UP });
    expect(section.entries.filter((entry) => entry.formFacts)).toEqual([]);
  });
});

test.each([
  ['T/A 1425', 'G1', '17', 'G2 | given to the SM of Station Y'],
  ['T/B 1425', 'G2', 'G2', '17 | given to the SM of Station X'],
])(
  'LR 5: %s has its own gate’s PN alone, even from unfiltered entries',
  async (name, own, number, other) => {
    const { section, seq } = SPECIMENS[name]();
    const { pn } = section.entries.findLast(({ by }) => by.post === `gate:${own}`).sealed;
    const lines = textOf(await filled(section, seq)).split('\n');
    expect(lines).toContain(`${number} | ${pn} (${inWords(pn)})`);
    expect(lines).toContain(other);
  },
);

describe('SR 6.02.1(9)(b): the memo', () => {
  test('is for the SM who receives wrong-line trains, in TSL', () => {
    const isOffered = (section, post) => section.actions(post, 'memo.issue')[0].possible;
    expect([X, Y].map((post) => isOffered(given('X-Y'), post))).toEqual([false, false]);
    expect([X, Y].map((post) => isOffered(inTsl(), post))).toEqual([false, true]);
    expect(outcome(given('X-Y').send(Y, 'memo.issue', { train: DOWN }))).toBe('WRONG_WORKING');
    expect(outcome(inTsl().send(X, 'memo.issue', { train: DOWN }))).toBe('WRONG_POST');
  });

  test('is numbered, and names the form of its system', () => {
    const section = onWrongLine('Y-Z');
    for (const train of [DOWN, '12704']) section.ok(Z, 'memo.issue', { train });
    expect(section.last.data).toEqual({
      form: 'Memo',
      serial: 2,
      train: '12704',
      line: 'down',
      awaits: 'T/E 912',
    });
  });

  test('is not for a driver who holds an authority', () => {
    const section = inTsl();
    bring(section, DOWN, 'authorised');
    expect(outcome(section.send(Y, 'memo.issue', { train: DOWN }))).toBe('OUT_OF_ORDER');
  });
});

describe('the network file', () => {
  test('without the keys for forms, gives a layout without them', () => {
    expect(Object.keys(directoryOf().layouts[1]).sort().join(' ')).toBe(
      'board from gates id lines rulebook runningMinutes system timeZone to',
    );
  });

  test.each([
    ['departures', 0, { station: 'W' }, 'is W, but must be an end of the section, X or Y'],
    [
      'departures',
      0,
      { line: 'single' },
      'is single, but must be a line of the section: up or down',
    ],
    ['departures', 1, { stationLine: '2' }, 'repeats one that is listed above'],
    ['admissions', 0, { station: 'X' }, 'must be Y, where wrong-line trains on the down line stop'],
    ['lastStopSignals', 0, { km: 21 }, 'is 21, outside the section (9 to 20)'],
    ['neutralSections', 0, { km: 2 }, 'is 2, outside the section (9 to 20)'],
  ])('names the fault in %s %i: %o', (key, index, fields, message) => {
    const network = furnishedNetwork();
    Object.assign(network.sections[1][key][index], fields);
    const { faults } = checkNetwork(network);
    expect(faults.map((fault) => [fault.path.slice(0, 4), fault.message])).toEqual([
      [['sections', 1, key, index], message],
    ]);
  });
});
