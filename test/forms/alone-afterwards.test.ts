/** What becomes of a form that was made in a log, there and in the register. */
import { describe, expect, test } from 'vitest';
import { marksOf } from '../../consoles/forms/marks.js';
import {
  entryFor,
  fillForm,
  formOf,
  gatherForm,
  madeIn,
  originalDueFrom,
} from '../../protocol/index.js';
import { clearByTelephone, everyEpisodeAlone, tslByTelephone } from '../rules/alone-scenarios.js';
import { bring, change, DOWN, enquiry, PAPER, REASON, UP } from '../rules/scenarios.js';
import { agreeByTelephone, carry, lastTrainsOf, runWithout, told } from '../support/log.js';
import { INSPECTOR, W, X, Y } from '../support/section.js';
import { cutOff, ENGINE, opened, registerOf, uploaded, uploadOf } from './alone-specimens.js';
import { FAULT } from './failure-specimens.js';
import { filled, lastOf, readerOf, standing, textOf } from './support.js';

const fateOf = async (section, seq) => (await filled(section, seq)).fate;

test('every form of every episode fills, and its copy in the register reads the same', async () => {
  const sections = everyEpisodeAlone();
  const kept = new Map();
  for (const section of sections) {
    for (const entry of section.entries.filter((each) => formOf(each, INSPECTOR))) {
      const form = await filled(section, entry.seq);
      const text = [form, ...form.enclosures].map(textOf).join('\n').replace(' (QR)', '');
      expect(text).not.toMatch(/undefined|null|NaN/);
      expect(form.name).toBe(formOf(entry, entry.by.post));
      const own = entry.type === 'offline.entry' ? madeIn(entry) : entry;
      if (own.offline) kept.set(own.id, [...(kept.get(own.id) ?? []), text]);
    }
  }
  expect(kept.size).toBeGreaterThan(20);
  for (const [copy, original] of kept.values()) expect(copy).toBe(original);
});

describe('fates in a log', () => {
  test.each([
    [false, 'cancelled'],
    [true, 'returned'],
  ])(
    'a vehicle that is taken back (it had left: %s) is %s, and has no QR code',
    async (left, kind) => {
      const [log] = cutOff(registerOf('W-X'));
      const { seq } = log.own('interruption.carry', { train: ENGINE, asks: 1 });
      if (left) log.own('train.depart', { train: ENGINE });
      expect(textOf(await filled(log, seq))).toContain('(QR)');
      log.own('interruption.withdraw', { train: ENGINE, ...REASON });
      const form = await filled(log, seq);
      for (const each of [form, ...form.enclosures])
        expect(each.fate).toMatchObject({ kind, ...REASON });
      expect(textOf(form)).not.toContain('(QR)');
    },
  );

  test('a carried reply shows that the vehicle arrived, and the other end’s vehicle does not', async () => {
    const [near, far] = opened(registerOf('W-X'));
    const { seq } = lastOf(near, 'interruption.carry');
    expect(await fateOf(near, seq)).toBeUndefined();
    carry(far, near, { train: ENGINE, asks: 0 });
    expect(await fateOf(near, seq)).toEqual({ kind: 'used' });

    const [w, x] = cutOff(registerOf('W-X'));
    const own = x.own('interruption.carry', { train: 'LE2', asks: 1 });
    x.own('train.depart', { train: 'LE2' });
    carry(w, x, { train: 'LE1', asks: 1 });
    expect(await fateOf(x, own.seq)).toBeUndefined();
    x.own('interruption.withdraw', { train: 'LE2', ...REASON });
    expect(await fateOf(x, own.seq)).toMatchObject({ kind: 'returned' });
  });

  test('an authority that restoration ends is closed, and is not said to have been used', async () => {
    const [w, x] = cutOff(registerOf('W-X'));
    const { seq } = w.own('interruption.carry', { train: ENGINE, asks: 1 });
    w.begin();
    x.begin();
    const message = told(w, x, 'restoration.propose', lastTrainsOf(w, W)) && w.last;
    expect(await fateOf(w, seq)).toEqual({ kind: 'spoiled' });
    expect(standing(await filled(w, message.seq))).toContain('No acceptance of this message');
    told(x, w, 'message.accept', lastTrainsOf(x, X));
    expect(await fateOf(w, seq)).toEqual({ kind: 'closed' });
    expect(await fateOf(w, message.seq)).toBeUndefined();
  });

  test('a message on restoration that is declined says so', async () => {
    const register = uploaded();
    const { seq } = register.ok(X, 'restoration.propose', lastTrainsOf(register, X));
    register.ok(Y, 'message.decline', REASON);
    expect(await fateOf(register, seq)).toMatchObject({ kind: 'declined', ...REASON });
  });
});

