import { describe, expect, test } from 'vitest';
import {
  correctionsIn,
  dutyPostsOf,
  gateRegister,
  lineClearBook,
  mastersOf,
  privateNumberSheet,
  registerDay,
  registerTime,
  trainSignalRegister,
} from '../../protocol/index.js';
import { sections as drilled } from '../consoles/drilled.js';
import {
  byTelephone,
  onDoubleLine,
  onSingleLine,
  tslByTelephone,
} from '../rules/alone-scenarios.js';
import { bring } from '../rules/scenarios.js';
import { alone } from '../support/log.js';
import { CONTROL, G1, G2, given, INSPECTOR, W, X, Y } from '../support/section.js';
import { EVE, LATER, MORROW, night, seqOf, setClock, staffedAt } from './night.js';

const ALWAYS = { first: '2000-01-01', last: '2999-01-01' };
const on = (day) => ({ first: day, last: day });

const sourceOf = ({ entries, state }, post, period = ALWAYS, viewer = INSPECTOR) => ({
  entries,
  layout: state.layout,
  post,
  viewer,
  period,
});

const timeOf = (item) => item && registerTime(item.at, { timeZone: 'Asia/Kolkata' });
const pnOf = (item) => item?.entry.sealed?.pn;
const typesOf = (items) => items.map(({ entry }) => entry.type);
const trainsOf = (...source) =>
  trainSignalRegister(sourceOf(...source)).filter(({ kind }) => kind === 'train');
const numbersOf = (rows) => rows.map(({ train }) => train);

const section = night();

describe('the Train Signal Register', () => {
  test('has a row for each train, with its minutes rounded up, and how it ended', () => {
    const rows = trainsOf(section, X, on(EVE)).map((row) => [
      row.train,
      ...[row.asked, row.given, row.left[0], row.arrived[0]].map(timeOf),
      row.outcome,
    ]);
    expect(rows).toEqual([
      ['12701', '20:11', '20:11', '20:11', '20:22', undefined],
      ['12702', '20:41', undefined, undefined, undefined, 'refused'],
      ['12703', '21:01', '21:01', undefined, undefined, 'cancelled'],
      ['12705', '21:21', '21:21', '21:21', undefined, 'returned'],
      ['02727', '23:51', '23:51', '23:51', '00:13', undefined],
    ]);
  });

  test('SR 6.02.1(6): changes of working, and the trains worked under them, are red', () => {
    const red = trainSignalRegister(sourceOf(section, X, on(EVE))).filter((row) => row.red);
    expect(red.map(({ train, items }) => train ?? items[0].entry.type)).toEqual([
      'message.accept',
      'working.propose',
      'message.accept',
      '02727',
    ]);
    expect(red.at(-1).wrongLine).toBe(true);
  });

  test('is ruled off at each change of its own station’s duty', () => {
    const dutiesAt = (post) =>
      trainSignalRegister(sourceOf(section, post, on(EVE)))
        .filter(({ kind }) => kind === 'duty')
        .map(({ items: [{ entry }] }) => `${entry.type} ${entry.by.staff}`);
    expect(dutiesAt(Y)).toEqual(['duty.take sm-y']);
    expect(dutiesAt(X).slice(1, 3)).toEqual(['duty.leave sm-x', 'duty.take relief']);
  });

  test('has a train that ran across midnight whole on both days, and once in a period', () => {
    const [eve, morrow] = [EVE, MORROW].map((day) => trainsOf(section, Y, on(day)));
    expect(numbersOf(morrow)).toEqual(['02727', '12709']);
    expect(morrow[0]).toEqual({ ...eve.at(-1), day: MORROW });
    const both = trainsOf(section, Y, { first: EVE, last: MORROW });
    expect(both.slice(-2).map(({ train, day }) => `${train} ${day}`)).toEqual([
      `02727 ${EVE}`,
      `12709 ${MORROW}`,
    ]);
  });

  test('puts the last seconds of a day, which read 00:00, on the next day’s page', () => {
    const late = staffedAt('W-X', EVE, '20:00:00');
    setClock(late, EVE, '23:59:10');
    bring(late, '12701', 'arrived');
    expect(registerDay(late.last.at, late.state.layout)).toBe(MORROW);
    expect([EVE, MORROW].map((day) => trainsOf(late, W, on(day)).length)).toEqual([0, 1]);
  });

  test('LR 5: gives a Private Number only to those who exchanged it, and the inspector', () => {
    const { pn } = section.entries[seqOf(section, 'line-clear.grant', '12701') - 1].sealed;
    const seenBy = (viewer) => pnOf(trainsOf(section, X, on(EVE), viewer)[0].given);
    expect([X, Y, INSPECTOR, CONTROL, G1].map(seenBy)).toEqual([pn, pn, pn, undefined, undefined]);
    const asControlled = trainSignalRegister(sourceOf(section, X, ALWAYS, CONTROL));
    expect(JSON.stringify(asControlled)).not.toContain('"sealed"');
  });

  test('every drill’s movements, forms and changes of working are in it once, and no near miss', () => {
    const WANTED = /^(line-clear|train|authority|working|line|danger|signal|ibs|relief|works)\./;
    for (const each of drilled) {
      const rows = trainSignalRegister(sourceOf(each, mastersOf(each.state.layout)[0]));
      const shown = rows.flatMap(({ items }) => items.map(({ entry }) => entry));
      const wanted = (entries) =>
        entries.flatMap(({ type, seq }) => (WANTED.test(type) ? [seq] : []));
      expect(wanted(shown).sort((one, other) => one - other)).toEqual(wanted(each.entries));
      expect(shown.filter(({ type }) => type === 'refused')).toEqual([]);
    }
  });
});

