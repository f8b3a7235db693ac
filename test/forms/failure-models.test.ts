/** Each form for failures, relief and works, held against its model or its rule. */
import { describe, expect, test } from 'vitest';
import { inWords, type FormDocument } from '../../protocol/index.js';
import { bring, DOWN, DOWN_2, UP, UP_2 } from '../rules/scenarios.js';
import { X, Y } from '../support/section.js';
import {
  authorised,
  defective,
  FAILURE_SPECIMENS,
  FAULT,
  RELIEF,
  withIbs,
} from './failure-specimens.js';
import { filled, lastOf, standing, struck, textOf } from './support.js';

async function specimen(name: string) {
  const { section, seq } = FAILURE_SPECIMENS[name]();
  const form: FormDocument = await filled(section, seq);
  const { lineClearPn, permitPn } = section.entries[seq - 1].sealed ?? {};
  const pn: number | undefined = lineClearPn ?? permitPn;
  const pnText = pn && `Private Number ${inWords(pn)} (in words), ${pn} (in figures)`;
  return { section, form, pn, pnText, text: standing(form) };
}

const expectAll = (text: string, ...parts: string[]): void =>
  parts.forEach((part) => expect(text).toContain(part));

const namesOf = (form: FormDocument): string[] =>
  [form, ...form.enclosures].map(({ name }) => name.replace(' No. 1', ''));

const [DRIVER, GUARD, RECORD] = ['Loco Pilot', 'Train Manager', 'Station Master’s record'];
const THREE = [DRIVER, GUARD, RECORD];

test.each([
  ['T/D 912', 'T/D 912', 'red', THREE, 'Working of Trains during Prolonged Signal Failure'],
  ['T/369(3b) home', 'T/369(3b)', 'blue', [DRIVER, RECORD], 'Pass Signals at ON or in Defective'],
  ['T/369(1)', 'T/369(1)', 'blue', [DRIVER, RECORD], 'Advance Authority to Pass Defective'],
  ['T/351 disconnection', 'S&T (T/351)', 'black', ['Signal official', RECORD], 'Reconnection'],
  ['T/A 602', 'T/A 602', 'red', THREE, 'Relief Engine / Train into an Occupied Block'],
  ['T/C 912', 'T/C 912', 'red', THREE, 'Relief Engine / Train into an Automatic Block'],
  ['T/J 602', 'T/J 602', 'red', THREE, 'Block Ticket'],
  ['T/609', 'T/609', 'blue', THREE, 'Written Permission by Guard'],
  ['T/1708', 'T/1708', 'blue', THREE, 'Tower Wagon (Return'],
  ['T/A 1708', 'T/A 1708', 'blue', THREE, 'Tower Wagon (Proceed'],
  ['T/465', 'T/465', 'blue', THREE, 'Track Machine (Return'],
  ['T/A 465', 'T/A 465', 'blue', THREE, 'Track Machine (Proceed'],
  ['T/462', 'T/462', 'blue', THREE, 'Material Train (Return'],
  ['T/A 462', 'T/A 462', 'blue', THREE, 'Material Train (Proceed'],
])(
  'Appendix XV: %s has its number, ink, copies and title',
  async (name, number, ink, copies, title) => {
    const { form, text } = await specimen(name);
    expect(form).toMatchObject({ number, serial: 1, ink, copies, railway: 'Drill Railway' });
    expect(form.title).toContain(title);
    expectAll(
      text,
      'Date 1 Jan 2026 | Time 10:01 hrs',
      'Signature and stamp of the Station Master',
    );
    for (const who of copies.slice(0, -1))
      expect(text).toMatch(RegExp(`Signature of the ${who}`, 'i'));
  },
);

test('the forms for failures, relief and works are never reworded', async () => {
  const pages = new Map<string, string>();
  for (const name of Object.keys(FAILURE_SPECIMENS)) {
    const { form } = await specimen(name);
    for (const each of [form, ...form.enclosures]) {
      pages.set(`${name}: ${each.name}`, `${each.title}\n${textOf(each)}\n`);
    }
  }
  const all = [...pages].map(([name, page]) => `# ${name}: ${page}`).join('\n');
  expect(all).not.toMatch(/undefined|null|NaN/);
  await expect(all).toMatchFileSnapshot('failure-forms.txt');
});

