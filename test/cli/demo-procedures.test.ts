/** Each trouble, worked through the engine by the demo's colleagues on a clock of their own. */
import { expect, test } from 'vitest';
import { offlineDivision } from '../support/offline-demo.js';

/** Each is an entry's type, or a form that an authority gives, in the order in which they must come. */
const STORIES = [
  [
    'signal-failure',
    'GT-CHZ',
    'working.sanction signal-failure line-clear.ask T/D_912 train.arrive',
  ],
  ['approach-signal', 'WP-BG', 'signal.defective signal.advise T/369(1) train.arrive'],
  ['approach-signal', 'GT-CHZ', 'signal.defective signal.authorise train.arrive'],
  ['stuck-signal', 'BRA-BG', 'signal.defective signal.advise T/D_1425 T/369(1) train.arrive'],
  ['stuck-signal', 'GT-CHZ', 'signal.defective signal.advise T/369(1) train.arrive'],
  ['last-stop-signal', 'WP-BG', 'signal.defective T/C_1425 train.arrive'],
  ['last-stop-signal', 'GT-CHZ', 'signal.defective T/369(3b) train.arrive'],
  ['disconnection', 'KZJ-GNP', 'signal.disconnect T/369(3b) train.arrive'],
  ['ibs', 'KZJ-GNP', 'signal.defective gate.advise ibs.authorise ibs.cleared T/C_1425'],
  ['axle-counter', 'KZJ-GNP', 'axle-counter.failed T/C_1425 train.arrive'],
  ['axle-counter', 'CHZ-MLY', 'axle-counter.failed train.arrive'],
  ['instrument', 'BG-BN', 'paper T/C_1425 train.arrive'],
];

const INCIDENTS = [
  ['overrun', 'WP-BG', 'signal.passed train.restart train.arrive'],
  ['overrun', 'GT-CHZ', 'signal.passed train.restart train.arrive'],
  ['following', 'KZJ-GNP', 'ibs.cleared ibs.follow train.depart train.arrive ibs.grant'],
  ['disabled', 'RGP-ZN', 'train.disabled relief.propose T/A_602 train.depart train.arrive'],
  ['disabled', 'GT-CHZ', 'train.disabled relief.propose T/C_912 train.depart train.arrive'],
  ['divided', 'BRA-BG', 'train.divided train.part relief.propose T/A_602 train.arrive'],
  ['divided', 'BN-GT', 'train.divided train.part relief.propose train.arrive'],
  ['push-back', 'RGP-ZN', 'train.disabled gate.advise train.push-back train.pilot-in train.return'],
  ['push-back', 'BRA-BG', 'train.disabled train.push-back train.return'],
  ['push-back', 'GT-CHZ', 'train.disabled train.push-back train.pilot-in train.return'],
  [
    'tower-car',
    'RGP-ZN',
    'line.block works.propose T/1708 train.pilot-in train.return line.reopen',
  ],
  ['tower-car', 'BRA-BG', 'line.block works.propose T/1708 train.return line.reopen'],
  ['tower-car', 'BG-BN', 'line.block works.propose train.return line.reopen'],
  ['block-ticket', 'GT-CHZ', 'line.block block-ticket.propose T/J_602 train.admit line.reopen'],
];

test.each(STORIES)('%s on %s is worked until it is mended', async (kind, section, story) => {
  const division = offlineDivision(section);
  expect(await division.set(kind, true)).toBe('active');
  division.workUntilTold(story);
  expect(await division.set(kind, false)).toBe('mending');
  division.workToRest();
});

test.each(STORIES)('%s on %s is mended unasked', async (kind, section) => {
  const division = offlineDivision(section, { mendsUnasked: true });
  await division.set(kind, true);
  division.workUntil(() => division.statusOf(kind) !== 'active');
  division.workToRest();
});

test.each(INCIDENTS)('%s on %s is dealt with', async (kind, section, story) => {
  const division = offlineDivision(section);
  expect(await division.set(kind, true)).toBe('active');
  division.workUntilTold(story);
  division.workToRest();
});