describe('LR 17: a correction', () => {
  const struckIn = (rows) =>
    rows.flatMap(({ items }) => items.filter(({ corrections }) => corrections.length > 0));

  test('made a week later stands under its entry, and is written out on its own day', () => {
    const [struck, ...others] = struckIn(trainsOf(section, Y, on(EVE)));
    expect([struck.entry.type, timeOf(struck), others]).toEqual(['train.depart', '20:11', []]);
    expect(struck.corrections).toEqual([
      {
        seq: section.last.seq,
        at: section.last.at,
        post: X,
        name: 'SM of X',
        shouldRead: '12701 left at 20:13',
        reason: 'Misread the clock',
        isStruck: false,
      },
    ]);
    const writtenOut = (period) =>
      trainSignalRegister(sourceOf(section, X, period)).filter(
        ({ items }) => items[0].entry.type === 'entry.correct',
      ).length;
    expect([on(LATER), ALWAYS].map(writtenOut)).toEqual([1, 0]);
  });

  test('may itself be corrected, and the first entry stays struck', () => {
    const twice = given('W-X');
    const first = twice.ok(W, 'entry.correct', { entry: 1, correction: 'A', reason: 'Slip' });
    twice.ok(W, 'entry.correct', { entry: first.seq, correction: 'B', reason: 'Slip' });
    const chain = correctionsIn(twice.entries)(1).map((each) => [each.shouldRead, each.isStruck]);
    expect(chain).toEqual([
      ['A', true],
      ['B', false],
    ]);
  });
});

