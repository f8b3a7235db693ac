/** Each form, held against its model. */
import { describe, expect, test } from 'vitest';
import { inWords } from '../../protocol/index.js';
import {
  bring,
  DOWN,
  DOWN_2,
  PAPER,
  change,
  readyForTsl,
  TSL,
  UP,
  UP_2,
} from '../rules/scenarios.js';
import { X, Y } from '../support/section.js';
import { inTsl, onWrongLine, SPECIMENS } from './specimens.js';
import { filled, furnished, lastOf, standing, struck, textOf } from './support.js';

async function specimen(name) {
  const { section, seq } = SPECIMENS[name]();
  const form = await filled(section, seq);
  const pn = lastOf(section, 'line-clear.grant')?.sealed.pn;
  return { section, form, pn, text: standing(form) };
}

const expectAll = (text, ...parts) => parts.forEach((part) => expect(text).toContain(part));

const [DRIVER, GUARD, RECORD] = ['Loco Pilot', 'Train Manager', 'Station Master’s record'];

test.each([
  ['T/A 1425', 'black', [RECORD]],
  ['T/B 1425', 'black', [RECORD]],
  ['T/C 1425', 'blue', [DRIVER, RECORD]],
  ['T/D 1425', 'blue', [DRIVER, RECORD]],
  ['T/D 602 wrong line', 'red', [DRIVER, GUARD, RECORD]],
  ['T/E 912 right line', 'red', [DRIVER, GUARD, RECORD]],
  ['T/510', 'blue', [DRIVER, RECORD]],
  ['T/409', 'green', [DRIVER, GUARD, RECORD]],
  ['T/A 409', 'green', [DRIVER, GUARD, RECORD]],
])('Appendix XV: %s is %s, with its copies and signatures', async (name, ink, copies) => {
  const { form, text } = await specimen(name);
  expect(form).toMatchObject({
    number: name.replace(/ \w+ line/, ''),
    ink,
    copies,
    railway: 'Drill Railway',
  });
  expect(text).toMatch(/Signature and stamp of the Station Master \| SM of [XYZ]/);
  for (const who of copies.slice(0, -1)) expect(text).toContain(`Signature of the ${who}`);
});

test('edition scr-2024/1 is never reworded', async () => {
  const pages = [];
  for (const name of Object.keys(SPECIMENS)) {
    const { form } = await specimen(name);
    pages.push(`# ${form.name}: ${form.title}\n${textOf(form)}\n`);
  }
  await expect(pages.join('\n')).toMatchFileSnapshot('scr-2024-1.txt');
});

describe('SR 14.25.2', () => {
  test.each(['T/A 1425', 'T/B 1425'])(
    '%s has the enquiry, the last train and the reply',
    async (name) => {
      const { form, text, pn } = await specimen(name);
      const [here, there] = name === 'T/A 1425' ? 'XY' : 'YX';
      expect(form.serial).toBe(2);
      expectAll(
        text,
        '1. Date 1 Jan 2026. Means of communication: ___.',
        `Station ${here} (SM of ${here}), to the Station Master of Station ${there} (SM of ${there})`,
        'No. 12799 Up / ~Down~, left Station X at 10:01 hrs and reached Station Y at 10:01 hrs',
        `train No. ${UP}, in the Up direction`,
        `${pn} (in figures), ${inWords(pn)} (in words)`,
        'Line Clear was cancelled at ___',
      );
    },
  );

  test('the ticket strikes out the block instrument, and the signals that are not there', async () => {
    const { form, text, pn } = await specimen('T/C 1425');
    expectAll(
      text,
      PAPER.cause,
      'may proceed to Station Y',
      `${inWords(pn)} (in words), ${pn} (in`,
      '15 km/h',
      '*Starter | S-4 | 12A | none',
    );
    expectAll(
      struck(form),
      'block instrument',
      '*Intermediate starter',
      '*Advanced starter',
      '*IBS',
    );
  });

  test('signals that nobody gave are blanks, and none is struck out', async () => {
    const { text } = await specimen('T/D 1425');
    expectAll(text, 'Down direction', '*Starter | ___ | ___ | ___', '*IBS | ___ | ___ | ___');
  });
});

