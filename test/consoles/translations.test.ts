import { beforeAll, describe, expect, test, vi } from 'vitest';
import { common } from '../../consoles/i18n/en/common.js';
import { gate } from '../../consoles/i18n/en/gate.js';
import { en as builtIn } from '../../consoles/i18n/en/index.js';
import { office } from '../../consoles/i18n/en/office.js';
import { translation as hiCore } from '../../consoles/i18n/hi/index.js';
import { phrasebook as hi } from '../../consoles/i18n/hi/office-speech.js';
import { office as hiOffice } from '../../consoles/i18n/hi/office.js';
import { setLanguage, westernDigits, withOfficeWords } from '../../consoles/i18n/index.js';
import * as say from '../../consoles/i18n/say.js';
import { speechOf } from '../../consoles/i18n/speech/index.js';
import { supplement } from '../../consoles/i18n/speech/office.js';
import { translation as teCore } from '../../consoles/i18n/te/index.js';
import { phrasebook as te } from '../../consoles/i18n/te/office-speech.js';
import { office as teOffice } from '../../consoles/i18n/te/office.js';
import { METHODS, SYSTEM_DANGERS } from '../../protocol/constants.js';
import { alertSchema, CHECKS, entrySchema, refuse, wordingOf } from '../../protocol/index.js';
import { MESSAGE_KINDS, RULES } from '../../protocol/procedures/index.js';
import { REASONS } from '../../protocol/refusals/index.js';
import { scr2024 } from '../../protocol/rulebooks/scr-2024.js';
import { line, signalFault, signalKind } from '../../protocol/schemas/primitives.js';
import { byTelephone } from '../rules/alone-scenarios.js';
import * as on from '../rules/scenarios.js';
import { G1, given, X, Y } from '../support/section.js';
import { ALERTS, CAUSES, ENTRIES, MESSAGES, REFUSALS, STAFF, TYPED } from './sayings.js';

const { sayAlert, sayCheck, sayEntry, sayMessage, sayReason, sayRefusal } = say;

const en = { ...builtIn, ...office };

vi.stubGlobal('document', { documentElement: {} });

const placeholdersOf = (table) =>
  Object.entries(table).map(([key, text]) => [key, [...new Set(text.match(/{{.*?}}/g))].sort()]);

const figuresIn = (text) => text.match(/\d+([.:]\d+)?/g) ?? [];

const lastSaid = ({ last, state }) => sayEntry(last, state.layout);

/** Capitals are left alone: they are the codes of stations, forms, rules and refusals. */
function expectTranslated(said, english, figures = figuresIn(english)) {
  const own = [...TYPED, ...STAFF].reduce((text, typed) => text.replaceAll(typed, ''), said);
  expect(own.replace(/Appendix|Annexure|T\/369\(3b\)|\([a-z]\)/g, ''), english).not.toMatch(
    /[a-z{}]|NaN/,
  );
  expect(figuresIn(said), said).toEqual(expect.arrayContaining(figures));
  expect(said).not.toMatch(/ {2}|[.।]{2}/);
}

test.each(['refusals', 'checks', 'alerts', 'entries', 'terms'])(
  'both languages have the same %s, with the same placeholders',
  (table) => {
    expect(placeholdersOf(te[table])).toEqual(placeholdersOf(hi[table]));
  },
);

test('the sections in these tests make every type of entry and kind of alert', () => {
  const types = entrySchema.options.map(({ shape }) => shape.type.value);
  expect(new Set(ENTRIES.map(([{ type }]) => type))).toEqual(new Set(types));
  expect(new Set(ALERTS.map(([{ kind }]) => kind))).toEqual(
    new Set(alertSchema.shape.kind.options),
  );
});

test('they bring in every method, and accept every kind of message', () => {
  const accepted = ENTRIES.filter(([{ type }]) => type === 'message.accept').map(
    ([{ data }]) => data.answers,
  );
  expect(new Set(accepted.map(({ type }) => type))).toEqual(new Set(Object.keys(MESSAGE_KINDS)));
  const changes = accepted.filter(({ type }) => type === 'working.propose');
  expect(new Set(changes.map(({ data }) => data.method))).toEqual(new Set(METHODS));
});

test("in English, everything is in the engine's own words", async () => {
  await setLanguage('en');
  expect(sayCheck('complete')).toBe(CHECKS.complete);
  for (const refusal of REFUSALS) expect(sayRefusal(refusal)).toBe(refusal.message);
  for (const [entry, layout] of ENTRIES) expect(sayEntry(entry, layout)).toBe(wordingOf(entry));
  for (const [message, layout] of MESSAGES) expect(sayMessage(message, layout)).toBe(message.text);
  for (const [alert, layout] of ALERTS) expect(sayAlert(alert, layout)).toBe(alert.text);
  for (const cause of CAUSES) expect(sayReason(cause)).toBe(cause.reason);
});