describe('prolonged signal failure', () => {
  test('T/D 912 has every item of its model', async () => {
    const { form, text, pnText } = await specimen('T/D 912');
    expectAll(
      text,
      `No. ${UP}, Up / ~Down~`,
      `Station Z has given Line Clear, under ${pnText}`,
      'Start from line No. 4',
      'as far as the Home signal of Station Z. From there, obey that signal',
      'departure signals, and the automatic signals',
      'Proceed hand signal from a railway servant in uniform',
      'S-30 | Starter | 41 | none',
      'first train over the Up line from Station Y to Station Z',
      '25 km/h with a clear view, and 10 km/h with a poor one',
      'facing points at no more than 15 km/h',
      'No. G3 at km 23.1',
    );
    expect(struck(form)).toContain('sectional speed');
  });

  test('a later train has the first train’s speeds struck out', async () => {
    const { form, text } = await specimen('T/D 912 later train');
    expectAll(text, 'sectional speed', 'facing points at no more than 15 km/h');
    expectAll(struck(form), '25 km/h', '10 km/h');
  });

  test('the Southern Railway’s T/D 912 says each thing in Hindi and in English', async () => {
    const { form, text, pn, pnText } = await specimen('T/D 912 bilingual');
    expect(form).toMatchObject({ number: 'T/D 912', ink: 'red' });
    expect(form.subtitle).toContain('प्राधिकार');
    expect(form.copies.map((copy) => copy.split(' / ')[1])).toEqual([DRIVER, 'Guard', 'Record']);
    for (const pair of [
      ['स्टेशन / Station Station Y', 'दिनांक / Date 1 Jan 2026', 'समय / Time 10:01'],
      [`सं. ${UP}, विवरण goods, अप / ~डाउन~`, `No. ${UP}, description goods, Up / ~Down~`],
      ['कोई भी सिगनल काम नहीं', 'No signal is working from Station Y to Station Z'],
      [`${pn} (अंकों में)`, pnText],
      ['Up लाइन पर', 'on the Up line'],
      ['25 किमी/घंटा', 'no more than 25 km/h'],
      ['फाटक सिगनल', 'gate signals', 'S-30 | ___'],
      ['समपार फाटक', 'LC gate'],
      ['उसका सिगनल जो दिखाए', 'obey its signal'],
      ['गार्ड के हस्ताक्षर | Signature of the Guard | दिनांक / Date ___ | समय / Time ___'],
      ['मोटरमैन के हस्ताक्षर | Signature of the Loco Pilot / Motorman'],
      ['मुहर | Signature and stamp of the Station Master | SM of Y'],
    ]) {
      expectAll(text, ...pair);
    }
    expect(text).not.toMatch(/poor|facing/);
    expectAll(struck(form), 'सामान्य गति', 'normal speed');
    const later = await specimen('T/D 912 bilingual later train');
    expectAll(struck(later.form), '25 किमी/घंटा', '25 km/h');
  });

  test('Annexure C is crossed in green, and has the driver stop outside', async () => {
    const { form, text, pnText } = await specimen('Annexure C');
    expect(form).toMatchObject({ crossed: 'green', subtitle: 'Operating Branch' });
    expect(form.copies).toEqual([DRIVER, 'Guard', RECORD]);
    expectAll(
      text,
      pnText,
      'from Station Y to Station Z on the Up line',
      'no more than 25 km/h',
      'Gate signal Nos.\nS-30 | ___ | ___',
      'closed to the road',
      'Stop outside the first stop signal of Station Z, and give one long whistle',
      'translated and explained',
      'Signature of the Guard\nSignature of the Station Master',
      'Signature of the Loco Pilot',
    );
  });

  test('T/E 912 sends a right-line train to its T/D 912, and not to the signals', async () => {
    const { section, form, text, pnText } = await specimen('T/E 912 signals failed');
    expect(namesOf(form)).toEqual(['T/E 912', 'T/D 912']);
    expectAll(text, 'Run as T/D 912 No. 1 directs', pnText);
    expect(text).not.toMatch(/as the signals allow|GR 9.02/);
    bring(section, DOWN, 'arrived');
    const { seq } = authorised(section, DOWN_2);
    const { lineClearPn } = section.last.sealed;
    expectAll(standing(await filled(section, seq)), 'not the first', `${lineClearPn} (in figures)`);
  });
});

