/** Each form for working without the server, held against its model or its rule. */
import { describe, expect, test } from 'vitest';
import { inWords, particularsWanted, registerTime } from '../../protocol/index.js';
import { resolveWording } from '../../protocol/rulebooks/check-wording.js';
import { rulebookOf } from '../../protocol/rulebooks/index.js';
import { onSingleLine } from '../rules/alone-scenarios.js';
import { change, DOWN, readyForTsl, TSL, UP, UP_2 } from '../rules/scenarios.js';
import { runWithout, type Log } from '../support/log.js';
import { X } from '../support/section.js';
import {
  ALONE_SPECIMENS,
  blocked,
  cutOff,
  ENGINE,
  following,
  leading,
  made,
  opened,
  opening,
  registerOf,
  TELEPHONE_SPECIMENS,
} from './alone-specimens.js';
import { FAULT, type Specimen } from './failure-specimens.js';
import { filled, lastOf, standing, struck, textOf } from './support.js';

async function read({ section, seq }: Specimen) {
  const form = await filled(section, seq);
  const packet = new Map([form, ...form.enclosures].map((each) => [each.number, each]));
  const entry = section.entries.find((each) => each.seq === seq);
  return { section, entry, form, packet, text: standing(form) };
}

const SPECIMENS = { ...ALONE_SPECIMENS, ...TELEPHONE_SPECIMENS };
const specimen = (name: string) => read(SPECIMENS[name]());

const expectAll = (text: string, ...parts: string[]): void =>
  parts.forEach((part) => expect(text).toContain(part));

const pnText = (pn: number): string =>
  `Private Number ${inWords(pn)} (in words), ${pn} (in figures)`;

const RECORD = 'Station Master’s record';
const CREW = ['Loco Pilot', 'Train Manager', RECORD];
const CARRIED = ['Station Master ahead', RECORD];

test.each([
  ['T/C 602', 'T/C 602', 'red', CREW, 'Total Interruption of Communication on Double Line Section'],
  ['T/B 912', 'T/B 912', 'red', CREW, 'on Double Line in Automatic Block System'],
  ['Annexure A', 'Annexure A', 'black', ['Loco Pilot', RECORD], 'Proceed without Line Clear'],
  ['T/B 602 single line', 'T/B 602', 'red', CREW, 'Opening Communication'],
  ['T/B 602 single line', 'T/E 602', 'red', CARRIED, 'Line Clear Enquiry Message'],
  ['T/H 602 with both messages', 'T/F 602', 'red', CARRIED, 'Conditional Line Clear Reply'],
  ['T/H 602 with both messages', 'T/H 602', 'red', CREW, 'Conditional Line Clear Ticket (Down)'],
  ['T/G 602 with a follower', 'T/G 602', 'red', CREW, 'Conditional Line Clear Ticket (Up)'],
  ['T/I 602 message', 'T/I 602', 'black', [RECORD], 'Message on Restoration'],
])(
  'Appendix XV: %s gives %s its ink, copies and title',
  async (name, number, ink, copies, title) => {
    const form = (await specimen(name)).packet.get(number);
    expect(form).toMatchObject({ ink, copies, offline: number !== 'T/I 602', fate: undefined });
    expect(form.title).toContain(title);
  },
);

test('the forms for working without the server are never reworded', async () => {
  const pages = [];
  for (const name of Object.keys(SPECIMENS)) {
    for (const each of (await specimen(name)).packet.values()) {
      pages.push(`# ${name}: ${each.name}: ${each.title}\n${textOf(each)}\n`);
    }
  }
  expect(pages.join('\n')).not.toMatch(/undefined|null|NaN/);
  await expect(pages.join('\n')).toMatchFileSnapshot('alone-forms.txt');
});

const speeds = (clear: number, poor: number, points: number): string =>
  `no more than ${clear} km/h where the view is clear, ${poor} km/h where it is not, and ${points} km/h over facing points`;