describe.each([
  {
    language: 'hi',
    book: hi,
    core: hiCore.speech,
    foreign: /[\p{Script=Telugu}०-९]/u,
    advice:
      'फाटक G1 के गेटमैन को संदेश 5। X की ओर से आ रही अप गाड़ी 12701 (डाउन लाइन पर, गलत लाइन) के लिए ' +
      'फाटक G1 बंद करके लॉक करें। फाटक सिगनल लाल रखें और हाथ सिगनल दिखाएँ।',
  },
  {
    language: 'te',
    book: te,
    core: teCore.speech,
    foreign: /[\p{Script=Devanagari}౦-౯]/u,
    advice:
      'గేటు G1 గేట్‌మ్యాన్ కు మెసేజ్ 5. X వైపు నుండి వచ్చే అప్ రైలు 12701 (డౌన్ లైన్‌పై, రాంగ్ లైన్) కోసం ' +
      'గేటు G1 మూసి లాక్ చేయండి. గేటు సిగ్నల్ ఎరుపులోనే ఉంచి, హ్యాండ్ సిగ్నల్ చూపండి.',
  },
])('in $language', ({ language, book, core, foreign, advice }) => {
  beforeAll(async () => {
    await setLanguage(language);
    await withOfficeWords(Promise.resolve());
  });

  test('every code has its words, in one script, with digits 0 to 9', () => {
    const has = (table, keys) => expect(Object.keys(table)).toEqual(expect.arrayContaining(keys));
    has(book.refusals, Object.keys(REASONS));
    has(book.checks, Object.keys(CHECKS));
    has(book.alerts, alertSchema.shape.kind.options);
    has(book.terms, [
      ...Object.keys(RULES).map((type) => `act.${type}`),
      ...METHODS.map((method) => `method.${method}`),
      ...line.options.map((name) => `line.${name}`),
      ...signalKind.options.map((kind) => `signal.${kind}`),
      ...signalFault.options.map((fault) => `fault.${fault}`),
      ...Object.values(scr2024.forms)
        .filter((form) => typeof form === 'string' && !form.includes('/'))
        .map((form) => `form.${form}`),
    ]);
    expect(JSON.stringify(book)).not.toMatch(foreign);
  });

  test('checks and refusals keep their figures, and have no English', () => {
    for (const [check, english] of Object.entries(CHECKS)) {
      expectTranslated(sayCheck(check), english);
    }
    for (const refusal of REFUSALS) expectTranslated(sayRefusal(refusal), refusal.message);
  });

  test('entries and messages keep their figures and typed words, and have no other English', () => {
    for (const [entry, layout] of ENTRIES) {
      const said = sayEntry(entry, layout);
      expectTranslated(said, wordingOf(entry));
      for (const typed of TYPED) if (entry.text.includes(typed)) expect(said).toContain(typed);
      if (entry.type === 'duty.take') expect(said).toContain(entry.data.name);
      // Its data has the person's staff ID, and not the name.
      if (entry.type === 'duty.leave') expect(said).toContain(entry.data.staff);
    }
    expect(new Set(MESSAGES.map(([{ type }]) => type))).toEqual(
      new Set(Object.keys(MESSAGE_KINDS)),
    );
    for (const [message, layout] of MESSAGES) {
      expectTranslated(sayMessage(message, layout), message.text);
    }
  });

  test('alerts keep their figures, and have no English', () => {
    for (const [alert, layout] of ALERTS) {
      // An unanswered message is named by its time: the alert's data has no serial or train.
      const figures = alert.kind === 'unanswered' ? [] : undefined;
      expectTranslated(sayAlert(alert, layout), alert.text, figures);
    }
  });

  test("each of the server's dangers has its own reason, and a person's stays as typed", () => {
    const causes = CAUSES.filter(({ post }) => post === 'system');
    expect(new Set(causes.map(sayReason)).size).toBe(Object.keys(SYSTEM_DANGERS).length);
    for (const cause of causes) {
      expectTranslated(sayReason(cause), cause.reason);
      expect(sayReason({ ...cause, post: X })).toBe(cause.reason);
      expect(sayReason({ ...cause, reason: 'Added later' })).toBe('Added later');
    }
  });

  test('a danger that the engine words for a report is translated', () => {
    const reported = CAUSES.filter(({ reason }) => reason.startsWith('Train '));
    expect(new Set(reported.map(({ reason }) => reason.split(' ')[2]))).toEqual(
      new Set(['passed', 'left', 'arrived']),
    );
    for (const cause of reported) expectTranslated(sayReason(cause), cause.reason);
  });

  test("a return to normal working names the failure of the section's own system", () => {
    const [paper, signals] = [book.terms['method.paper'], book.terms['method.signal-failure']];
    const ending = ENTRIES.filter(
      ([{ type, text }]) => type === 'working.propose' && /resume normal|still under/.test(text),
    );
    expect(new Set(ending.map(([, { system }]) => system)).size).toBe(2);
    for (const [entry, layout] of ending) {
      const [named, other] = entry.text.includes('paper') ? [paper, signals] : [signals, paper];
      for (const formFacts of [entry.formFacts, undefined]) {
        const said = sayEntry({ ...entry, formFacts }, layout);
        expect(said).toContain(named);
        expect(said).not.toContain(other);
      }
    }
  });

  test('no sentence of the tables is left unsaid by these tests', () => {
    const unsaid = new Set(Object.keys({ ...book.entries, ...book.refusals }));
    const watched = (table) =>
      new Proxy(table, { get: (target, key) => (unsaid.delete(key), target[key]) });
    const speech = speechOf(
      {
        ...book,
        entries: watched(book.entries),
        refusals: watched(book.refusals),
      },
      supplement,
    );
    for (const refusal of REFUSALS) expect(speech.refusal(refusal)).toBeDefined();
    for (const [entry, layout] of ENTRIES) {
      expect(speech.entry(entry, layout)).toBeDefined();
      expect(speech.entry({ ...entry, formFacts: undefined }, layout)).toBeDefined();
    }
    expect([...unsaid]).toEqual([]);
  });

  test('a gateman is told the train, line and side, and only the parties see the number', () => {
    const section = on.wrongLineWorking('X-Y');
    section.ok(X, 'gate.advise', { gate: 'G1', train: on.UP, direction: 'up', pn: 783 });
    const { layout, messages } = section.state;
    expect(sayMessage(messages[0], layout)).toBe(advice);
    expect(sayEntry({ ...section.last, sealed: undefined }, layout)).toBe(advice);
    expect(lastSaid(section)).toBe(`${advice} ${book.entries.pn.replace('{{pn}}', '783')}`);
  });

  test('a gateman’s words say why he must wait for restoration, and nothing of an SM’s log', () => {
    const refusal = refuse('not-restored', { masters: [X, Y] });
    expect(core.refusal(refusal)).toBe(book.refusals['not-restored']);
    expect(core.refusal(refuse('log-closed', {}))).toBeUndefined();
    const uploaded = ENTRIES.filter(([{ type }]) => type === 'offline.entry');
    expect(new Set(uploaded.map(([entry, layout]) => core.entry(entry, layout)))).toEqual(
      new Set([undefined]),
    );
  });

  test('a log’s entries, uploaded or not, give no figure that their English keeps back', () => {
    for (const [entry, layout] of ENTRIES) {
      if (!entry.offline && entry.type !== 'offline.entry') continue;
      const figures = figuresIn(sayEntry(entry, layout));
      expect(figuresIn(wordingOf(entry)), entry.text).toEqual(expect.arrayContaining(figures));
    }
  });

  test('each end of a restoration names the train that it received, and then the one it sent', () => {
    const { register } = byTelephone();
    const trainsIn = (entry) => sayEntry(entry, register.state.layout).match(/12727|17406/g);
    expect(register.entries.slice(-2).map(trainsIn)).toEqual([
      ['17406', '12727'],
      ['12727', '17406'],
    ]);
  });

  test('a notice names the direction of the trains that the gate must expect', () => {
    const [up, down] = [book.terms['direction.up'], book.terms['direction.down']];
    const notice = (section) => {
      section.ok(X, 'gate.inform', { gate: 'G1' });
      return sayMessage(section.state.messages[0], section.state.layout).split(':')[1];
    };
    expect(notice(on.rightLineWorking('X-Y'))).toContain(` ${down} `);
    expect(notice(on.wrongLineWorking('X-Y'))).toContain(` ${up} `);
  });

  test.each(['{{reason}} {{gate}}', '$t(key) $& $1 $$', '<b>{{pn}}</b>'])(
    'typed text stays text: %s',
    (reason) => {
      const section = given('X-Y');
      section.ok(G1, 'gate.defective', { gate: 'G1', reason });
      expect(lastSaid(section).split(reason)).toHaveLength(2);
      section.ok(X, 'line.block', { line: 'up', km: 15, cause: reason });
      expect(lastSaid(section).split(reason)).toHaveLength(2);
      expect(lastSaid(section)).toContain(book.terms['line.up']);
      expect(sayRefusal(refuse('gate-held', { trains: [reason, on.UP] }))).toContain(reason);
    },
  );

  test("what the tables lack is said wholly in the engine's English", () => {
    const [[entry, layout]] = ENTRIES;
    const [[alert]] = ALERTS;
    const [[message]] = MESSAGES;
    const refusal = refuse('spoiled', { train: on.UP, by: 'gate' });
    for (const change of [
      { reason: 'added-later' },
      { reason: 'constructor' },
      { params: { train: on.UP, by: 'added-later' } },
      { params: {} },
    ]) {
      expect(sayRefusal({ ...refusal, ...change })).toBe(refusal.message);
    }
    expect(sayEntry({ ...entry, type: 'added.later' }, layout)).toBe(entry.text);
    expect(sayMessage({ ...message, type: 'added.later' }, layout)).toBe(message.text);
    expect(sayAlert({ ...alert, kind: 'added-later' }, layout)).toBe(alert.text);
    expect(speechOf({ ...book, checks: {} }).check('complete')).toBeUndefined();
  });

  test('an acceptance of TSL that gives a later obstruction than its data stays in English', () => {
    const section = on.readyForTsl(given('X-Y'));
    section.ok(Y, 'working.propose', on.TSL);
    on.block(section, 'up', 18);
    section.ok(X, 'message.accept');
    expect(lastSaid(section)).toBe(wordingOf(section.last));
    expect(lastSaid(section)).toContain('km 18');
  });
});

