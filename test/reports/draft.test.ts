import { describe, expect, test } from 'vitest';
import { decideRestore, draftReport } from '../../protocol/index.js';
import { UNREPORTED_KEPT } from '../../protocol/procedures/records/episodes.js';
import { clearByTelephone } from '../rules/alone-scenarios.js';
import * as on from '../rules/scenarios.js';
import { alone, restore, runWithout, told } from '../support/log.js';
import { CONTROL, G1, given, INSPECTOR, W, X, Y } from '../support/section.js';
import { episodesOf, linesOf, reportsOf, sourceOf } from './support.js';

const { DOWN, DOWN_2, PAPER, REASON, UP, UP_2 } = on;

/** What is done next is entered at this time, in India. */
function at(time, ...books) {
  for (const book of books) book.nowMs = Date.parse(`2026-01-01T${time}:00+05:30`) - 59_000;
}

const reportOf = (section) => reportsOf(section).at(-1);
const linesIn = (section) => linesOf(reportOf(section));
const irregularIn = (section) => linesIn(section).irregular;

const resume = (section) =>
  on.change(section, { method: 'normal', lastTrain: section.state.lastArrival?.train });

const correct = (section, post, entry, correction) =>
  section.ok(post, 'entry.correct', { entry, correction, reason: 'Slip' });

describe('delays', () => {
  test('are the wait to leave, from the first asking, and the run beyond the normal 10 minutes', () => {
    const section = on.onPaper('W-X');
    at('10:10', section);
    on.bring(section, UP, 'asked');
    section.ok(X, 'line-clear.refuse', { train: UP, reason: 'No room' });
    at('10:25', section);
    on.bring(section, UP, 'authorised');
    at('10:30', section);
    on.bring(section, UP, 'departed');
    at('10:50', section);
    section.ok(X, 'train.arrive', { train: UP, occurredAt: '2026-01-01T10:44:00+05:30' });
    at('11:00', section);
    on.bring(section, DOWN, 'departed');
    at('11:08', section);
    on.bring(section, DOWN, 'arrived');
    at('11:20', section);
    on.bring(section, UP, 'departed');
    at('11:33', section);
    on.comeBack(section, UP);
    expect(linesIn(section).trains).toEqual([
      '12701 up single line [] asked 10:10 left - refused 10:10 wait - run - lost -',
      '12701 up single line [T/C 1425 No. 1] asked 10:25 left 10:30 arrived 10:44 wait 20 run 14 lost 4',
      '12702 down single line [T/D 1425 No. 1] asked 11:00 left 11:00 arrived 11:08 wait 0 run 8 lost 0',
      '12701 up single line [T/C 1425 No. 2] asked 11:20 left 11:20 returned 11:33 wait 0 run 13 lost -',
    ]);
  });

  test('make a train overdue when the alert would: later for goods', () => {
    const section = on.onPaper('W-X');
    for (const [train, kind, left, arrived] of [
      [UP, 'goods', '10:10', '10:35'],
      [UP_2, 'express', '11:10', '11:35'],
    ]) {
      at(left, section);
      section.ok(W, 'line-clear.ask', { ...on.enquiry(section, train), kind });
      on.bring(section, train, 'departed');
      at(arrived, section);
      on.bring(section, train, 'arrived');
    }
    expect(irregularIn(section)).toEqual([
      '11:30 overdue, sm:X: Train 12703, which left at 11:10, became overdue. It was out for 25 min.',
    ]);
  });
});

test('trains that were open when the line was blocked are in the report', () => {
  const section = given('X-Y');
  at('10:05', section);
  on.bring(section, DOWN, 'departed');
  on.bring(section, UP, 'authorised');
  at('10:10', section);
  on.readyForTsl(section);
  on.cancel(section, UP);
  at('10:18', section);
  on.bring(section, DOWN, 'arrived');
  at('10:20', section);
  on.change(section, { ...on.TSL, lastTrain: DOWN });
  const { spells, trains, irregular } = linesIn(section);
  expect(spells).toEqual(['10:10 to -: null']);
  expect(trains).toEqual([
    '12702 down down line [T/A 409 No. 1] asked - left 10:05 arrived 10:18 wait - run 13 lost 2',
    '12701 up up line [T/A 409 No. 1] asked - left - cancelled 10:10 wait - run - lost -',
  ]);
  expect(irregular[0]).toBe(
    '10:10 train, controller:MAIN: The run of train 12701 is spoiled by a block on its line.',
  );
});

