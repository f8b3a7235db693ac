import { expect, test } from 'vitest';
import { openPage } from '../support/browser.js';
import { startDemo, trainThrough } from '../support/demo.js';
import { Keeper } from './alone.js';
import { button, linkIs, look, Master, sees } from './people.js';

const databasesIn = (page) =>
  page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name));

test('a trainee cuts the link, sends a train without the server, restores it, and traffic goes on', async () => {
  const demo = await startDemo(10);
  // The guided episode keeps the section empty until the link is cut.
  const guided = await demo.join((await demo.training.episode(true)).token);
  const { section, entries } = await demo.inspect();
  const page = await openPage(`${demo.url}/?post=sm:ZN&section=RGP-ZN`);
  const trainee = await new Keeper(page, 'RGP-ZN').takeDutyInTraffic();
  await button(page, 'Cut the link').click();
  guided.client.close();
  await demo.training.leave('sm:RGP');

  await trainee.goesAlone('none');
  await trainee.names('12728');
  await trainee.does('interruption.authorise');
  await trainee.closesPaper('T/C 602');
  await trainee.reloads();
  await trainee.does('train.depart');
  await look(page, 'demo-alone');
  expect(section.state.offline.unsettled).toBeNull();

  await button(page, 'Restore the link').click();
  await linkIs(page, 'live');
  await trainee.closesLog();
  await sees(trainee.panel.locator('.reckoning [data-train="12728"]'), 'entered afterwards');
  const { data } = await section.until(({ state }) =>
    state.messages.find(({ type }) => type === 'restoration.propose'),
  );
  await trainee.turnsTo('message.accept');
  await look(page, 'demo-restoration');
  await trainee.does('message.accept', {
    'Last train that you sent': '12728',
    ...(data.lastSent && { 'Last train that reached you': data.lastSent.train }),
  });
  await section.until(({ state }) => !state.offline.unsettled);
  expect(section.state.lastArrival.train).toBe('12728');

  // The colleague ends the paper working that the interruption left, and offers a train.
  await sees(trainee.step('message.accept'), /normal working/i);
  await trainee.does('message.accept');
  await trainee.turnsTo('line-clear.grant');
  await look(page, 'demo-resumed');
  await button(page, 'Back to the front door').click();
  await trainThrough(section);
  expect(entries.filter(({ type }) => /^(refused|offline\.lost)$/.test(type))).toEqual([]);
});

test('a desk whose link is cut reloads, and leads to both ends side by side', async () => {
  const demo = await startDemo(1);
  const page = await openPage(`${demo.url}/?post=sm:ZN`);
  await new Master(page, 'RGP-ZN').takeDutyInTraffic();
  await button(page, 'Cut the link').click();
  await linkIs(page, 'stale');
  await page.reload();
  await page.locator('[data-section="RGP-ZN"]').waitFor();
  await linkIs(page, 'stale');
  await sees(page, 'Colleagues do not speak on the telephone');
  await look(page, 'demo-cut');

  const elsewhere = await openPage(`${demo.url}/?post=sm:ZN`);
  await button(elsewhere, 'Restore the link').waitFor();
  await look(elsewhere, 'demo-cut-elsewhere');
  await elsewhere.close();

  await button(page, 'Work both ends side by side').click();
  const panes = [0, 1].map((index) => page.frameLocator('iframe').nth(index));
  const linksAre = (...links) => Promise.all(panes.map((pane, at) => linkIs(pane, links[at])));
  await linksAre('live', 'stale');
  await button(page, 'Cut both links').click();
  await linksAre('stale', 'stale');
  await look(page, 'demo-cut-both');
  await button(page, 'Restore both links').click();
  await linksAre('live', 'live');
});

test('a new stay at a post throws away what the browser kept of the last', async () => {
  const demo = await startDemo(1);
  const page = await openPage(`${demo.url}/?post=sm:ZN`);
  await new Master(page, 'RGP-ZN').takeDutyInTraffic();
  const [first, ...others] = await databasesIn(page);
  expect(others).toEqual([]);
  await button(page, 'Back to the front door').click();
  await page.getByRole('link', { name: /^Station Master, Jangaon$/ }).click();
  await new Master(page, 'RGP-ZN').takeDutyInTraffic();
  expect(await databasesIn(page)).toEqual([expect.not.stringMatching(first)]);
});