describe('speeds and intervals', () => {
  test.each([
    ['scr-2024', 'X-Y', 'T/C 602', 25, 10, 30],
    ['scr-2024', 'Y-Z', 'T/B 912', 15, 10, 25],
    ['sr-2024', 'X-Y', 'T/C 602', 25, 10, 30],
    ['sr-2024', 'Y-Z', 'T/B 912', 15, 10, 25],
    ['appendix-e', 'X-Y', 'T/C 602', 25, 10, 30],
    ['appendix-e', 'Y-Z', 'Annexure A', 25, 8, 15],
  ])('under %s, the double line %s has %s', async (rulebook, id, number, clear, poor, minutes) => {
    const { form, text } = await read(following(registerOf(id, rulebook)));
    expect(form.number).toBe(number);
    expectAll(
      text,
      speeds(clear, poor, 15),
      `Train No. ${UP} is ahead of you. It left here at 10:01 hrs`,
      `at least ${minutes} minutes apart`,
    );
  });

  test.each([
    ['scr-2024', 15, 10, 30],
    ['sr-2024', 15, 10, 30],
    ['appendix-e', 25, 8, 15],
  ])('under %s, a single line has its own', async (rulebook, clear, poor, minutes) => {
    const vehicle = await read(opening(registerOf('W-X', rulebook)));
    expectAll(vehicle.text, speeds(clear, poor, 15));
    expectAll(standing(vehicle.packet.get('T/E 602')), `at least ${minutes} minutes apart`);
    const { text } = await read(leading(registerOf('W-X', rulebook)));
    expectAll(
      text,
      speeds(clear, poor, 15),
      `${UP_2} will follow you, after at least ${minutes} minutes`,
    );
  });

  test('a speed restriction that is lower than all of them replaces each', async () => {
    const register = readyForTsl(registerOf('X-Y'));
    change(register, { ...TSL, speedKmph: 5 });
    expectAll((await read(opening(register))).text, 'Speed, at most: 5 km/h', speeds(5, 5, 5));
  });
});

describe('a carried message', () => {
  const wordsOn = (text: string) => {
    const figure = (label: string) =>
      Number(new RegExp(`${label}: (\\d+)`).exec(text)?.[1]) || undefined;
    const [, time, date] = /Timed at: (\S+) hrs, (.+)/.exec(text);
    return {
      madeAt: new Date(`${date} ${time} +05:30`).toISOString(),
      theirPn: figure('Its PN'),
      answers: figure('Answers PN'),
      grants: figure('Trains given') ?? 0,
      asks: figure('Trains asked') ?? 0,
    };
  };

  test.each([
    ['T/B 602', () => cutOff(registerOf('W-X')), { train: ENGINE, asks: 2 }],
    ['T/F 602', () => opened(registerOf('W-X')).reverse(), { train: DOWN, asks: 3, grants: 1 }],
  ])('LR 15: the words on %s enter the same message as its code', async (number, logs, fields) => {
    const entered = [];
    for (const way of ['carried.enter', 'carried.copy']) {
      const [from, to] = logs();
      runWithout(from, to, 'interruption.carry', fields);
      const { packet } = await read({ section: from, seq: lastOf(from, 'interruption.carry').seq });
      const text = standing(packet.get(number));
      to.own(
        way,
        way === 'carried.enter' ? { code: /^(\S+) \(QR\)$/m.exec(text)[1] } : wordsOn(text),
      );
      entered.push([to.last.data, to.last.sealed]);
    }
    expect(entered[1]).toEqual(entered[0]);
  });

  test('the ticket has the other end’s number and time, and the reply has both numbers', async () => {
    const { section, entry, packet, text } = await specimen('T/H 602 with both messages');
    const { pn, lineClearPn } = entry.sealed;
    const theirs = `message of ${registerTime(entry.data.conditional.madeAt, section.state.layout)} hrs`;
    expectAll(text, pnText(lineClearPn), theirs, 'The obstruction is at km 15 on the Up line');
    expect(text).not.toContain(pnText(pn));
    expectAll(
      standing(packet.get('T/F 602')),
      pnText(lineClearPn),
      pnText(pn),
      theirs,
      'kept clear, for 2 trains',
    );
  });

  test('one that gives or asks for nothing says so', async () => {
    const reply = standing((await specimen('T/G 602 under Appendix E')).packet.get('T/F 602'));
    expectAll(reply, 'I give Line Clear for no train', 'I ask for no Line Clear');
    const { form, packet } = await read(opening(registerOf('W-X'), 0));
    expect(struck(form)).toContain('will the line be clear');
    for (const text of [reply, standing(form), standing(packet.get('T/E 602'))]) {
      expect(text).not.toMatch(/will the line be clear|kept clear, for (no|\d)/);
    }
  });

  test('a railway can reword the texts beside the code', () => {
    const input = { 'T/F 602': [{ replace: 'Trains given', with: 'Line Clear for' }] };
    const rulebook = rulebookOf(registerOf('W-X').state.layout);
    expect(resolveWording(input, rulebook)).toEqual({ wording: input, faults: [] });
  });
});