test('forms are shown as spoiled, cancelled, declined and reprinted', () => {
  const section = on.onPaper('W-X');
  const { seq } = on.bring(section, UP, 'authorised');
  for (let count = 0; count < 3; count++) section.ok(W, 'form.print', { entry: seq });
  on.raiseDanger(section);
  on.cancel(section, UP);
  on.clearDanger(section);
  section.ok(X, 'working.propose', { method: 'normal' });
  section.ok(W, 'message.decline', REASON);
  resume(section);
  section.ok(W, 'form.print', { entry: seq });
  expect(linesIn(section).forms).toEqual([
    'sm:W T/A 1425 No. 1 for 12701 spoiled cancelled',
    'sm:X T/B 1425 No. 1 for 12701 spoiled cancelled',
    'sm:W T/C 1425 No. 1 for 12701 spoiled cancelled reprinted 3',
    'sm:X Message 4 (normal) declined',
    'sm:X Message 5 (normal)',
    'sm:W Message 4 (normal)',
  ]);
});

test('whatever was irregular is listed, with who was on duty', () => {
  const section = on.onPaper('X-Y');
  const steps = [
    () => section.send(X, 'train.depart', { train: UP }),
    () => section.ok(G1, 'gate.defective', { gate: 'G1', reason: 'Boom broken' }),
    () => section.agree(Y, 'gate.unreachable', { gate: 'G2', reason: 'No answer' }),
    () => section.ok(Y, 'train.depart', { train: DOWN, line: 'down', irregular: 'Ran away' }),
    () => section.ok(X, 'train.arrive', { train: DOWN_2, irregular: 'Unannounced' }),
    () => section.ok(CONTROL, 'duty.leave', { post: Y, reason: 'Taken ill' }),
    () => section.ok(Y, 'duty.take', { staff: 'relief', trains: [DOWN] }),
    () => on.raiseDanger(section),
    () => {
      const now = new Date((section.nowMs += 1000)).toISOString();
      section.enter(decideRestore(section.state, now, { at: now, id: 'restored-1' }));
    },
  ];
  for (const [index, step] of steps.entries()) {
    at(`10:1${index}`, section);
    step();
  }
  expect(irregularIn(section).map((line) => line.split(': ')[0])).toEqual([
    '10:10 refusal, sm:X',
    '10:11 gate, gate:G1',
    '10:12 gate, sm:Y',
    '10:13 irregular-movement, sm:Y',
    '10:14 irregular-movement, sm:X',
    '10:15 duty, controller:MAIN',
    '10:17 danger, controller:MAIN',
    '10:18 register, system',
  ]);
  const { staff, trains } = linesIn(section);
  expect(staff).toEqual([
    'sm:X SM of X 10:01 to -',
    'sm:Y SM of Y 10:01 to 10:15',
    'sm:Y Relieving SM 10:16 to -',
    'gate:G1 Gateman of G1 10:01 to -',
    'gate:G2 Gateman of G2 10:01 to -',
    'controller:MAIN control 10:15 to 10:17',
  ]);
  expect(trains).toEqual([
    '12702 down down line [] asked - left 10:13 not-in - wait - run - lost -',
    '12704 down no line [] asked - left - arrived 10:14 wait - run - lost -',
  ]);
});