test.each(INCIDENTS)('%s on %s can be called off before it happens', async (kind, section) => {
  const division = offlineDivision(section);
  await division.set(kind, true);
  expect(await division.set(kind, false)).toBe('none');
  division.workToRest();
  expect(division.told()).toEqual([]);
});

test('signals fail during TSL and are mended during it, and TSL begins and ends during a failure', async () => {
  const division = offlineDivision('GT-CHZ');
  await division.set('obstruction', true);
  division.workUntilTold('tsl');
  await division.set('signal-failure', true);
  division.workUntilTold('signal-failure wrong-line train.admit');
  await division.set('signal-failure', false);
  division.workUntilTold('failure-ended train.arrive');
  await division.set('signal-failure', true);
  division.workUntilTold('signal-failure');
  await division.set('obstruction', false);
  division.workUntilTold('normal T/D_912');
  await division.set('obstruction', true);
  division.workUntilTold('tsl train.arrive');
  await division.set('obstruction', false);
  await division.set('signal-failure', false);
  division.workToRest();
});

test.each(['BG-BN', 'BN-GT'])('an obstruction on %s is worked over the stretch', async (id) => {
  const division = offlineDivision(id);
  await division.set('obstruction', true);
  division.workUntilTold('tsl wrong-line train.admit right-line train.arrive wrong-line');
  const entered = (section, type) =>
    division.entries.filter((each) => each.section === section && each.type === type);
  const wrongLineTrains = (section) =>
    entered(section, 'train.admit').map(({ data }) => data.train);
  expect(wrongLineTrains('BN-GT')).toEqual(expect.arrayContaining(wrongLineTrains('BG-BN')));
  expect(wrongLineTrains('BG-BN')).not.toEqual([]);
  expect(entered('BG-GT', 'working.sanction')).toHaveLength(1);
  expect(entered(id, 'working.sanction')).toEqual([]);
  await division.set('obstruction', false);
  division.workToRest();
});

test.each(['KZJ-GNP', 'BG-BN', 'GT-CHZ', 'BRA-BG'])('every trouble at once on %s', async (id) => {
  const division = offlineDivision(id, { mendsUnasked: true });
  const kinds = division.kinds().filter((kind) => !/silence|tower|ticket/.test(kind));
  for (const kind of kinds) expect(await division.set(kind, true)).toBe('active');
  division.workToRest();
});

test.each([
  [
    'sm:CHZ',
    'train.disabled train.push-back train.return relief.propose train.return train.return',
  ],
  ['sm:GT', 'relief.propose train.arrive train.arrive'],
])('with a person as %s, relief is sent for a train that another follows', (post, story) => {
  const division = offlineDivision('GT-CHZ');
  division.enter('sm:GT', { type: 'train.depart', train: '47101' });
  division.enter('sm:GT', { type: 'train.depart', train: '47103' });
  division.seatPerson(post);
  division.enter(post, { type: 'train.disabled', train: '47101', km: 114, reason: 'No power' });
  division.workUntilTold(`train.disabled ${story}`);
  division.workToRest();
});

test("a colleague closes his gate for a person's train to push back over", () => {
  const division = offlineDivision('GT-CHZ');
  division.seatPerson('sm:CHZ');
  division.enter('sm:CHZ', { type: 'train.depart', train: '47102' });
  division.enter('sm:CHZ', { type: 'train.disabled', train: '47102', km: 110, reason: 'Stalled' });
  division.workUntilTold('gate.advise message.accept');
  division.enter('sm:CHZ', { type: 'train.push-back', train: '47102', reason: 'Stalled' });
  division.workUntil(({ trains }) => trains[0].backing);
  division.workToRest();
});

test("a person's sanction begins a signal failure, and another ends it", () => {
  const division = offlineDivision('CHZ-MLY');
  const sanction = { type: 'working.sanction', decidedBy: 'Sr. DOM' };
  division.seatPerson('controller:MAIN');
  division.enter('controller:MAIN', { ...sanction, method: 'signal-failure' });
  division.workUntilTold('signal-failure T/D_912');
  division.enter('controller:MAIN', { ...sanction, method: 'normal' });
  division.workUntil(({ working }) => !working.failure);
});
