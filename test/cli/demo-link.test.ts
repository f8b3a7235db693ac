import { expect, test } from 'vitest';
import { holderOf, startDemo, takeDuty, trainThrough } from '../support/demo.js';

const POST = 'sm:ZN';
const seatOf = ({ posts }) => posts.find(({ post }) => post === POST);
const linkIs = (section, state) => section.until(({ link }) => link.state === state);

test('a cut link carries nothing, and the post stays with its person until it is restored', async () => {
  const demo = await startDemo();
  const { training } = demo;
  const watched = await demo.inspect();
  const { token, device } = await training.enter({ post: POST });
  const { section } = await demo.join(token);
  await takeDuty(section, POST);

  const cut = await training.link({ posts: [POST], cut: true });
  expect(seatOf(cut)).toEqual({ post: POST, heldBy: 'person', isCutOff: true });
  const warning = section.send({ type: 'danger.raise', reason: 'Flood' });
  await linkIs(section, 'stale');
  await expect(section.entries(0, 10)).rejects.toThrow('fetch failed');
  await expect(section.upload({})).rejects.toThrow('fetch failed');

  // A person who was seen later, and is not cut off, is missed after the usual time.
  const other = await demo.take('sm:RGP');
  other.client.close();
  await watched.section.until((seen) => holderOf(seen, 'sm:RGP') === 'sm-rgp');
  expect(holderOf(watched.section, POST)).toBe('trainee-sm-ZN');
  expect([section.link.state, watched.section.state.danger]).toEqual(['stale', null]);

  expect((await training.enter({ post: POST })).device).toBe(device);
  expect(seatOf(await training.stay(POST)).isCutOff).toBe(true);
  await training.link({ posts: [POST], cut: false });
  expect(await warning).toMatchObject({ ok: true });
  await linkIs(section, 'live');
});

test('when a person leaves with his link cut, colleagues restore the section, and his device is not met again', async () => {
  const demo = await startDemo();
  const { training } = demo;
  const { section, entries } = await demo.inspect();
  const { device } = await training.enter({ post: POST });
  await training.link({ posts: [POST], cut: true });
  expect(seatOf(await training.leave(POST))).toMatchObject({ isCutOff: false });

  await section.until(({ state }) => state.offline.unsettled);
  await section.until(({ state }) => !state.offline.unsettled);
  await trainThrough(section);
  expect(entries.filter(({ type }) => type === 'offline.lost').map(({ by }) => by.staff)).toEqual([
    'sm-zn',
  ]);
  expect(entries.filter(({ type }) => type === 'refused')).toEqual([]);
  expect((await training.enter({ post: POST })).device).not.toBe(device);
});

test('the guided episode starts from rest although a link was cut', async () => {
  const demo = await startDemo();
  await demo.training.enter({ post: POST });
  await demo.training.link({ posts: [POST], cut: true });
  const { section } = await demo.join((await demo.training.episode(true)).token);
  expect(section.state).toMatchObject({ trains: [], offline: { unsettled: null } });
  const { entries } = await section.find({ types: ['offline.lost'] });
  expect(entries).toHaveLength(1);
});