describe('work that was uploaded', () => {
  test('has the times at which it was done, and each train once', () => {
    const register = given('W-X');
    at('10:05', register);
    on.bring(register, UP, 'departed');
    at('10:10', register);
    const [w, x] = [alone(register, W), alone(register, X)];
    at('10:17', w, x);
    told(x, w, 'train.arrive', { train: UP });
    at('10:20', w, x);
    clearByTelephone(x, w, DOWN);
    const { seq } = x.own('authority.issue', { train: DOWN });
    for (let count = 0; count < 2; count++) x.own('form.print', { entry: seq });
    at('10:26', w, x);
    told(x, w, 'train.depart', { train: DOWN });
    at('10:39', w, x);
    told(w, x, 'train.arrive', { train: DOWN });
    at('13:00', register);
    w.close();
    x.close();
    at('13:10', register);
    restore(register, W, X);
    const { spells, trains, forms, irregular } = linesIn(register);
    expect(spells).toEqual(['10:10 to 13:10: 180']);
    expect(trains).toEqual([
      '12701 up single line [T/A 409 No. 1] asked - left 10:05 arrived 10:17 wait - run 12 lost 2',
      '12702 down single line [T/A 409 No. 34039001] asked 10:20 left 10:26 arrived 10:39 wait 6 run 13 lost 3',
    ]);
    expect(forms).toEqual([
      'sm:X T/A 409 No. 34039001 for 12702 reprinted 1',
      'sm:W T/I 602 No. 1',
      'sm:X T/I 602 No. 1',
    ]);
    expect(irregular).toEqual([]);
  });

  test("has a train whole from one end's log, when the other's is lost", () => {
    const register = given('W-X');
    const [w, x] = [alone(register, W), alone(register, X)];
    at('10:20', w, x);
    clearByTelephone(x, w, DOWN);
    x.own('authority.issue', { train: DOWN });
    at('10:26', w, x);
    told(x, w, 'train.depart', { train: DOWN });
    at('10:39', w, x);
    told(w, x, 'train.arrive', { train: DOWN });
    w.close();
    at('13:00', register);
    register.ok(X, 'offline.lost', { reason: 'Disk failed' });
    const occurredAt = '2026-01-01T10:25:00+05:30';
    register.ok(X, 'offline.enter', { train: DOWN, event: 'left', occurredAt });
    restore(register, W, X);
    expect(linesIn(register).trains).toEqual([
      '12702 down single line [] asked 10:20 left 10:25 arrived 10:39 wait 5 run 14 lost 4',
    ]);
    expect(irregularIn(register)).toContain(
      '13:00 reconciling, system: Down train 12702 had an arrival and no departure on record.',
    );
  });

  test('keeps the near misses of both ends, and a danger that only one of them heard of', () => {
    const register = given('W-X');
    const [w, x] = [alone(register, W), alone(register, X)];
    x.try('train.depart', { train: DOWN });
    w.send(X, 'train.depart', { train: DOWN_2 });
    told(x, w, 'danger.raise', { reason: 'Flood' });
    w.ok(CONTROL, 'danger.raise', { reason: 'Fire' });
    x.ok(CONTROL, 'danger.raise', { reason: 'Landslip' });
    w.close();
    x.close();
    const named = reportOf(register).irregular.map(
      ({ text }) => text.match(/1270.|Flood|Fire|Landslip/)[0],
    );
    expect(named.sort()).toEqual([DOWN, DOWN_2, 'Fire', 'Flood', 'Landslip']);
  });

  test('gives an arrival to the run that left, though the far end knew it by an older Line Clear', () => {
    const register = given('X-Y');
    on.bring(register, UP, 'confirmed');
    const [x, y] = [alone(register, X, 'none'), alone(register, Y, 'none')];
    x.own('interruption.withdraw', { train: UP, ...REASON });
    at('10:20', x, y);
    x.own('interruption.authorise', { train: UP });
    x.own('train.depart', { train: UP });
    at('10:45', y);
    y.own('interruption.sight', { train: UP });
    y.own('train.arrive', { train: UP });
    x.close();
    y.close();
    expect(linesIn(register).trains).toEqual([
      '12701 up up line [] asked - left - cancelled 10:01 wait - run - lost -',
      '12701 up up line [T/C 602 No. 34030001] 25 km/h asked - left 10:20 arrived 10:45 wait - run 25 lost 14',
    ]);
  });

  test('says so when two clocks put an arrival before its departure', () => {
    const register = given('X-Y');
    const [x, y] = [alone(register, X, 'none'), alone(register, Y, 'none')];
    runWithout(x, y, 'interruption.authorise', { train: UP });
    at('11:00', x);
    x.own('interruption.authorise', { train: UP_2 });
    x.own('train.depart', { train: UP_2 });
    at('10:52', y);
    y.own('interruption.sight', { train: UP_2 });
    y.own('train.arrive', { train: UP_2 });
    x.close();
    y.close();
    expect(reportOf(register).trains.map((each) => [each.outcome, each.runningMinutes])).toEqual([
      ['arrived', 5],
      ['arrived', null],
    ]);
    expect(irregularIn(register)).toEqual([
      '10:52 reconciling, sm:Y: Train 12703 is shown in 8 min before it left: one of the two times is wrong.',
    ]);
  });
});