describe('in a telephone log', () => {
  test('what was taken down has no form, for anybody', () => {
    const { register, logs } = tslByTelephone();
    const entries = [register, ...logs].flatMap((each) => each.entries);
    const heard = entries.filter((each) => (each.data.made ?? each).offline?.takenBy);
    expect(heard.map(({ type }) => type)).toEqual(
      expect.arrayContaining(['line-clear.ask', 'working.propose', 'offline.entry']),
    );
    expect(heard.flatMap((each) => formOf(each, INSPECTOR) ?? [])).toEqual([]);
  });

  test('a page whose enquiry is from before the log leaves blanks for what it cannot read', async () => {
    const register = registerOf('W-X');
    change(register, PAPER);
    bring(register, DOWN, 'arrived');
    register.ok(W, 'line-clear.ask', enquiry(register, UP));
    const [, x] = cutOff(register, 'telephone');
    const { seq, pn } = x.own('line-clear.grant', { train: UP });
    const text = standing(await filled(x, seq));
    expect(text).toContain(`train No. ${UP}, in the Up direction, on the Single line, at ___ hrs`);
    expect(text).toContain(`given for this Line Clear: ${pn} (in figures)`);
    expect(text).not.toContain('has no earlier train');
    await expect(filled(x, register.last.seq)).rejects.toThrow('has no entry');

    // The copy has the enquiry too, but only from the register that the log went on from.
    const base = register.last;
    const copy = async (hash) => {
      const entries = register.entries.map((each) => (each === base ? { ...each, hash } : each));
      return standing(await filled(register, uploadOf(register, 'line-clear.grant').seq, entries));
    };
    x.close();
    expect(await copy(x.chained[0].prev)).toContain('on the Single line, at 10:01 hrs');
    expect(await copy('2'.repeat(64))).toContain('on the Single line, at ___ hrs');
  });
});

describe('the copy of an uploaded entry', () => {
  test('is its owner’s and the inspector’s, and awaits no original', async () => {
    const { section, seq } = uploadOf(uploaded(), 'interruption.authorise');
    const entry = section.entries[seq - 1];
    const name = `T/C 602 No. ${madeIn(entry).data.authority.serial}`;
    expect([X, INSPECTOR, Y].map((post) => formOf(entry, post))).toEqual([name, name, undefined]);
    expect([entry.formFacts, originalDueFrom(section.state, seq)]).toEqual([undefined, undefined]);

    // The log does not know whether its train has arrived.
    const form = await filled(section, seq);
    expect(form).toMatchObject({ name, offline: true, uploadedAs: seq, fate: undefined });
    expect(marksOf(form, 'reprint', false).map(({ word }) => word)).toEqual(['Copy', 'Reprint']);
  });

  test('has its numbers and code as the server shows them, and no QR code', async () => {
    const register = registerOf('W-X');
    const [near, far] = cutOff(register);
    const code = runWithout(near, far, 'interruption.carry', { train: ENGINE, asks: 1 });
    near.close();
    const { seq } = uploadOf(register, 'interruption.carry', W);
    for (const viewer of [W, INSPECTOR]) {
      const read = readerOf(register.entries.map((entry) => entryFor(entry, viewer)));
      expect(textOf(fillForm(await gatherForm(read, seq, register.state)))).toContain(
        `\n${code}\n`,
      );
    }
  });

  test('takes its fate from its own log, though the two logs were uploaded turn about', async () => {
    const register = registerOf('W-X');
    const [w, x] = cutOff(register, 'telephone');
    agreeByTelephone(w, x, 'working.propose', PAPER);
    clearByTelephone(w, x, UP);
    w.own('authority.issue', { train: UP });
    agreeByTelephone(w, x, 'line-clear.cancel', { train: UP, ...REASON });
    while (w.uploaded < w.chained.length) [w, x].forEach((log) => log.upload(1));
    const { seq } = uploadOf(register, 'authority.issue', W);
    expect(await fateOf(register, seq)).toMatchObject({ kind: 'cancelled', ...REASON });
  });

  test('does not say that a failure which outlasted its log was put right', async () => {
    const register = registerOf('X-Y');
    const [x] = cutOff(register, 'telephone');
    x.own('signal.defective', { signal: 'XS', ...FAULT });
    x.close();
    const text = standing(await filled(register, uploadOf(register, 'signal.defective').seq));
    expect(text).toContain(FAULT.reason);
    expect(text).not.toMatch(/Now: |put right long/);
  });
});
