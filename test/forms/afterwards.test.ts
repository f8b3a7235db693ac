/** What a form reads after its day: cancelled, reprinted, under a changed network or wording. */
import { describe, expect, test } from 'vitest';
import { EDITIONS } from '../../protocol/forms/editions.js';
import { SEARCH_ENTRIES } from '../../protocol/forms/search.js';
import {
  apply,
  decideNetworkChange,
  fillForm,
  formOf,
  gatherForm,
  initialState,
} from '../../protocol/index.js';
import { UNPRINTED_KEPT } from '../../protocol/procedures/printing.js';
import {
  bring,
  cancel,
  comeBack,
  outcome,
  raiseDanger,
  readyForTsl,
  REASON,
  TSL,
  UP,
} from '../rules/scenarios.js';
import { CONTROL, directoryOf, G1, INSPECTOR, X, Y } from '../support/section.js';
import { onPaper, SPECIMENS } from './specimens.js';
import {
  filled,
  furnished,
  furnishedNetwork,
  lastOf,
  readerOf,
  standing,
  textOf,
} from './support.js';

describe('the fate of a form', () => {
  test.each([
    [undefined, (section) => bring(section, UP, 'departed')],
    ['spoiled', raiseDanger],
    ['spoiled', (section) => section.ok(Y, 'line-clear.cancel', { train: UP, ...REASON })],
    ['cancelled', (section) => cancel(section, UP)],
    ['returned', (section) => bring(section, UP, 'departed') && comeBack(section, UP)],
    ['used', (section) => bring(section, UP, 'arrived')],
  ])('an authority is marked %s', async (kind, happen) => {
    const { section, seq } = SPECIMENS['T/D 602 wrong line']();
    happen(section);
    expect((await filled(section, seq)).fate?.kind).toBe(kind);
  });

  test('a cancellation is on both books, and not on a later run of the same train', async () => {
    const section = onPaper();
    const pages = [bring(section, UP, 'asked').seq, bring(section, UP, 'granted').seq];
    cancel(section, UP);
    const later = bring(section, UP, 'asked').seq;
    bring(section, UP, 'arrived');
    for (const seq of pages) {
      const form = await filled(section, seq);
      expect(form.fate).toEqual({ kind: 'cancelled', when: '10:01 on 1 Jan 2026', ...REASON });
      expect(standing(form)).toContain(`at 10:01 on 1 Jan 2026. Reason: ${REASON.reason}`);
    }
    const form = await filled(section, later);
    expect(form.fate).toBeUndefined();
    expect(standing(form)).not.toContain('was cancelled');
  });

  test('a refused enquiry is marked, and has no Private Number', async () => {
    const section = onPaper();
    const { seq } = bring(section, UP, 'asked');
    section.ok(Y, 'line-clear.refuse', { train: UP, ...REASON });
    const form = await filled(section, seq);
    expect(form.fate.kind).toBe('refused');
    expect(textOf(form)).toContain('Line Clear: ___ (in figures)');
  });

  test.each([
    [undefined, () => undefined],
    ['declined', (section) => section.ok(Y, 'message.decline', REASON)],
    ['void', (section) => [1, 2, 3].map(() => section.send(Y, 'message.accept', { readBack: 1 }))],
  ])('a message with no answer is marked %s, and does not read as agreed', async (kind, happen) => {
    const section = readyForTsl(furnished());
    const { seq } = section.ok(X, 'working.propose', TSL);
    happen(section);
    const form = await filled(section, seq);
    expect(form.fate?.kind).toBe(kind);
    expect(standing(form)).not.toContain('working begins');
  });

  test('an end that is out of reach is not guessed, and the search is bounded', async () => {
    const { section, seq } = SPECIMENS['T/C 1425']();
    section.strict = false;
    for (let i = 0; i < SEARCH_ENTRIES + 200; i++) section.ok(X, 'duty.take', { trains: [UP] });
    cancel(section, UP);
    let count = 0;
    const read = (afterSeq, limit) => (
      (count += limit),
      readerOf(section.entries)(afterSeq, limit)
    );
    expect(fillForm(await gatherForm(read, seq, section.state)).fate).toEqual({ kind: 'closed' });
    expect(count).toBe(SEARCH_ENTRIES + 1);
  });
});

