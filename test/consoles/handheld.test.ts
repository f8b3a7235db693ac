import { describe, expect, test } from 'vitest';
import { scriptBytes } from '../../load-tests/consoles/probe.js';
import { LAN_HOST } from '../../scripts/browser.js';
import { fetchEntries } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { startProxy } from '../support/proxy.js';
import { CONTROL, G1, G2, INSPECTOR, X, Y } from '../support/section.js';
import { button, gatemanAt, hears, linkIs, look, sees } from './people.js';

/** Whatever sticks out of the screen, is cut off, lies over something else, or is too small to hit. */
const misfits = (page) =>
  page.evaluate(() => {
    const box = (element) => element.getBoundingClientRect();
    const { scrollWidth, scrollHeight } = document.documentElement;
    const faults = scrollWidth > 360 || scrollHeight > 640 ? ['the page scrolls'] : [];
    const holders = '.handheld, .handheld > header, .page, .button, .note, .train-card, .marks';
    for (const each of document.querySelectorAll(holders)) {
      const spills =
        each.scrollHeight > each.clientHeight + 2 || each.scrollWidth > each.clientWidth + 2;
      if (spills) faults.push(`${each.className} spills: ${each.textContent}`);
    }
    const main = document.querySelector('.main');
    if (main && box(main).height < 120) faults.push('the main button is small');
    for (const key of document.querySelectorAll('.keypad button')) {
      if (box(key).height < 40) faults.push(`key ${key.textContent} is ${box(key).height} high`);
    }
    const { x, y, width } = box(document.querySelector('.emergency'));
    if (y > 10 || x + width < 345) faults.push('emergency has moved');
    return faults;
  });

async function dimText(page) {
  const { violations } = await page.evaluate(
    `axe.run({ preload: false, runOnly: ['color-contrast-enhanced'] })`,
  );
  return violations.flatMap(({ nodes }) => nodes.map(({ html }) => html));
}

async function wrongLineWorking(node) {
  const [x, y, g2] = await node.onDuty('X-Y', X, Y, G2);
  const control = await node.joined(CONTROL, 'X-Y');
  await x.ok('line.block', { line: 'up', km: 14.6, cause: 'Rail fracture' });
  await control.ok('working.sanction', { method: 'tsl', line: 'down', decidedBy: 'Sr DOM' });
  const tsl = { method: 'tsl', line: 'down', cause: 'Rail fracture', source: 'Memo' };
  await y.accept(await x.ok('working.propose', tsl));
  await y.accept(await x.ok('working.propose', { method: 'wrong-line' }));
  await g2.accept(await y.ok('gate.inform', { gate: 'G2' }));
  return { x, y, g2 };
}