test('a signed report reads the same later, but for the corrections since', () => {
  const section = on.onPaper('W-X');
  const form = on.bring(section, UP, 'authorised').seq;
  const left = on.bring(section, UP, 'departed').seq;
  const arrived = on.bring(section, UP, 'arrived').seq;
  resume(section);
  const first = correct(section, W, left, 'It left at 10:03').seq;
  const draft = reportOf(section);
  expect(draft.corrections).toMatchObject([
    { seq: first, entry: left, struck: section.entries[left - 1].text, name: 'SM of W' },
  ]);
  const { seq } = on.signReport(section);
  const signed = reportOf(section);
  const { at } = section.last;
  const inspector = { name: 'Transportation inspector', staff: 'inspector' };
  const signature = { seq, at, ...inspector, findings: ['Worked rightly'], late: false };
  expect(signed).toEqual({ ...draft, signature: { ...signature, correctedSince: [] } });

  section.ok(W, 'form.print', { entry: form });
  section.ok(W, 'form.print', { entry: form });
  on.change(section, PAPER);
  correct(section, X, on.bring(section, DOWN, 'departed').seq, 'Of another report');
  correct(section, X, arrived, 'It arrived at 10:15');
  correct(section, W, first, 'It left at 10:04');
  correct(section, INSPECTOR, seq, 'Worked rightly, but for one slip');
  const [later] = reportsOf(section);
  expect(later.signature.correctedSince.map(({ entry }) => entry)).toEqual([arrived, first, seq]);
  expect({ ...later, signature: { ...later.signature, correctedSince: [] } }).toEqual(signed);
});

test('reports that were joined give each spell its own times', () => {
  const section = given('W-X');
  section.strict = false;
  for (let spell = 0; spell <= UNREPORTED_KEPT; spell++) {
    at(`${10 + Math.floor(spell / 2)}:${spell % 2 === 0 ? 10 : 40}`, section);
    on.change(section, PAPER);
    section.nowMs += (5 + spell) * 60_000;
    resume(section);
  }
  const [joined] = episodesOf(section);
  expect(linesOf(draftReport(sourceOf(section, joined))).spells).toEqual([
    '10:10 to 10:15: 5',
    '10:40 to 10:46: 6',
  ]);
});

test('no report is drafted from entries with a gap, a late start or an early end', () => {
  const section = on.onPaper('W-X');
  on.bring(section, UP, 'arrived');
  resume(section);
  const [episode] = episodesOf(section);
  const source = sourceOf(section, episode);
  const from = (entries) => () => draftReport({ ...source, entries });
  expect(from(source.entries.toSpliced(3, 1))).toThrow('is not after');
  expect(from(source.entries.slice(0, -1))).toThrow('are not the episode');
  const late = sourceOf(section, { fromSeq: episode.fromSeq + 1 });
  expect(() => draftReport({ ...late, episode })).toThrow('are not the episode');
});

test('a sanction is in the report, however long before the proposal it was given', () => {
  const section = given('Y-Z');
  at('10:05', section);
  on.sanction(section, 'signal-failure');
  at('11:00', section);
  on.change(section, { method: 'signal-failure', cause: 'Cable cut' });
  const { spells, times, staff } = linesIn(section);
  expect(spells).toEqual(['11:00 to -: null']);
  expect(times[0]).toMatch(/^10:05 sanctioned, controller:MAIN: Signal failure working is sanc/);
  expect(staff.at(-1)).toBe('controller:MAIN control 10:05 to 10:05');
});