describe('Appendix E, Part II(I)', () => {
  test('a wrong-line train has Annexure B, a ticket and a caution order', async () => {
    const { section, form, text, pnText } = await specimen('Annexure B wrong line');
    const [ticket, order] = form.enclosures.map(standing);
    expect(namesOf(form)).toEqual(['Annexure B', 'T/C 1425', 'T/409']);
    expect(form.crossed).toBeUndefined();
    expectAll(
      text,
      'T/C 1425 No. 1 and T/409 No. 1',
      '~governing~ / non-governing automatic signal between Station Y and Station Z',
      'semi-automatic, manually operated or gate signal',
      'outlying siding',
      'Last Stop Signal S-52',
      'S-30 | ___',
      'Signature of the Guard\nSignature of the Loco Pilot',
      'translated and explained',
    );
    expectAll(ticket, pnText, 'Temporary single line working');
    const { cautions } = section.last.data.authority;
    expect(cautions.map(({ kind }) => kind)).toEqual(
      expect.arrayContaining(['first-train', 'wrong-line-speed', 'single-line', 'non-governing']),
    );
    expectAll(order, 'km 24 on the Up line', ...cautions.map((caution) => caution.text));
    expect(text + ticket).not.toMatch(/Caution order|Cautions below/);
  });

  test('(6): under sound signals a right-line train passes the last stop signal alone', async () => {
    const { form, text } = await specimen('Annexure B right line');
    expectAll(text, 'only Last Stop Signal S-52', 'Obey every automatic');
    expect(text).not.toContain('governing');
    for (const each of [form, ...form.enclosures]) expect(textOf(each)).not.toContain('S-30');
  });

  test('once the signals have failed it passes those that govern it', async () => {
    const { form, text } = await specimen('Annexure B signals failed');
    expect(namesOf(form)).toContain('Annexure C');
    expect(text).toContain('every governing / ~non-governing~ automatic signal');
    expect(text).not.toMatch(/Obey every automatic|outlying/);
  });
});