describe('the Line Clear books', () => {
  const pagesOf = (from, post, side, ...rest) => lineClearBook(sourceOf(from, post, ...rest), side);

  test('have a page on the day of its serial, and none for the block instrument', () => {
    const named = (rows) => rows.map((row) => [row.form, row.serial, row.train, row.outcome]);
    expect(named(pagesOf(section, X, 'outward', on(EVE)))).toEqual([
      ['T/A 1425', 1, '02727', undefined],
    ]);
    expect(named(pagesOf(section, Y, 'inward', on(MORROW)))).toEqual([
      ['T/B 1425', 2, '12709', 'cancelled'],
    ]);
    expect([pagesOf(section, X, 'inward'), pagesOf(section, Y, 'outward')]).toEqual([[], []]);
  });

  test('quote the last train, and only the gate PNs that the viewer may see', () => {
    const [page] = pagesOf(section, X, 'outward', on(MORROW), X);
    expect([page.lastTrain.train, page.red]).toEqual(['02727', false]);
    expect(
      page.gates.map(({ gate, closed }) => [gate, closed.entry.by.post, pnOf(closed)]),
    ).toEqual([
      ['G1', G1, expect.any(Number)],
      ['G2', G2, undefined],
    ]);
  });

  test('have every serial of every drill, with no gap', () => {
    const books = drilled.flatMap((each) =>
      mastersOf(each.state.layout).flatMap((post) =>
        Object.entries({ outward: 'T/A 1425', inward: 'T/B 1425' }).map(([side, form]) => ({
          serials: pagesOf(each, post, side).map(({ serial }) => serial),
          last: each.state.serials[`${post} ${form}`] ?? 0,
        })),
      ),
    );
    expect(books.some(({ last }) => last > 1)).toBe(true);
    for (const { serials, last } of books) {
      expect(serials).toEqual(Array.from({ length: last }, (_, index) => index + 1));
    }
  });
});

describe('the Private Number sheet', () => {
  test('has each number that a post gave in a drill, and to whom', () => {
    for (const each of drilled) {
      for (const post of dutyPostsOf(each.state.layout)) {
        const gave = each.entries.filter(({ by, sealed }) => by.post === post && sealed?.pn);
        expect(privateNumberSheet(sourceOf(each, post)).map(({ pn, to }) => [pn, to])).toEqual(
          gave.map(({ sealed, parties }) => [sealed.pn, parties.find((party) => party !== post)]),
        );
      }
    }
  });

  test('LR 5: leaves out what the viewer may not see', () => {
    const givenTo = (viewer) => [
      ...new Set(privateNumberSheet(sourceOf(section, X, ALWAYS, viewer)).map(({ to }) => to)),
    ];
    expect([X, Y, G1, CONTROL].map(givenTo)).toEqual([[G1, Y], [Y], [G1], []]);
  });
});

describe('the gate register', () => {
  const closuresOf = (...source) =>
    gateRegister(sourceOf(...source)).filter(({ kind }) => kind === 'closure');

  test('has a row for each closure, and the notices and duties of that gate alone', () => {
    const [first] = closuresOf(section, G1, on(EVE), X);
    const steps = [first.advised, first.closed, first.passed, first.opened];
    expect(steps.map(timeOf)).toEqual(['20:11', '20:11', '20:16', '20:16']);
    expect(first.closed.entry.sealed.readBack).toBe(pnOf(first.advised));
    const notes = gateRegister(sourceOf(section, G1)).filter(({ kind }) => kind !== 'closure');
    expect(notes.map(({ kind, items }) => `${kind} ${items[0].entry.type}`)).toEqual([
      'duty duty.take',
      ...Array(2).fill(['note gate.inform', 'note message.accept']).flat(),
    ]);
  });

  test('has a release, and advice that was declined', () => {
    const gated = given('X-Y');
    const advice = { gate: 'G1', train: '12701', direction: 'up' };
    gated.ok(X, 'gate.advise', advice);
    gated.ok(G1, 'message.decline', { reason: 'A lorry is on the crossing' });
    gated.agree(X, 'gate.advise', advice);
    gated.agree(X, 'gate.release', advice);
    gated.ok(G1, 'gate.open');
    const rows = closuresOf(gated, G1).map((row) => [!!row.opened, ...typesOf(row.remarks)]);
    expect(rows).toEqual([
      [false, 'message.decline'],
      [true, 'gate.release', 'message.accept'],
    ]);
  });

  test('has everything that a gateman entered in a drill', () => {
    for (const each of drilled) {
      for (const post of dutyPostsOf(each.state.layout).slice(2)) {
        const shown = gateRegister(sourceOf(each, post)).flatMap(({ items }) => items);
        const made = each.entries.filter(({ by, type }) => by.post === post && type !== 'refused');
        expect(shown.map(({ kept }) => kept.seq)).toEqual(
          expect.arrayContaining(made.map(({ seq }) => seq)),
        );
      }
    }
  });
});

