import { expect, test } from 'vitest';
import { openPage, PHONE, seriousFaults } from '../support/browser.js';
import { holderOf, startDemo } from '../support/demo.js';
import { Master } from './people.js';

const LAPTOP = { width: 1366, height: 768 };

const overflowOf = (page) =>
  page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { across: scrollWidth - innerWidth, down: scrollHeight - innerHeight };
  });

test('one click takes a post, its colleague stands down, and a reload keeps it', async () => {
  const demo = await startDemo(1);
  const { section } = await demo.inspect('BRB-BRA');
  const page = await openPage(demo.url);
  const link = page.getByRole('link', { name: 'Station Master, Branch End' });
  await link.waitFor();
  expect(await page.getByText('TRAINING', { exact: true }).isVisible()).toBe(true);
  expect(await seriousFaults(page)).toEqual([]);

  await link.click();
  const duty = page.locator('[data-action="duty.take"]');
  await duty.waitFor();
  expect(holderOf(section, 'sm:BRB')).toBeUndefined();
  await new Master(page, 'BRB-BRA').takeDutyInTraffic();
  await section.until(() => holderOf(section, 'sm:BRB') === 'trainee-sm-BRB');

  await page.reload();
  await page.getByRole('button', { name: 'Cause trouble' }).click();
  await page.getByRole('button', { name: 'Obstruct a line' }).waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  expect(holderOf(section, 'sm:BRB')).toBe('trainee-sm-BRB');

  const door = await openPage(demo.url, { viewport: PHONE });
  await door.getByRole('link', { name: 'Branch End (a person is here)' }).waitFor();
  expect((await overflowOf(door)).across).toBe(0);

  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Back to the front door' }).click();
  await section.until(() => holderOf(section, 'sm:BRB') === 'sm-brb');
});

test("a gateman's phone fetches none of the demo's other pages", async () => {
  const demo = await startDemo(1);
  const fetched = [];
  const before = (page) => page.on('request', (request) => fetched.push(request.url()));
  const page = await openPage(`${demo.url}/?post=gate:LC-17`, { viewport: PHONE, before });
  await page.getByRole('button', { name: 'Take duty' }).waitFor();
  expect(fetched.filter((url) => /Handheld/.test(url))).not.toEqual([]);
  expect(fetched.filter((url) => /FrontDoor|Guide|SideBySide|Lineside|Troubles/.test(url))).toEqual(
    [],
  );
});

test('an address that names no post says so, and leads back', async () => {
  const demo = await startDemo(1);
  const page = await openPage(`${demo.url}/?post=sm:XX`);
  await page.getByText("sm:XX is not one of this division's").waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await page.getByRole('link', { name: 'Back to the front door' }).click();
  await page.getByRole('heading', { name: 'Take any post' }).waitFor();
});

test('each trouble is caused and put right from the front door', async () => {
  const demo = await startDemo();
  const { section } = await demo.inspect('WP-BG');
  const gated = await demo.inspect('BG-BN');
  const page = await openPage(demo.url);
  const press = (name) => page.getByRole('button', { name }).click();
  const isThere = ({ presence }) => presence.some(({ post }) => post === 'gate:LC-35');

  await page.getByLabel('Section', { exact: true }).selectOption('WP-BG');
  await page.getByRole('button', { name: 'Obstruct a line' }).dblclick();
  await section.until(({ state }) => state.working.tsl);
  expect(await seriousFaults(page)).toEqual([]);
  await press('Mend the line');
  await section.until(({ state }) => !state.working.tsl);

  await press('Fail the block instrument');
  await section.until(({ state }) => state.working.failure);
  await press('Mend the block instrument');
  await section.until(({ state }) => !state.working.failure);

  await page.getByLabel('Section', { exact: true }).selectOption('BG-BN');
  await press('Silence the gateman of LC-35');
  await gated.section.until((each) => !isThere(each));
  await press('Reconnect the gateman of LC-35');
  await gated.section.until(isThere);
});

test('side by side fits a laptop, shows a message at both ends, and lets a pane be taken', async () => {
  const demo = await startDemo(2);
  const { section } = await demo.inspect();
  const page = await openPage(`${demo.url}/?side-by-side`, { viewport: LAPTOP });
  const pane = (name) => page.getByRole('region', { name });
  const screen = (name) => pane(name).frameLocator('iframe');

  await page.getByRole('button', { name: 'Obstruct a line' }).click();
  for (const station of ['Raghunathpalli', 'Jangaon']) {
    await screen(station).getByText('Let us introduce temporary single line').first().waitFor();
  }
  for (const name of ['Gateman', 'Section controller']) {
    await screen(name).getByText('TRAINING', { exact: true }).first().waitFor();
  }
  expect(section.state.duty.filter(({ staff }) => staff.startsWith('trainee'))).toEqual([]);
  expect(await overflowOf(page)).toEqual({ across: 0, down: 0 });
  expect(await seriousFaults(page)).toEqual([]);

  await page.getByRole('button', { name: 'Silence the gateman of LC-17' }).click();
  await section.until(({ presence }) => presence.every(({ post }) => post !== 'gate:LC-17'));

  await pane('Jangaon').getByRole('button', { name: 'Take this post' }).click();
  await section.until(() => holderOf(section, 'sm:ZN') === undefined);
  await screen('Jangaon').getByRole('button', { name: 'Take duty' }).waitFor();
  await pane('Jangaon').getByRole('button', { name: 'Hand it back' }).click();
  await section.until(() => holderOf(section, 'sm:ZN') === 'sm-zn');
});

test('a post that another tab has left can be taken again', async () => {
  const demo = await startDemo(1);
  const page = await openPage(`${demo.url}/?post=sm:BRB`);
  await page.locator('[data-action="duty.take"]').waitFor();
  await demo.training.leave('sm:BRB');
  await page.getByRole('button', { name: 'Take it again' }).click();
  await page.locator('[data-action="duty.take"] button[aria-disabled="false"]').waitFor();
  const { posts } = await demo.training.overview();
  expect(posts).toContainEqual({ post: 'sm:BRB', heldBy: 'person', isCutOff: false });
});
