/** Intermediate block signals and axle counters, from the SM's desk. */
import { expect, test } from 'vitest';
import { G1, X, Y, Z } from '../support/section.js';
import { across, colleague, deskAt, startEquipped } from './equipped.js';
import { button, look, sees } from './people.js';

test('SR 3.75: a second train follows as far as the IBS, in Hindi', async () => {
  const node = await startEquipped();
  const [y, g1] = [await colleague(node, Y, 'X-Y'), await colleague(node, G1, 'X-Y')];
  const x = await deskAt(node, X, 'X-Y', { language: 'hi' });
  const { words, panel } = x;
  async function advise(train) {
    await x.does('gate.advise', { [words['field.train']]: train });
    await g1.answers('gate.advise');
  }
  const isPast = async (train) =>
    (await across(panel.locator(`[data-chip="${train}"]`))) >
    (await across(panel.locator('.mast circle')));

  await advise('१२७०१');
  await x.does('line-clear.ask');
  await y.grants();
  await x.does('line-clear.confirm');
  await x.does('train.depart');
  expect(await isPast('12701')).toBe(false);
  await button(panel, words['act.ibs.cleared']).click();
  await x.completes();

  await advise('12703');
  await x.does('ibs.follow');
  await y.answers('ibs.follow');
  await x.does('train.depart');
  await sees(panel, words['train.ibs.short']);
  expect([await isPast('12701'), await isPast('12703')]).toEqual([true, false]);
  await look(x.page, 'desk-ibs-hi');

  await y.ok('train.arrive', { train: '12701' });
  await y.ok('ibs.grant', { train: '12703' });
  await x.does('message.accept');
  await x.opens(words['topic.ibs'], words['act.ibs.authorise']);
  await x.completes();
  await x.closesPaper('12703');
  await y.ok('train.arrive', { train: '12703' });
  await sees(panel, words['no-train']);
});

test('SR 3.68.8: an axle counter fails and is reset, in Telugu', async () => {
  const node = await startEquipped();
  const z = await colleague(node, Z, 'Y-Z');
  const y = await deskAt(node, Y, 'Y-Z', { language: 'te' });
  const { words, panel } = y;
  await y.does('train.depart', { [words['field.train']]: '౪౭౧౦౧' });
  await y.opens(
    words['topic.axle-counters'],
    `${words['act.axle-counter.failed']}: ${words['line.up']}`,
  );
  await y.completes({ [words['field.reason']]: 'Shows occupied' });
  await y.closesPaper('Shows occupied');
  await panel.locator('.track.failed').waitFor();
  const reset = button(panel, words['act.axle-counter.reset']);
  expect(await reset.count()).toBe(0);

  await z.ok('train.arrive', { train: '47101' });
  await reset.waitFor();
  await look(y.page, 'desk-axle-counter-te');
  await reset.click();
  await y.completes();
  await z.answers('axle-counter.reset');
  await sees(panel.locator('header').first(), words['method.normal']);
  expect(await y.page.locator('.entry.red').count()).toBe(3);
  // Its form, and a correction for each of this SM's two entries.
  const labels = await y.page.locator('.entry.red button').allInnerTexts();
  expect(labels.map((label) => /[a-z]/.test(label))).toEqual([false, false, false]);
});

test('a section is offered only the subjects that it has a use for', async () => {
  const node = await startEquipped();
  const b = await deskAt(node, 'sm:B', 'A-B');
  await b.opens();
  const topics = b.dialog.locator('section', { hasText: 'Failures and relief' });
  expect(await topics.getByRole('button').allTextContents()).toEqual([
    'Block instrument',
    'Disabled trains, relief and works',
    'Coming back from working alone',
  ]);
  expect(await b.dialog.textContent()).not.toMatch(/axle|IBS|Send relief/);
  await look(b.page, 'actions-plain');

  await button(b.dialog, 'Block instrument').click();
  await button(b.dialog, 'disconnection').click();
  await b.completes({ 'Signal official': 'SSE (Signal)', Reason: 'Overhaul' });
  await b.closesPaper('T/351');
  await sees(b.panel, 'The block instrument at Station B is disconnected.');
  await look(b.page, 'desk-instrument');
});