describe('SR 6.02.1(13) and SR 9.12.3(13)', () => {
  test('the first wrong-line train has every item, and the right-line part is struck out', async () => {
    const { form, text, pn } = await specimen('T/D 602 wrong line');
    expectAll(
      text,
      'Proceed to: Station Y\nLine: Down: WRONG line\nSpeed, at most: 25 km/h',
      `No. ${UP}, Up / ~Down~`,
      'km 15 on the Up line',
      `Station Y has given Line Clear, under Private Number ${inWords(pn)} (in words), ${pn} (in`,
      'Start from line No. 2',
      'at km 19.2',
      'S-4 | Starter | 12A and 14B | none',
      'piloted out',
      'no more than 25 km/h',
      'flasher light',
      'all trains now use the Down line',
      'No. 17 at km 12.4 and No. G2 at km 17.9',
      'neutral section on the wrong line at km 14.5',
      'Last Stop Signal S-21 of Station Y',
    );
    expect(text).not.toMatch(/sectional|RIGHT/);
    expectAll(struck(form), 'sectional speed', 'For a RIGHT line train', 'GR 3.75', 'GR 3.73');
  });

  test('a later train runs at sectional speed, with the 25 struck out', async () => {
    const section = onWrongLine();
    bring(section, UP, 'arrived');
    const form = await filled(section, bring(section, UP_2, 'authorised').seq);
    expectAll(standing(form), 'Speed, at most: Sectional', 'sectional speed', 'flasher light');
    expect(standing(form)).not.toContain('25 km/h');
    expect(struck(form)).toContain('25 km/h');
  });

  test('a right-line train has no ticket, and is told of the restriction', async () => {
    const { form, text } = await specimen('T/D 602 right line');
    expectAll(text, 'Line: Down line', 'no more than 25 km/h', '1 | Y | X | 20 | 9 | 40 |');
    expect(text).not.toMatch(/Private Number|WRONG/);
    expect(struck(form)).toContain('Private Number ___ (in words), ___ (in figures)');
  });

  test('on a failed line it has the ticket too', async () => {
    const section = inTsl();
    change(section, PAPER);
    for (const { id, station } of section.state.layout.gates)
      section.agree(`sm:${station}`, 'gate.inform', { gate: id });
    const { seq, authority } = bring(section, DOWN, 'authorised');
    expectAll(
      standing(await filled(section, seq)),
      'Line Clear ticket.',
      `${authority.lineClearPn} (in figures)`,
    );
  });

  test('T/E 912 has a ticket for the first right-line train alone', async () => {
    const { section, text, pn } = await specimen('T/E 912 right line');
    expectAll(text, `${pn} (in figures)`, 'GR 9.02 and 9.14', 'GR 9.15');
    bring(section, DOWN, 'departed');
    const next = await filled(section, bring(section, DOWN_2, 'authorised').seq);
    expect(standing(next)).not.toContain('Private Number');
  });

  test('a neutral section that is not known is a blank, never struck out', async () => {
    const { text } = await specimen('T/E 912 wrong line');
    expectAll(text, 'neutral section on the wrong line at km ___', 'Start from line No. ___');
  });
});

describe('T/510', () => {
  test('strikes out what the network file says is not there', async () => {
    const { form, text } = await specimen('T/510');
    expectAll(
      text,
      'No. three (in words), 3 (in figures)',
      'Last Stop Signal S-21',
      '15 km/h',
      'clamped and padlocked',
    );
    expectAll(struck(form), 'shunt signal', 'LC gate', 'pass at ON', '45 metres');
  });

  test('has the shunt signal, gates, signals and obstruction that the SM states', async () => {
    const section = onWrongLine();
    bring(section, UP, 'departed');
    const particulars = {
      shuntSignal: 'SH-9',
      gates: ['20'],
      signalNumbers: ['S-12'],
      obstructed: true,
    };
    const form = await filled(
      section,
      section.ok(Y, 'train.admit', { train: UP, particulars }).seq,
    );
    expectAll(
      standing(form),
      'shunt signal SH-9',
      'LC gate No. 20',
      'S-12 (in figures), S twelve (in words)',
      '45 metres',
      'OBSTRUCTED',
    );
    expect(struck(form)).toContain('clamped and padlocked');
  });
});

test('SR 6.02.1(17)(c): the caution order has the 25 km/h over the reopened line', async () => {
  expect((await specimen('T/409')).text).toContain('1 | X | Y | 9 | 20 | 25 | Yours is the first');
});

test('SR 6.02.1(9)(b): the memo names the form to wait for', async () => {
  expectAll(
    (await specimen('memo')).text,
    `No. ${DOWN}`,
    'Wrong line working is in force',
    'form T/D 602',
  );
});

describe('the paired messages', () => {
  test('SR 6.02.1(7): the introduction has all six items', async () => {
    const { text } = await specimen('message tsl');
    expectAll(
      text,
      '(a) Cause: Derailed wagon',
      '(b) The obstruction is at km 15',
      '(c) All trains will use the Down',
      'clear: Patrol memo',
      '(e) Speed restriction on it: none',
    );
    expect(text).toContain('(f) Last train: the register has none');
  });

  async function introduced(section, stated = {}) {
    change(readyForTsl(section), { ...TSL, ...stated });
    return standing(await filled(section, lastOf(section, 'working.propose').seq));
  }

  test('the last train has its description, and one that is stranded is not said to have arrived', async () => {
    const section = furnished();
    section.agree(X, 'gate.advise', { gate: 'G1', train: UP, direction: 'up' });
    section.ok(X, 'line-clear.ask', { train: UP, description: 'Night Mail' });
    bring(section, UP, 'departed');
    const text = await introduced(section);
    expectAll(text, `(f) The last train, No. ${UP} (Night Mail) Up`, 'had not arrived complete');
    expect(text).not.toContain('and arrived complete');
  });

  test('a last train that the SM states is given as his word', async () => {
    const stated = { lastTrain: '17011', lastTrainAt: '2026-01-01T04:10:00Z' };
    expect(await introduced(furnished(), stated)).toContain(
      '(f) The last train was No. 17011, at 09:40 hrs on 1 Jan 2026. This is on the sender’s word',
    );
  });

  test.each([
    ['message right-line', Y, `No. ${UP} Up / ~Down~, left Station X on the wrong line at 10:01`],
    ['message normal', X, `No. ${DOWN} ~Up~ / Down, left Station Y at 10:01`],
  ])('SR 6.02.1(11) and (17): both ends print the same %s', async (name, sender, last) => {
    const { section, text } = await specimen(name);
    const message = lastOf(section, 'working.propose');
    const answer = section.entries[message.seq];
    expect(message.by.post).toBe(sender);
    expect(text.split(last)).toHaveLength(3);
    for (const { data, sealed } of [message, answer]) {
      expectAll(
        text,
        `Message No. ${data.serial} `,
        `${sealed.pn} (in figures), ${inWords(sealed.pn)} (in words)`,
      );
    }
    const unsigned = (page) => page.replace(/Signature.*/, '');
    expect(unsigned(standing(await filled(section, answer.seq)))).toBe(unsigned(text));
  });
});