describe.each([
  { language: 'hi', book: hi, core: hiCore.screens, office: hiOffice, script: /\p{sc=Deva}/gu },
  { language: 'te', book: te, core: teCore.screens, office: teOffice, script: /\p{sc=Telu}/gu },
])('the screens in $language', ({ book, core, office, script }) => {
  const screens = { ...core, ...office };

  /** What is written in Latin letters in any language: codes, the names of rules, and a command. */
  const LATIN = /{{\w+}}|\b(TSL|IBS|HTTP|HH:MM|A4|[GSL]R|(Appendix|Annexure) [IV]+|npm start)\b/g;

  test('have every key, with the placeholders of the English', () => {
    expect(new Map(placeholdersOf(screens))).toEqual(new Map(placeholdersOf(en)));
  });

  test('give a gateman’s phone its own words, and no others', () => {
    expect(Object.keys(core).sort()).toEqual(Object.keys({ ...common, ...gate }).sort());
    expect(Object.keys(office).filter((key) => key in core)).toEqual([]);
  });

  test('leave nothing in English or in another script, and keep the figures', () => {
    for (const [key, text] of Object.entries(screens)) {
      const words = text.replace(LATIN, '');
      expect(words.replace(script, ''), key).not.toMatch(/[\p{L}\p{M}{}]/u);
      expect(/\p{L}/u.test(words), key).toBe(/\p{L}/u.test(en[key].replace(LATIN, '')));
      expect(westernDigits(text), key).toBe(text);
      expect(figuresIn(text).sort(), key).toEqual(figuresIn(en[key]).sort());
    }
  });

  test('quote each button in a hint exactly as it is labelled', () => {
    const quotedIn = (text) => [...text.matchAll(/“(.*?)”/g)].map(([, name]) => name);
    const buttons = Object.keys(en).filter((key) => /^(act|do)\./.test(key));
    const hints = Object.keys(en).filter((key) => key.startsWith('demo.hint.'));
    expect(hints.flatMap((hint) => quotedIn(en[hint]))).not.toEqual([]);
    for (const hint of hints) {
      const named = buttons.filter((key) => quotedIn(en[hint]).includes(en[key]));
      const quoted = quotedIn(screens[hint]);
      for (const key of named) expect(quoted, hint).toContain(screens[key]);
      for (const name of quoted) expect(buttons.map((key) => screens[key])).toContain(name);
    }
  });

  test('name directions, lines and workings as the register does', () => {
    const shared = Object.keys(book.terms).filter(
      (key) => /^(direction|line|method)\./.test(key) && key in screens,
    );
    expect(shared).toHaveLength(12);
    for (const key of shared) {
      // One may add "line" or "working" to the other.
      const [shorter, longer] = [screens[key], book.terms[key]].sort((a, b) => a.length - b.length);
      expect(longer.slice(0, shorter.length), key).toBe(shorter);
    }
  });
});

test.each([
  ['०१२३४५६७८९', '0123456789'],
  ['౦౧౨౩౪౫౬౭౮౯', '0123456789'],
  ['किमी १२.౪ A7', 'किमी 12.4 A7'],
])('westernDigits reads %s as %s', (typed, digits) => {
  expect(westernDigits(typed)).toBe(digits);
});