describe('LR 10: printing', () => {
  test('only the first printing is the original, and only its own SM can make it', () => {
    const { section, seq: entry } = SPECIMENS['T/C 1425']();
    expect(outcome(section.send(Y, 'form.print', { entry }))).toBe('WRONG_POST');
    expect(section.ok(X, 'form.print', { entry }).reprint).toBe(false);
    expect(section.ok(X, 'form.print', { entry }).reprint).toBe(true);
    expect(section.last.text).toBe(`The form of entry ${entry} is printed, as a reprint.`);
    expect(outcome(section.send(X, 'form.print', { entry: 9999 }))).toBe('OUT_OF_ORDER');
    expect(section.actions(X, 'form.print')).toMatchObject([{ possible: false }]);
  });

  test('the state forgets the oldest unprinted form, which then prints as a reprint', () => {
    const section = furnished('W-X');
    const seqs = Array.from({ length: UNPRINTED_KEPT + 1 }, () => {
      bring(section, '12702', 'arrived');
      return lastOf(section, 'authority.issue').seq;
    });
    expect(section.state.unprinted).toEqual({ [X]: seqs.slice(1) });
    expect(section.ok(X, 'form.print', { entry: seqs[0] }).reprint).toBe(true);
  });

  test('a form is its own SM’s and the inspector’s to open', () => {
    const { section, seq } = SPECIMENS['T/D 602 wrong line']();
    const names = (entry) => [X, Y, G1, CONTROL, INSPECTOR].map((post) => formOf(entry, post));
    const [name, none] = ['T/D 602 No. 1', undefined];
    expect(names(section.entries[seq - 1])).toEqual([name, none, none, none, name]);
    expect(formOf(lastOf(section, 'working.propose'), Y)).toBe('Message 3');
    expect(formOf(lastOf(section, 'gate.advise'), Y)).toBeUndefined();
  });
});

describe.each(Object.keys(SPECIMENS))('%s', (name) => {
  test('reads a year later as it did on the day', async () => {
    const { section, seq } = SPECIMENS[name]();
    const onTheDay = await filled(section, seq);

    const network = furnishedNetwork();
    Object.assign(network, { railway: 'Another Railway', timeZone: 'UTC' });
    for (const each of [...network.stations, ...network.staff]) each.name = 'Renamed';
    for (const each of network.sections) {
      Object.assign(each, { departures: [], admissions: [], neutralSections: [] });
      for (const gate of each.gates ?? []) Object.assign(gate, { number: '99', km: gate.km + 1 });
    }
    const layout = directoryOf(network).layouts.find(({ id }) => id === section.state.layout.id);
    section.enter(
      decideNetworkChange(section.state, layout, {
        id: 'a-year-on',
        at: '2027-01-01T04:30:00.000Z',
      }),
    );
    const reworded = EDITIONS['scr-2024/1'].map((template) => ({ ...template, parts: [] }));
    const source = await gatherForm(readerOf(section.entries), seq, section.state);
    expect(fillForm(source, { ...EDITIONS, 'scr-2024/2': reworded })).toEqual(onTheDay);
  });

  test('prints from a register that kept no facts for forms', async () => {
    const { section, seq } = SPECIMENS[name]();
    const old = structuredClone(section.entries);
    for (const entry of old) {
      delete entry.formFacts;
      delete entry.data.particulars;
    }
    const state = old.reduce(apply, initialState(old[0].layout));
    const form = await filled({ state }, seq, old);
    expect(form.name).toBe((await filled(section, seq)).name);
    expect(textOf(form)).toMatch(/Station [XYZ]/);
    expect(textOf(form)).not.toMatch(/undefined|null|NaN/);
    expect(state.unprinted).toEqual({});
  });
});
