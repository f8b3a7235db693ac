import { expect, test } from 'vitest';
import { openPage } from '../support/browser.js';
import { startDemo } from '../support/demo.js';
import { button, linkIs, look, Master, sees } from './people.js';

const databasesIn = (page) =>
  page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name));

test('a desk whose link is cut reloads, and leads to both ends side by side', async () => {
  const demo = await startDemo(1);
  const page = await openPage(`${demo.url}/?post=sm:ZN`);
  await new Master(page, 'RGP-ZN').takeDuty();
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
  await new Master(page, 'RGP-ZN').takeDuty();
  const [first, ...others] = await databasesIn(page);
  expect(others).toEqual([]);
  await button(page, 'Back to the front door').click();
  await page.getByRole('link', { name: /^Station Master, Jangaon$/ }).click();
  await new Master(page, 'RGP-ZN').takeDuty();
  expect(await databasesIn(page)).toEqual([expect.not.stringMatching(first)]);
});