describe('SR 3.68 to 3.70: defective signals', () => {
  test.each([
    [
      'starter',
      'S-4 | Starter | 12A | none',
      'start from line No. 2 (in figures), two (in',
      'received',
    ],
    [
      'home',
      'S-1 | Home | 21 | G2',
      'received on line No. 3 (in figures), three (in',
      'will start',
    ],
  ])('T/369(3b) for a %s', async (kind, row, line, other) => {
    const { form, text } = await specimen(`T/369(3b) ${kind}`);
    expectAll(text, row, line, '15 km/h over points', 'hand signal shown at its foot');
    expectAll(struck(form), other, '10 km/h');
  });

  test('SR 9.06.2: T/369(3b) holds the train to 10 km/h as far as the next signal', async () => {
    const { text } = await specimen('T/369(3b) last stop signal');
    expectAll(text, 'S-33 | Advanced starter', '10 km/h as far as the next automatic stop signal');
    expect(text).not.toContain('S-30');
  });

  test('SR 3.69.1 and 3.69.2: T/369(1) names the signal and the line', async () => {
    const { form, text } = await specimen('T/369(1)');
    expectAll(text, 'S-1 | Home | Defective | G2', 'on line No. 3', 'stop at the signal');
    expect(struck(form)).toContain('stuck at OFF');
  });

  test('SR 3.69.5: a signal stuck at off is the ticket’s reason, and is passed on T/369(1)', async () => {
    const { form, text } = await specimen('T/C 1425 stuck home');
    expect(namesOf(form)).toEqual(['T/C 1425', 'T/369(1)']);
    expect(text).toContain('Reason for this ticket: Signal S-1 (Home) of Y is stuck at OFF.');
    expect(text).not.toContain('| S-1 |');
    expectAll(standing(form.enclosures[0]), 'S-1 | Home | Stuck at OFF', 'as at ON');
  });

  test('SR 3.70.1: the ticket lists the last stop signal with those of the network file', async () => {
    const { form, text } = await specimen('T/C 1425 last stop signal');
    expect(form.enclosures).toEqual([]);
    expectAll(
      text,
      'Signal S-7 (Advanced starter) of X is defective.',
      '*Starter | S-4 | 12A | none\n*Advanced starter | S-7 | 15 | none',
    );
  });

  test('a signal that is both defective and on the way out is listed once', async () => {
    const section = defective('XA');
    section.ok(X, 'signal.defective', { signal: 'XS', ...FAULT });
    const text = standing(await filled(section, authorised(section, UP).seq));
    expect(text.match(/\| S-4 \|/g)).toHaveLength(1);
  });

  test('SR 3.75.5: the ticket names a failed axle counter, and passes the IB signal', async () => {
    const section = withIbs();
    section.ok(X, 'axle-counter.failed', { line: 'up', ...FAULT });
    expectAll(
      standing(await filled(section, authorised(section, UP).seq)),
      'Reason for this ticket: The axle counter of the Up line has failed.\n',
      '*IBS | IB-9 |',
    );
  });

  test.each(['T/369(3b) starter', 'T/369(1)'])('%s prints a local caution', async (name) => {
    const section = defective(name === 'T/369(1)' ? 'YH' : 'XS');
    bring(section, UP, 'confirmed');
    const particulars = { cautions: [{ fromKm: 13, speedKmph: 30, cause: 'Weak bridge' }] };
    const { seq } = section.ok(X, 'authority.issue', { train: UP, particulars });
    expect(standing(await filled(section, seq))).toContain(
      '1 | X | Y | 13 | 13 | 30 | Weak bridge',
    );
  });

  test('SR 3.75.2: T/B 1425 has the closure PN of a gate whose signal is defective', async () => {
    const { section } = await specimen('T/369(1)');
    const closure = section.entries.findLast(({ by }) => by.post === 'gate:G2').sealed.pn;
    const [ask, grant] = await Promise.all(
      ['line-clear.ask', 'line-clear.grant'].map((type) =>
        filled(section, lastOf(section, type).seq),
      ),
    );
    expect(standing(grant)).toContain(`G2 | ${closure} (${inWords(closure)})`);
    expect(standing(ask)).toContain('G2 | given to the SM of Station Y');
  });

  test.each([
    ['home', 'T/369(3b)', 'draw up to the next stop signal', 'S-1 | Home | 21 | G2'],
    ['starter', 'T/369(3b)', 'points No. 12A set', 'S-4 | Starter | 12A'],
    ['last stop signal', 'T/C 1425', 'points No. 15 set', '*Advanced starter | S-7 | 15'],
  ])('the restart memo for a %s goes with %s', async (kind, paper, said, row) => {
    const { form, text } = await specimen(`Restart memo ${kind}`);
    expect(namesOf(form)).toEqual(['Restart memo', paper]);
    expect(form.fate).toBeUndefined();
    expectAll(text, said, `only with ${paper} No. 1`, 'Countersignature of the Train Manager');
    expect(standing(form.enclosures[0])).toContain(row);
  });

  test('a restart’s ticket does not quote a T/A 1425 that was never made out', async () => {
    const { form, pnText } = await specimen('Restart memo last stop signal');
    const [ticket] = form.enclosures;
    expectAll(standing(ticket), 'was passed at ON', 'on the block instrument', pnText);
    expect(struck(ticket)).toContain('T/A 1425');
  });

  test('a driver who has his ticket gets the memo alone', async () => {
    const { section } = await specimen('T/C 1425 last stop signal');
    section.ok(X, 'signal.passed', { signal: 'XA', train: UP });
    const form = await filled(section, section.ok(X, 'train.restart', { train: UP }).seq);
    expect(form.enclosures).toEqual([]);
    expect(standing(form)).toContain('ticket that you already have');
  });

  test('SR 3.75.4: the telephone authority has the Line Clear PN', async () => {
    const { text, pnText } = await specimen('IBS authority');
    expectAll(text, pnText, 'signal No. IB-9 at ON', 'memo book');
  });
});

describe('the books of equipment', () => {
  const pnsOf = ({ last: { sealed } }): string => `${sealed.readBack} and ${sealed.pn}`;

  test('a signal’s page is completed by its own advice and repair, and by no later failure', async () => {
    const { section, form, text } = await specimen('Failure register signal');
    expectAll(
      text,
      'S-1 (Home)',
      'Stuck at OFF',
      FAULT.reason,
      'Now: Out of order',
      'order at ___',
    );
    section.ok(X, 'signal.defective', { signal: 'XS', ...FAULT });
    section.agree(X, 'signal.restore', { signal: 'XS', reference: 'Another' });
    section.agree(Y, 'signal.advise', { signal: 'YH' });
    const advice = pnsOf(section);
    section.agree(Y, 'signal.restore', { signal: 'YH', reference: 'Memo 31' });
    const repair = pnsOf(section);
    section.ok(Y, 'signal.defective', { signal: 'YH', ...FAULT });
    const later = await filled(section, form.seq);
    expect(later.fate).toBeUndefined();
    expectAll(
      standing(later),
      'Now: Put right',
      `advised at 10:01 hrs on 1 Jan 2026, under Private Numbers ${advice}`,
      `in order at 10:01 hrs on 1 Jan 2026, under Private Numbers ${repair}`,
      'Memo 31',
    );
  });

  test('SR 3.68.8: an axle counter’s page has its reset', async () => {
    const { section, form } = await specimen('Failure register axle counter');
    section.agree(Y, 'axle-counter.reset', { line: 'up' });
    const text = standing(await filled(section, form.seq));
    expectAll(text, 'Axle counter, Up line', 'Reset at 10:01 hrs', pnsOf(section));
  });

  test('SR 3.68.3: T/351 gives the one notice and strikes out the other', async () => {
    const [off, on] = [await specimen('T/351 disconnection'), await specimen('T/351 reconnection')];
    expectAll(off.text, 'JE (Signal)', 'Signal S-4 (Starter)', 'Relay to be changed', '12A');
    expectAll(on.text, 'reconnected this gear: Block instrument', 'on notice No. 1, at 10:01');
    expect(struck(off.form)).toContain('I have reconnected');
    expect(struck(on.form)).toContain('I am disconnecting');
    expect([off.form.fate, on.form.fate]).toEqual([undefined, undefined]);
  });
});

