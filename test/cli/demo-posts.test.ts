import { expect, test } from 'vitest';
import { act, holderOf, startDemo, takeDuty, trainThrough } from '../support/demo.js';

const heldBy = async (training, post) =>
  (await training.overview()).posts.find((each) => each.post === post).heldBy;

test('seven hours of traffic are in the register, at real running times, with one TSL', async () => {
  const demo = await startDemo(1);
  const { section } = await demo.inspect('ALER-WP');
  const entries = await section.entries(0, 1000);
  const left = entries.filter(({ type }) => type === 'train.depart');
  const minutes = left.flatMap(({ at, data }) =>
    entries
      .filter((each) => each.type === 'train.arrive' && each.data.run === data.run)
      .map((arrival) => (Date.parse(arrival.at) - Date.parse(at)) / 60_000),
  );
  expect(Date.now() - Date.parse(entries[0].at)).toBeGreaterThan(6.9 * 3_600_000);
  expect(minutes.length).toBeGreaterThan(15);
  expect(Math.min(...minutes)).toBeGreaterThanOrEqual(section.state.layout.runningMinutes);
  expect(left.some(({ data }) => data.wrongLine)).toBe(true);
  expect(section.state.working.tsl).toBeNull();
});

test('a colleague stands down for a person, waits out a reload, and comes back after he has gone', async () => {
  const demo = await startDemo();
  const watched = await demo.inspect();
  const first = await demo.take('sm:ZN');
  expect(holderOf(first.section, 'sm:ZN')).toBeUndefined();
  expect(await heldBy(demo.training, 'sm:ZN')).toBe('person');
  await takeDuty(first.section, 'sm:ZN');

  first.client.close();
  const again = await demo.take('sm:ZN');
  expect(holderOf(again.section, 'sm:ZN')).toBe('trainee-sm-ZN');

  again.client.close();
  const goneAtMs = Date.now();
  await watched.section.until((section) => holderOf(section, 'sm:ZN') === 'sm-zn');
  expect(Date.now() - goneAtMs).toBeGreaterThan(14_000);
  const endings = watched.entries.filter(({ type }) => type === 'duty.leave');
  expect(endings.map(({ by }) => by.staff)).toEqual(['sm-zn', 'control']);
  await trainThrough(watched.section);
});

test('a person as SM is offered a train, and one that he refuses is offered again only after a pause', async () => {
  const demo = await startDemo(10);
  await demo.training.episode(true);
  await demo.training.leave('sm:RGP');
  // This section alone: a train offered from his other side would be the one that he must take first.
  const token = await demo.training.signIn({ post: 'sm:ZN', section: 'RGP-ZN' });
  const { section, entries } = await demo.join(token);
  await takeDuty(section, 'sm:ZN');
  const { seq } = await act(section, 'line-clear.refuse', { reason: 'No line is free' });
  const ask = await section.until(() =>
    entries.find((each) => each.seq > seq && each.type === 'line-clear.ask'),
  );
  const refusal = entries.find((each) => each.seq === seq);
  expect(ask.data.train).toBe(refusal.data.train);
  expect(Date.parse(ask.at) - Date.parse(refusal.at)).toBeGreaterThanOrEqual(2000);
});

test('TSL waits for the sanction of a person who is the controller', async () => {
  const demo = await startDemo();
  const { section, entries } = await demo.take('controller:MAIN');
  await demo.training.trouble({ kind: 'obstruction', section: 'RGP-ZN', active: true });
  await section.until(({ state }) => state.blocks.length > 0 && state.trains.length === 0);
  const sanction = { method: 'tsl', line: 'down', decidedBy: 'Sr. DOM' };
  await section.send({ type: 'working.sanction', ...sanction });
  await section.until(({ state }) => state.working.tsl);
  const sanctions = entries.filter(({ type }) => type === 'working.sanction');
  expect(sanctions.map(({ by }) => by.staff)).toEqual(['trainee-controller-MAIN']);
});

