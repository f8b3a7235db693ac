import { describe, expect, test } from 'vitest';
import { LAN_HOST } from '../../scripts/browser.js';
import { Actor, fetchEntries, runTrain, tokenFor } from '../support/actor.js';
import { openPage } from '../support/browser.js';
import { startNode } from '../support/node.js';
import { lineclear, NETWORK, serve } from '../support/process.js';
import { startProxy } from '../support/proxy.js';
import { scratch } from '../support/scratch.js';
import { INSPECTOR, W, X } from '../support/section.js';
import { button, fillIn, linkIs, look, Master, masterAt, sees, submit } from './people.js';

const PASSWORD = 'a long enough password';

const typesIn = async (url) => (await fetchEntries(url, INSPECTOR)).entries.map(({ type }) => type);

const setPassword = (data, staff) =>
  lineclear(['staff', 'password', staff, '--network', NETWORK, '--data', data], {
    input: PASSWORD,
  });

async function signIn(page, staff, password = PASSWORD) {
  await page.getByLabel('Staff ID').fill(staff);
  await page.getByLabel('Password').fill(password);
  await page.keyboard.press('Enter');
}

describe('signing in', () => {
  test('takes one post straight to its console, asks a relief for his, and says what is wrong', async () => {
    const data = scratch();
    for (const staff of ['sm-x', 'relief']) await setPassword(data, staff);
    const { url } = await serve(data);
    const page = await openPage(url);
    await signIn(page, 'sm-x', 'not the password');
    await sees(page.getByRole('alert'), 'The staff ID, password or post is wrong');
    await look(page, 'sign-in');
    await signIn(page, 'sm-x');
    await page.getByRole('heading', { name: 'SM Station X' }).waitFor();
    expect(await page.getByText('TRAINING').count()).toBe(0);

    await button(page, 'Menu').click();
    await look(page, 'desk-menu');
    await button(page, 'Sign out').click();
    await page.reload();
    await signIn(page, 'relief');
    await button(page, 'SM Y').click();
    await page.getByRole('heading', { name: 'SM Station Y' }).waitFor();
  });

  test('asks for the password when the sign-in expires, and loses nothing', async () => {
    const node = await startNode();
    await node.stop();
    await setPassword(node.data, 'sm-x');
    await node.start();
    const x = await (await masterAt(node.url, X, 'W-X')).takeDuty();
    await x.panel.getByLabel('Train number').fill('12727');

    await node.stop();
    node.aheadMs = 48 * 3_600_000;
    await node.start();
    await button(x.page.locator('[data-signed-out]'), 'Sign in').click();
    await sees(x.dialog, 'Your sign-in has expired');
    await linkIs(x.page, 'stale');
    await look(x.page, 'desk-expired');
    await x.dialog.getByLabel('Password').fill(PASSWORD);
    await button(x.dialog, 'Sign in').click();
    await linkIs(x.page, 'live');
    expect(await x.panel.getByLabel('Train number').inputValue()).toBe('12727');
    await x.page.reload();
    await x.does('line-clear.ask');
  });
});