describe('what goes with an authority', () => {
  test.each(['Annexure A', 'T/B 602 under Appendix E', 'T/G 602 under Appendix E'])(
    '%s: Annexure B and T/409 claim no Line Clear and no sound signal, and nothing contradicts them',
    async (name) => {
      const { packet, text } = await specimen(name);
      const [signals, order] = ['Annexure B', 'T/409'].map((each) => standing(packet.get(each)));
      expectAll(
        signals,
        'Automatic signalling is out of use',
        'S-30',
        'only when you see it locked',
      );
      expectAll(order, 'no more than 25 km/h, 8 in poor view and 15 over facing points');
      expect(signals + order).not.toMatch(/Line Clear|signals are working|Sectional/);
      expect(text).not.toContain('Stop at an automatic signal');
      expect(order.includes('Stop to tell every gateman')).toBe(name.startsWith('T/B 602'));
    },
  );

  test('T/510 leaves the SM to say whether the line of a train with no Line Clear is clear', async () => {
    const { text } = await specimen('T/510 with no Line Clear');
    expect(text).toContain('Your reception line is clear / obstructed');
    expect(text).not.toMatch(/That line is obstructed|OBSTRUCTED/);
  });

  test('the SM is asked for what these forms have a place for', () => {
    const wanted = (register) =>
      particularsWanted(cutOff(register)[0].state, X, 'authority.issue').fields;
    expect(wanted(registerOf('X-Y'))).toEqual(['stationLine', 'signals', 'cautions']);
    expect(wanted(blocked(registerOf('X-Y')))).toEqual([
      'stationLine',
      'stopSignal',
      'signals',
      'cautions',
    ]);
  });

  test('a defective departure signal is among those to be passed', async () => {
    const register = registerOf('X-Y');
    register.ok(X, 'signal.defective', { signal: 'XA', ...FAULT });
    const { packet, text } = await read(
      made(cutOff(register)[0], 'interruption.authorise', { train: UP }),
    );
    expect([...packet.keys()]).toEqual(['T/C 602']);
    expectAll(text, 'S-4 | Starter | 12A', 'S-7 | Advanced starter | 15');
  });

  test('Annexure A names a last train that arrived here', async () => {
    const [near, far] = cutOff(registerOf('Y-Z', 'appendix-e'));
    runWithout(far, near, 'interruption.authorise', { train: DOWN });
    const { text } = await read(made(near, 'interruption.authorise', { train: UP }));
    expect(text).toContain(`was No. ${DOWN}. It ~left~ / arrived here at 10:06 hrs`);
    expect(text).not.toContain('is ahead of you');
  });
});

describe('T/I 602', () => {
  test('both ends print the same message and answer', async () => {
    const [message, answer] = await Promise.all(
      ['T/I 602 message', 'T/I 602 answer'].map(specimen),
    );
    const boxes = ({ text }) => text.replace(/\nSignature[^]*/, '');
    expect(boxes(answer)).toBe(boxes(message));
    expectAll(
      message.text,
      `Private Number ${message.entry.sealed.pn} (in`,
      `Private Number ${answer.entry.sealed.pn} (in`,
    );
  });

  test('in a log, it has no number, name or time of arrival that only the other end knows', async () => {
    const [w, x]: Log[] = onSingleLine().logs;
    const sent = await read({ section: w, seq: lastOf(w, 'restoration.propose').seq });
    expectAll(sent.text, 'Station X (___)', 'Message No. ___', 'Time of arrival: ___');
    expect(sent.text).toMatch(/No\. 17406 .* arrived here complete at \d/);
    const answered = await read({ section: x, seq: lastOf(x, 'message.accept').seq });
    expectAll(
      answered.text,
      'Station W (___)',
      'your message No. ___',
      'arrived here complete at ___',
    );
    expect(answered.text).toMatch(/Time of arrival: \d/);
  });
});