describe('relief and works', () => {
  test.each([
    ['T/A 602', 15, 'X', true],
    ['T/C 912', 25, 'Z', false],
    ['T/J 602', 15, 'X', true],
    ['T/1708', 15, 'X', true],
    ['T/A 1708', 15, 'Y', false],
    ['T/465', 15, 'X', true],
    ['T/A 465', 15, 'Y', false],
    ['T/462', 15, 'X', true],
    ['T/A 462', 15, 'Y', false],
  ])(
    '%s names km %i, station %s, its speeds and its gates',
    async (name, km, station, isPiloted) => {
      const { text, pnText } = await specimen(name);
      expectAll(
        text,
        `Train: ${RELIEF}`,
        'You have no Line Clear',
        pnText,
        `stop short of the obstruction at km ${km}`,
        `Clear to: Station ${station}`,
        '15 km/h with a clear view, and 10 km/h with a poor one',
        'Stop short of each LC gate',
        'hand signal from the gateman',
        isPiloted ? 'wait to be piloted in' : 'obey its first stop signal',
      );
      expect(text.includes('automatic signal')).toBe(name === 'T/C 912');
    },
  );

  test('relief names the train that it goes to, and the block ticket bars passengers', async () => {
    expect((await specimen('T/A 602')).text).toContain(`assist train No. ${UP}`);
    expectAll((await specimen('T/J 602')).text, 'light engine', 'no passengers', 'Crane wanted');
  });

  test('SR 5.10.2: T/510 gives the direction in which a tower car comes back', async () => {
    const { form, text } = await specimen('T/510 works');
    expect(form.number).toBe('T/510');
    expectAll(text, 'Piloted into: Station X', `No. ${RELIEF}, ~Up~ / Down`, '15 km/h');
  });

  test('SR 4.12.5: the pilot-in memo has the line and its points', async () => {
    const { text } = await specimen('Pilot-in memo');
    expectAll(text, 'pushed back on the Up line', 'No. one (in words)', 'padlocked', 'Signal S-7');
  });

  test('SR 6.09.9.4: T/609 has what the register knows, and lines for the guard', async () => {
    expectAll(
      (await specimen('T/609')).text,
      'divided at km 15, between Station X and Station Y, at 10:01 hrs',
      'Stalled on the bank',
      'first part to Station Y. It has ___ vehicles, and its last vehicle is No. ___',
    );
  });
});

describe('what a driver with no Line Clear will meet', () => {
  test('each obstruction has its own km, in order', async () => {
    const { text } = await specimen('T/C 912 past two trains');
    expectAll(
      text,
      `train No. ${UP_2}, which occupies it at km 25`,
      'stop short of the obstruction at km 24',
      `km 24, a block; km 25, train No. ${UP_2}; km 26, train No. ${UP}`,
    );
  });

  test('one in another section of the stretch gives no authority to go there', async () => {
    const { text } = await specimen('T/J 602 in a stretch');
    expectAll(text, 'only as far as Station C', 'km 50, in section B-C', 'with no passengers');
    expect(text).not.toMatch(/stop short of( the obstruction at|:) km/i);
  });

  test('a defective home signal is not to be obeyed', async () => {
    const { text } = await specimen('T/A 1708 defective home');
    expect(text).toContain('Stop at its first stop signal, whatever that shows');
    expect(text).not.toContain('obey its first stop signal');
  });
});

test('Annexure B names the last stop signal that has failed', async () => {
  const { text } = await specimen('Annexure B last stop signal');
  expect(text).toContain('only Last Stop Signal S-33');
});