describe('the handheld', () => {
  test.for(['en', 'hi', 'te'])('fits 360 × 640 at 7:1 on every page, in %s', async (language) => {
    const node = await startNode();
    const link = await startProxy(node.url);
    const { x, y, g2 } = await wrongLineWorking(node);
    const gateman = await gatemanAt(link.url, G1, { language });
    const { page, main } = gateman;
    async function fits(name, shown) {
      await page.locator(shown).first().waitFor();
      await page.evaluate(() => document.fonts.ready);
      await look(page, `gate-${language}-${name}`);
      expect(await misfits(page), name).toEqual([]);
      expect(await dimText(page), name).toEqual([]);
    }
    async function readsBack() {
      await gateman.keysIn(await page.locator('[data-pn]').textContent());
      await main.tap();
      await page.locator('.keypad').waitFor({ state: 'detached' });
    }

    await fits('off-duty', '.main');
    expect(await page.getAttribute('html', 'lang')).toBe(language);
    await main.tap();
    await fits('idle', '.main.plain');
    await x.ok('gate.inform', { gate: 'G1' });
    await fits('notice', '.told');
    await main.tap();
    await readsBack();

    const train = { train: '12727', direction: 'up' };
    await x.ok('gate.advise', { gate: 'G1', ...train });
    await fits('advice', '.wrong-line');
    await page.locator('.decline').tap();
    await fits('decline', '.reasons');
    await page.locator('.reasons .button').last().tap();
    await main.tap();
    await fits('keypad', '.keypad');
    await gateman.keysIn('1');
    await main.tap();
    await fits('miss', '.reason');
    await readsBack();
    await fits('held', '.foot');

    await x.ok('line-clear.ask', train);
    await g2.accept(await y.ok('gate.advise', { gate: 'G2', ...train }));
    await x.ok('line-clear.confirm', {
      ...train,
      readBack: (await y.ok('line-clear.grant', train)).pn,
    });
    await x.ok('authority.issue', train);
    await x.ok('train.depart', train);
    await fits('running', '.main:not(.waiting)');
    await page.locator('.emergency').tap();
    await fits('emergency', '.reasons');
    await page.locator('.reasons .button').last().tap();

    await y.ok('danger.raise', {
      reason: 'A lorry has broken down across both lines. '.repeat(11),
    });
    await fits('danger', '.main.danger');
    await main.tap();
    await x.ok('gate.advise', { gate: 'G1', train: 'BCN/LOADED/KZJ', direction: 'up' });
    await fits('advice-in-danger', '.decline');
    await main.tap();
    await gateman.keysIn('1');
    await main.tap();
    await fits('miss-in-danger', '.reason');
    await readsBack();
    await fits('two-trains', '.foot .button');
    link.isDown = true;
    link.cut();
    await fits('stale', '.banner.stale');
    await page.locator('.menu').tap();
    await page.locator('dialog').waitFor();
    await look(page, `gate-${language}-menu`);
  });

  test.for(['hi', 'te'])(
    'needs at most 150 kB of script over plain HTTP, in %s',
    async (language) => {
      const { url } = await startNode();
      const { page, main } = await gatemanAt(url.replace('127.0.0.1', LAN_HOST), G1, { language });
      await main.waitFor();
      await look(page, `gate-${language}-plain-http`);
      expect(await misfits(page)).toEqual([]);
      const bytes = await page.evaluate(scriptBytes);
      expect(bytes).toBeGreaterThan(50_000);
      expect(bytes).toBeLessThanOrEqual(150_000);
    },
  );

  test('can be installed to the home screen', async () => {
    const { page, main } = await gatemanAt((await startNode()).url, G1);
    await main.waitFor();
    const browser = await page.context().newCDPSession(page);
    const { errors, data } = await browser.send('Page.getAppManifest');
    expect([errors, JSON.parse(data).display]).toEqual([[], 'standalone']);
    const { installabilityErrors } = await browser.send('Page.getInstallabilityErrors');
    // A test's browser keeps no profile.
    expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  });

  test('takes two deliberate touches to raise a danger, and holds it until there is a link', async () => {
    const node = await startNode();
    const link = await startProxy(node.url);
    const x = await node.joined(X, 'X-Y');
    const { page } = await gatemanAt(link.url, G1);
    await linkIs(page, 'live');
    link.isDown = true;
    link.cut();
    await linkIs(page, 'stale');

    await button(page, 'Emergency').dblclick();
    await sees(page, 'What is the danger?');
    await button(page, 'Vehicle or obstruction').tap();
    await sees(page, 'NOT SENT YET');
    link.isDown = false;
    await x.sees('entry', ({ type }) => type === 'danger.raise');
    await page.getByRole('alert').getByText('Vehicle or obstruction on the line').waitFor();
    await hears(page, undefined);
    const { entries } = await fetchEntries(node.url, INSPECTOR, '', 'X-Y');
    expect(entries.map(({ type }) => type)).toEqual(['danger.raise']);
  });

  test('shows a relief each train that the gate is held for, and gives the rest of his commands', async () => {
    const node = await startNode();
    const [x, earlier] = await node.onDuty('X-Y', X, G1);
    await earlier.accept(
      await x.ok('gate.advise', { gate: 'G1', train: '12727', direction: 'up' }),
    );
    await earlier.ok('duty.leave');
    const gateman = await gatemanAt(node.url, G1);
    const { page } = gateman;
    const entered = (type) => x.next('entry', (entry) => entry.type === type);

    let entry = entered('duty.take');
    await gateman.presses('I have accounted for train 12727');
    await gateman.presses('Take duty');
    expect((await entry).data.trains).toEqual(['12727']);

    entry = entered('message.decline');
    await x.ok('gate.advise', { gate: 'G1', train: '17405', direction: 'down' });
    await gateman.presses('I cannot');
    await gateman.presses('Road traffic');
    expect((await entry).data.reason).toBe('Road traffic is on the crossing');

    entry = entered('gate.defective');
    await button(page, 'Menu').tap();
    await button(page, 'Report a gate defect').tap();
    await gateman.presses('The barrier is damaged');
    expect((await entry).data).toEqual({ gate: 'G1', reason: 'The barrier is damaged' });

    entry = entered('duty.leave');
    await button(page, 'Menu').tap();
    await button(page, 'More actions').tap();
    await sees(page, 'The gate is held for 12727');
    await look(page, 'gate-more');
    await button(page, 'Leave duty').tap();
    await button(page, 'Send').tap();
    expect((await entry).by.post).toBe(G1);
    await sees(page, 'You are not on duty');
  });
});