describe('faults', () => {
  test('a frozen server makes the screen stale, with no permission on it, until it thaws', async () => {
    const server = await serve(scratch());
    const w = new Actor(server.url, tokenFor(W));
    await w.join();
    await w.ok('duty.take');
    const x = await (await masterAt(server.url, X, 'W-X')).takeDuty();
    await w.ok('line-clear.ask', { train: '12727' });
    await fillIn(x.step('line-clear.grant'));

    server.child.kill('SIGSTOP');
    await linkIs(x.page, 'stale');
    await sees(x.page, /Last confirmed \d+ s ago/);
    expect(await x.page.locator('[type=submit]').count()).toBe(0);
    await look(x.page, 'desk-stale');
    await button(x.page.locator('[data-section="X-Y"]'), 'Raise a danger').click();
    await fillIn(x.dialog, { Reason: 'Flood' });
    await submit(x.dialog);
    await sees(x.dialog, 'use the telephone now');
    server.child.kill('SIGCONT');
    await linkIs(x.page, 'live');
    await sees(x.page.getByRole('alert'), 'Flood');
    await submit(x.step('line-clear.grant'));
    await sees(x.panel, 'Line Clear granted');
  });

  test('a reload keeps what was typed and ticked, and the dialog that was open', async () => {
    const node = await startNode();
    const [w] = await node.onDuty('W-X', W);
    const x = await (await masterAt(node.url, X, 'W-X')).takeDuty();
    await w.ok('line-clear.ask', { train: '12727' });
    await fillIn(x.step('line-clear.grant'));
    await button(x.panel, 'Block a line').click();
    await x.dialog.getByLabel('Cause').fill('Tree across the line');

    await x.page.reload();
    expect(await x.dialog.getByLabel('Cause').inputValue()).toBe('Tree across the line');
    await x.dialog.getByLabel('At km').fill('400');
    await sees(x.dialog, 'This section runs from km 0 to 9');
    await look(x.page, 'desk-blocks');
    await button(x.dialog, 'Close').click();
    expect(await x.step('line-clear.grant').getByRole('checkbox').isChecked()).toBe(true);
    await sees(x.page.locator('[data-entry]'), 'Line Clear is asked');
  });

  test('a command whose answer is lost says so, even across a reload, and counts once', async () => {
    const node = await startNode();
    const link = await startProxy(node.url);
    const [w] = await node.onDuty('W-X', W);
    const x = await (await masterAt(link.url, X, 'W-X')).takeDuty();
    await fillIn(x.step('line-clear.ask'), { 'Train number': '12727' });
    await x.panel.locator('[type=submit][aria-disabled=false]').waitFor();

    link.isDeaf = true;
    await submit(x.step('line-clear.ask'));
    await button(x.panel, 'Sending…').waitFor();
    await w.sees('entry', ({ type }) => type === 'line-clear.ask');
    await sees(x.panel, 'No train in the section');
    await sees(x.page.locator('[data-pending="unknown"]'), 'The outcome is not yet known');
    await look(x.page, 'desk-unknown');

    await x.page.goto('about:blank');
    link.cut();
    link.isDeaf = false;
    await x.page.goto(link.url);
    await sees(x.page, 'Ask Line Clear: 12727. This was done');
    expect(await typesIn(node.url)).toEqual(['duty.take', 'duty.take', 'line-clear.ask']);
  });

  test('a double click sends one command, and does not go on to the next step', async () => {
    const node = await startNode();
    const [w] = await node.onDuty('W-X', W);
    const x = await (await masterAt(node.url, X, 'W-X')).takeDuty();
    await fillIn(x.step('line-clear.ask'), { 'Train number': '12727' });
    await x.step('line-clear.ask').locator('[type=submit]').dblclick();
    await w.sees('entry', ({ type }) => type === 'line-clear.ask');
    await w.ok('line-clear.grant', { train: '12727' });
    await fillIn(x.step('line-clear.confirm'));
    await submit(x.step('line-clear.confirm'));

    // However slow the double click, its second half finds the next step's button.
    await button(x.panel, 'The train has left').hover();
    await x.panel.locator('[type=submit][aria-disabled=false]').waitFor();
    await x.page.mouse.down({ clickCount: 2 });
    await x.page.mouse.up({ clickCount: 2 });

    await button(x.panel, 'Raise a danger').click();
    await fillIn(x.dialog, { Reason: 'Flood' });
    await x.dialog.locator('[type=submit]').dblclick();
    await x.dialog.waitFor({ state: 'detached' });
    await x.picks('Leave duty');
    expect((await typesIn(node.url)).slice(2)).toEqual([
      'line-clear.ask',
      'line-clear.grant',
      'line-clear.confirm',
      'danger.raise',
      'duty.leave',
    ]);
  });

  test('works over plain HTTP with no secure-context API, and says what it lacks', async () => {
    const node = await startNode();
    const [w] = await node.onDuty('W-X', W);
    const x = await masterAt(node.url.replace('127.0.0.1', LAN_HOST), X, 'W-X');
    await sees(x.page, 'Plain HTTP');
    expect(
      await x.page.evaluate(() => [
        isSecureContext,
        typeof crypto.randomUUID,
        typeof crypto.subtle,
        'wakeLock' in navigator,
      ]),
    ).toEqual([false, 'undefined', 'undefined', false]);
    await look(x.page, 'desk-plain-http');
    await x.takeDuty();
    await x.does('line-clear.ask', { 'Train number': '12727' });
    expect((await w.sees('entry', ({ type }) => type === 'line-clear.ask')).data.train).toBe(
      '12727',
    );
  });

  test('taking duty rings the bell and keeps the screen awake', async () => {
    const node = await startNode();
    const before = (page) =>
      page.addInitScript(() => {
        window.calls = [];
        const spy = (owner, name) => {
          const real = owner[name];
          owner[name] = function (...args) {
            window.calls.push(name);
            return real.apply(this, args);
          };
        };
        spy(WakeLock.prototype, 'request');
        spy(AudioBufferSourceNode.prototype, 'start');
      });
    const x = await (await masterAt(node.url, X, 'W-X', { before })).takeDuty();
    expect(await x.page.evaluate(() => window.calls)).toEqual(['request', 'start']);
    await button(x.page, 'Touch to turn the sound on').waitFor({ state: 'detached' });
  });

  test('LR 9: a page reloaded against a register that has lost entries stops the section', async () => {
    const node = await startNode();
    const x = await (await masterAt(node.url, X, 'W-X')).takeDuty();
    // The page is left before the device has stored its last entry.
    await x.page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (value, key) {
        return value.sections?.['W-X'].head.seq > 1 ? this.get(key) : put.call(this, value, key);
      };
    });
    await x.does('line-clear.ask', { 'Train number': '12727' });
    await x.page.goto('about:blank');
    await node.stop();
    node.data = scratch();
    await node.start();

    await x.page.goto(node.url);
    await sees(x.page.getByRole('alert'), 'no train may enter Station W – Station X, Station X');
    await sees(x.page, 'This screen had seen up to entry 2');
    await new Master(x.page, 'W-X').takeDuty();
    await x.step('danger.clear').getByLabel('I know of no train').waitFor();
    await sees(x.step('danger.clear'), 'Compare it with your paper');
    await look(x.page, 'desk-lost-entries');
  });

  test('LR 9: after a loss the SM answers for a train that his screen had, and for any other', async () => {
    const node = await startNode();
    await runTrain(...(await node.onDuty('W-X', W, X)), '12727', 'departed');
    const copy = await node.copy();
    const x = await masterAt(node.url, X, 'W-X');
    await (
      await node.joined(W)
    ).ok('train.depart', { train: '17010', irregular: 'It ran through' });
    await sees(x.panel, '17010');
    await node.goBackTo(copy);

    const card = x.step('danger.clear');
    await card.getByLabel('Train 17010, which this screen had').waitFor();
    for (const tick of [/accounted for train 12727/, /no other train/, /line is safe/]) {
      await card.getByLabel(tick).check();
    }
    await submit(card);
    await card.locator('[name="lost 17010"][aria-invalid="true"]').waitFor();
    await look(x.page, 'desk-lost-train');
  });
});
