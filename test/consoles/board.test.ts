import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../client-sdk/index.js';
import { runTrain, tokenFor } from '../support/actor.js';
import { alone, runWithout } from '../support/log.js';
import { startNode } from '../support/node.js';
import { CONTROL, given, INSPECTOR, W, X, Y, Z } from '../support/section.js';
import { button, consoleOf, hears, look, Master, sees } from './people.js';

test('the chart is drawn from the registers, and the abnormal sections head the list', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  const [y] = await node.onDuty('Y-Z', Y, Z);
  await runTrain(w, x, '57601', 'departed');
  node.aheadMs += 10 * 60_000;
  await x.ok('train.arrive', { train: '57601' });
  node.aheadMs += 2 * 3_600_000;
  await runTrain(x, w, '57602', 'departed');
  await y.ok('line.block', { line: 'down', km: 25, cause: 'Boulder' });

  const page = await consoleOf(node.url, CONTROL);
  const chart = page.getByRole('region', { name: 'Control chart' });
  const run = (train) => chart.locator(`[data-train="${train}"] > path`);
  const dashes = (train) => run(train).evaluate((path) => getComputedStyle(path).strokeDasharray);
  expect([await dashes('57601'), await dashes('57602')]).toEqual(['none', '4px, 3px']);
  const rules = async (kind) => (await chart.locator(kind).getAttribute('d')).match(/V/g).length;
  expect([await rules('.rules'), await rules('.minutes')]).toEqual([8, 40]);
  const across = (locator) => locator.evaluate((path) => path.getBBox().width);
  const tenMinutes = (await across(chart.locator('.minutes'))) / 47;
  expect(Math.abs((await across(run('57601'))) / tenMinutes - 1)).toBeLessThan(0.05);
  expect(await chart.locator('[data-band="Y-Z"] .blockage').count()).toBe(1);

  const listed = () => page.locator('.listed b').allTextContents();
  expect((await listed())[0]).toBe('Station Y – Station Z');
  await w.ok('danger.raise', { reason: 'Flood' });
  await page.getByRole('alert').waitFor();
  expect(await listed()).toEqual([
    'Station W – Station X',
    'Station Y – Station Z',
    'Station X – Station Y',
  ]);
});

test('the controller is told once of an SM who has gone, and ends his duty', async () => {
  const node = await startNode();
  const controller = new Master(await consoleOf(node.url, CONTROL), 'X-Y');
  const { page } = controller;
  const gone = [...(await node.onDuty('W-X', X)), ...(await node.onDuty('X-Y', X))];
  for (const { socket } of gone) socket.disconnect();
  const alert = page.locator('[data-alert="not-connected"]');
  await sees(alert, /W-X, X-Y|X-Y, W-X/);
  await hears(page, 'ring');
  await button(alert, 'Acknowledge').click();
  await hears(page, undefined);

  await page.locator('[data-segment="X-Y"]').click();
  await sees(controller.dialog, 'takes duty');
  await look(page, 'board-section');
  await controller.picks('End the duty of: SM Station X', { Reason: 'Taken ill' });
  await sees(controller.panel.locator('[data-post="sm:X"]'), 'nobody on duty');
});

test('the inspector reads the board and the Private Numbers, and has nothing to send', async () => {
  const node = await startNode();
  await runTrain(...(await node.onDuty('W-X', W, X)), '57601');
  const page = await consoleOf(node.url, INSPECTOR);
  await page.locator('[data-segment="W-X"]').click();
  await sees(page.locator('dialog'), /Private Number \d+/);
  expect(await page.locator('[data-action]').count()).toBe(0);
  await look(page, 'board-inspector');
});

test('a section that awaits restoration heads the list, and the chart has what ran without the server', async () => {
  const node = await startNode();
  const [y] = await node.onDuty('Y-Z', Y, Z);
  await y.ok('line.block', { line: 'down', km: 25, cause: 'Boulder' });
  const register = given('X-Y');
  register.nowMs = Date.now() - 90 * 60_000;
  const [near, far] = [alone(register, X, 'none'), alone(register, Y, 'none')];
  runWithout(near, far, 'interruption.authorise', { train: '12727' });
  near.wait(80).own('interruption.authorise', { train: '12729' });
  near.own('train.depart', { train: '12729' });
  for (const { post, chained } of [near, far]) {
    const client = await connect({ url: node.url, token: tokenFor(post) });
    onTestFinished(() => client.close());
    const section = await client.join('X-Y');
    for (const entry of chained) await section.upload(entry);
  }

  const page = await consoleOf(node.url, CONTROL);
  const first = page.locator('.listed').first();
  await sees(first, 'SM Station X has worked without the server.');
  await sees(first, 'the trains shown may be out of date');
  expect(await first.getAttribute('class')).toContain('abnormal');
  await page.locator('[data-band="X-Y"] [data-train="12727"]:not(.running)').waitFor();
  await page.locator('[data-band="X-Y"] [data-train="12729"].running').waitFor();
  await look(page, 'board-unrestored');

  await first.click();
  const reckoning = page.locator('dialog .reckoning');
  await sees(reckoning.locator('[data-train="12729"]'), 'No arrival recorded');
  expect(await reckoning.getByRole('button').count()).toBe(0);
  await look(page, 'board-reckoning');
});