describe('LR 16: work done without the server', () => {
  const keepersOf = ({ left, arrived }) =>
    [left, arrived].map((items) => items.map(({ entry }) => entry.offline?.post ?? 'register'));

  test('is in each station’s books once, from its own log, at the time when it was done', () => {
    const { register, logs } = byTelephone();
    for (const { post, entries } of logs) {
      const rows = trainsOf(register, post);
      expect(rows.map((row) => [row.train, row.red, ...keepersOf(row)])).toEqual([
        ['12727', true, [post], [post]],
        ['17406', true, [post], [post]],
      ]);
      expect(rows[0].asked.at).toBe(entries.find(({ type }) => type === 'line-clear.ask').at);
      const own = entries.filter(({ by, sealed }) => by.post === post && sealed?.pn);
      const sheet = privateNumberSheet(sourceOf(register, post, ALWAYS, post));
      expect(sheet.slice(0, -1).map(({ pn }) => pn)).toEqual(own.map(({ sealed }) => sealed.pn));
    }
    const duties = trainSignalRegister(sourceOf(register, W)).filter(({ kind }) => kind === 'duty');
    expect(typesOf(duties.flatMap(({ items }) => items))).toContain('alone.handover');
  });

  test('has its pages and its gates’ closures, under the log’s own serials', () => {
    const { register, logs } = tslByTelephone();
    const { serial } = logs[0].entries.find(({ type }) => type === 'line-clear.ask').data;
    const [page, ...others] = lineClearBook(sourceOf(register, X, ALWAYS, X), 'outward');
    expect([page.serial, pnOf(page.gates[0].closed), others]).toEqual([serial, 55, []]);
    expect(lineClearBook(sourceOf(register, X), 'inward')).toEqual([]);
    const closures = gateRegister(sourceOf(register, G1)).filter(({ kind }) => kind === 'closure');
    expect(closures.map((row) => [row.train, pnOf(row.closed)])).toEqual([['12727', 55]]);
  });

  test('with no communication is completed from the other log and from paper', () => {
    const rows = trainsOf(onDoubleLine().register, X);
    expect(rows.map((row) => [row.train, ...keepersOf(row)])).toEqual([
      ['12727', [X], [Y]],
      ['12729', [X], ['register']],
      ['12792', [], ['register']],
    ]);
    expect(rows[2].arrived[0].corrections).toMatchObject([
      { shouldRead: null, reason: 'Mistyped' },
    ]);
  });

  test('keeps apart the trips of one engine, and shows the one that came back', () => {
    const { register } = onSingleLine();
    for (const post of [W, X]) {
      const rows = trainsOf(register, post).map(
        (row) =>
          `${row.train} ${row.direction} ${row.left.length} ${row.outcome ?? row.arrived.length}`,
      );
      expect(rows.sort()).toEqual([
        '12727 up 1 1',
        '12729 up 1 1',
        '17406 down 1 1',
        'LE1 down 1 1',
        'LE1 up 1 1',
        'LE2 down 1 returned',
      ]);
    }
  });

  test('goes on in the row that the register began, on its own day however late it is uploaded', () => {
    const register = staffedAt('W-X', EVE, '20:00:00');
    bring(register, '12701', 'departed');
    const x = alone(register, X).wait(10);
    x.own('train.arrive', { train: '12701' });
    setClock(register, LATER, '10:00:00');
    x.upload();
    for (const post of [W, X]) {
      expect(trainsOf(register, post, on(EVE)).map(keepersOf)).toEqual([[['register'], [X]]]);
      expect(trainsOf(register, post, on(LATER))).toEqual([]);
    }
  });

  test('does not repeat a command that the server took but never answered', () => {
    const register = given('W-X');
    const w = alone(register, W);
    register.ok(W, 'line-clear.ask', { id: 'unanswered', train: '12701' });
    w.basis = 'assumed';
    w.own('line-clear.ask', { id: 'unanswered', train: '12701' });
    w.upload();
    expect(trainsOf(register, W).map(({ items }) => typesOf(items))).toEqual([['line-clear.ask']]);
  });
});
