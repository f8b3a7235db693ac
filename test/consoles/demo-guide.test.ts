import { expect, test } from 'vitest';
import { openPage, seriousFaults } from '../support/browser.js';
import { followGuide, holderOf, startDemo } from '../support/demo.js';

test('the guided episode is finished by following its hints alone, across a reload', async () => {
  const demo = await startDemo(4);
  const { section, entries } = await demo.inspect();
  const page = await openPage(demo.url);
  await page.getByRole('link', { name: 'Start the guided episode' }).click();

  const before = await followGuide(page, 'ask');
  expect(await seriousFaults(page)).toEqual([]);
  await page.reload();
  const after = await followGuide(page, 'finished');
  expect([...before, ...after].join(' ')).toBe(
    'duty block tsl inform-tsl wrong-line inform-wrong-line advise ask read-back authority depart ' +
      'reopen normal inform-normal',
  );

  const own = entries.filter(({ by }) => by.staff === 'trainee-sm-RGP');
  expect(own.filter(({ type }) => type === 'refused')).toEqual([]);
  expect(own.find(({ type }) => type === 'authority.issue').data.authority).toMatchObject({
    form: 'T/D 602',
    wrongLine: true,
  });
  const finish = page.getByRole('dialog', { name: 'The line is back to normal' });
  await finish.waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await finish.getByRole('button', { name: 'Try another post' }).click();
  await page.getByRole('heading', { name: 'Take any post' }).waitFor();
  await section.until(() => holderOf(section, 'sm:RGP') === 'sm-rgp');
});

test('the guide leads back from a danger, and starts again from the middle', async () => {
  const demo = await startDemo(4);
  const { section } = await demo.inspect();
  const page = await openPage(`${demo.url}/?guide`);
  await followGuide(page, 'wrong-line');
  expect(section.state.blocks).toMatchObject([{ km: 42.6, cause: 'Broken rail' }]);
  const train = page.getByLabel('Train number');
  await train.and(page.getByPlaceholder(/^Type \d+/)).waitFor();
  expect(await train.inputValue()).toBe('');
  await followGuide(page, 'read-back');

  await page.locator('button[data-action="danger.raise"]').click();
  await page.getByLabel('Reason').fill('Cattle on the line');
  await page.getByRole('button', { name: 'Stop the section' }).click();
  await page.locator('[data-hint="danger"]').waitFor();
  const back = await followGuide(page, 'authority');
  expect(back.join(' ')).toBe('danger cancel release advise ask read-back');

  await page.getByRole('button', { name: 'Start again' }).click();
  await page.getByText('Step 1 of').waitFor();
  expect(section.state).toMatchObject({ trains: [], blocks: [], working: { tsl: null } });
});
