/** Real Chromium: one for a test file, with a context of its own for each person. */
import axe from 'axe-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';

export const DESK = { width: 1440, height: 900 };
export const PHONE = { width: 360, height: 640 };

let launching;
afterAll(async () => (await launching)?.close());

/** The test fails if the page throws, breaks its security policy, or asks anything of another origin. */
export async function openPage(url, { viewport = DESK, before, ...options } = {}) {
  const browser = await (launching ??= launchBrowser());
  const context = await browser.newContext({ viewport, locale: 'en-IN', ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await before?.(page);
  await page.goto(url);
  return page;
}

/** What axe finds serious or critical on the page as it stands. */
export async function seriousFaults(page) {
  await page.evaluate(`window.axe || (() => { ${axe.source} })()`);
  const { violations } = await page.evaluate(
    `axe.run({ iframes: false, preload: false, resultTypes: ['violations'] })`,
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
}