test('a person at an interlocked gate is advised of trains, and his danger is looked into', async () => {
  const demo = await startDemo();
  const { section } = await demo.take('gate:LC-21');
  await takeDuty(section, 'gate:LC-21');
  await section.until(({ state }) => state.messages.some(({ data }) => data.to === 'gate:LC-21'));
  await act(section, 'danger.raise', { reason: 'A lorry has stalled on the crossing' });
  await section.until(({ state }) => state.danger);
  await section.until(({ state }) => !state.danger);
  await trainThrough(section);
});

test('the guided episode starts from rest whatever was going on, and can be started again', async () => {
  const demo = await startDemo();
  const { training } = demo;
  const other = await demo.take('sm:ZN');
  await takeDuty(other.section, 'sm:ZN');
  await training.trouble({ kind: 'silence', section: 'RGP-ZN', gate: 'LC-17', active: true });
  await training.trouble({ kind: 'obstruction', section: 'RGP-ZN', active: true });
  await other.section.until(({ state }) => state.messages.some(({ type }) => /propose/.test(type)));
  await act(other.section, 'gate.defective', { reason: 'The boom is broken' });
  await act(other.section, 'danger.raise', { reason: 'Flood' });

  for (const round of [1, 2]) {
    const { token, afterSeq } = await training.episode(true);
    const { section, client } = await demo.join(token);
    expect(section.state, `round ${round}`).toMatchObject({
      seq: afterSeq,
      working: { tsl: null, failure: null },
      blocks: [],
      trains: [],
      messages: [],
      danger: null,
    });
    expect(section.state.duty.map(({ staff }) => staff).sort()).toEqual([
      'gate-17',
      'gate-21',
      'sm-zn',
    ]);
    expect(holderOf(await client.join('GNP-RGP'), 'sm:RGP')).toBe('sm-rgp');
    await takeDuty(section, 'sm:ZN');
    await act(section, 'line.block', { km: 42.6, cause: 'Rail fracture' });
    await section.until(({ state }) => state.working.sanctions.length > 0);
    expect((await training.episode(false)).afterSeq).toBe(afterSeq);
  }
});

test('bad requests are refused, and say what is wrong', async () => {
  const { training } = await startDemo(1);
  await training.signIn({ post: 'gate:LC-4' });
  await training.episode(true);
  const trouble = (request) => () => training.trouble({ active: true, ...request });
  const cases = [
    [() => training.signIn({ post: 'driver' }), /post must be sm:STATION/],
    [() => training.signIn({ post: 'sm:XX' }), /sm:XX is not one of this division's/],
    [() => training.signIn({ post: 'sm:ZN', section: 'WP-BG' }), /does not work a section WP-BG/],
    [() => training.leave('sm:XX'), /sm:XX is not one of/],
    [() => training.episode('yes'), /afresh must be true or false/],
    [() => training.link({ posts: [], cut: true }), /posts/],
    [() => training.link({ posts: ['sm:XX'], cut: true }), /sm:XX is not one of/],
    [() => training.link({ posts: ['gate:LC-4'], cut: true }), /only an SM's link/],
    [() => training.link({ posts: ['sm:RGP', 'sm:ZN'], cut: true }), /a colleague works sm:ZN/],
    [trouble({ kind: 'flood', section: 'WP-BG' }), /kind must be one of/],
    [trouble({ kind: 'obstruction', section: 'A-B' }), /A-B is not one of/],
    [trouble({ kind: 'obstruction', section: 'BRA-BG', line: 'up' }), /has no up line/],
    [trouble({ kind: 'instrument', section: 'GT-CHZ' }), /no block instrument/],
    [trouble({ kind: 'silence', section: 'WP-BG' }), /gate is missing/],
    [trouble({ kind: 'silence', section: 'WP-BG', gate: 'LC-4' }), /no gate LC-4/],
    [trouble({ kind: 'silence', section: 'KZJ-GNP', gate: 'LC-4' }), /a person works this gate/],
    [trouble({ kind: 'obstruction', section: 'RGP-ZN' }), /guided episode/],
  ];
  for (const [call, message] of cases) await expect(call()).rejects.toThrow(message);
});
