/** `npm run bench:consoles`: the gateman's script, and how soon an entry is on the screen. */
import { cpus } from 'node:os';
import type { Browser, Page } from 'playwright-core';
import { connect, type Section } from '../../client-sdk/index.js';
import type { CommandBody, Post } from '../../protocol/index.js';
import { LAN_HOST, launchBrowser } from '../../scripts/browser.js';
import { scriptBytes, signInWith, timeEntries } from './probe.js';
import { startWorld, type Size, type World } from './world.js';

const BUDGET = { scriptBytes: 150_000, delayMs: 100 };
const SMALL: Size = { sections: 3, entries: 240 };
const LARGE: Size = { sections: 60, entries: 10_000 };
const TRAINS = 40;

/** Over plain HTTP, where a browser takes gzip and not Brotli. */
async function open(browser: Browser, world: World, post: Post, language = 'en'): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.addInitScript(signInWith, [world.tokenFor(post), language] as [string, string]);
  await page.addInitScript(timeEntries);
  await page.goto(world.url.replace('127.0.0.1', LAN_HOST));
  await page
    .locator('html[data-link="live"] main:not(.door):not(:has([aria-busy="true"]))')
    .waitFor();
  return page;
}

/** Works trains through the first section, each entry waiting until the last has been painted. */
async function delaysOn(page: Page, world: World): Promise<number[]> {
  const clients = await Promise.all(
    ['sm:S0', 'sm:S1'].map((post) => connect({ url: world.url, token: world.tokenFor(post) })),
  );
  const [from, to] = await Promise.all(clients.map((client) => client.join('S0-S1')));
  let sent = 0;
  async function give(section: Section | undefined, body: CommandBody): Promise<number> {
    const receipt = await section?.send(body);
    if (!receipt?.ok) throw new Error(`${body.type} failed: ${receipt?.message ?? ''}`);
    await page.waitForFunction((count) => window.delaysMs.length >= count, ++sent, { polling: 50 });
    return receipt.pn ?? 0;
  }
  for (let count = 0; count < TRAINS; count++) {
    const train = String(12_000 + count);
    await give(from, { type: 'line-clear.ask', train });
    const readBack = await give(to, {
      type: 'line-clear.grant',
      train,
      checks: ['reception-clear'],
    });
    await give(from, { type: 'line-clear.confirm', train, readBack });
    await give(from, { type: 'train.depart', train });
    await give(to, { type: 'train.arrive', train, checks: ['complete'] });
  }
  for (const client of clients) client.close();
  return (await page.evaluate(() => window.delaysMs)).sort((one, other) => one - other);
}

const SCREENS = { 'SM’s desk': 'sm:S1', 'Controller’s board': 'controller:MAIN' };

interface Row {
  screen: string;
  size: Size;
  delaysMs: number[];
}

const at = ({ delaysMs }: Row, share: number): number =>
  delaysMs[Math.ceil(delaysMs.length * share) - 1] ?? NaN;

const browser = await launchBrowser();
const rows: Row[] = [];
const scripts: [language: string, bytes: number][] = [];
try {
  for (const size of [SMALL, LARGE]) {
    console.error(`Working ${size.sections} sections, with ${size.entries} entries in the first…`);
    const world = await startWorld(size);
    for (const [screen, post] of Object.entries(SCREENS)) {
      const page = await open(browser, world, post);
      rows.push({ screen, size, delaysMs: await delaysOn(page, world) });
      await page.close();
    }
    for (const language of size === SMALL ? ['en', 'hi', 'te'] : []) {
      const page = await open(browser, world, 'gate:G', language);
      scripts.push([language, await page.evaluate(scriptBytes)]);
      await page.close();
    }
    await world.close();
  }
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0]?.model ?? 'CPU'}`);
} finally {
  await browser.close();
}

console.log(
  `\nThe gateman's script to first use, gzipped (budget ${BUDGET.scriptBytes / 1000} kB)`,
);
console.table(
  Object.fromEntries(
    scripts.map(([language, bytes]) => [language, { kB: Math.ceil(bytes / 100) / 10 }]),
  ),
);
console.log(`From an entry's reaching the page to its being painted (budget ${BUDGET.delayMs} ms)`);
console.table(
  rows.map((row) => ({
    screen: row.screen,
    ...row.size,
    'p50 ms': Math.round(at(row, 0.5)),
    'p99 ms': Math.round(at(row, 0.99)),
    'max ms': Math.round(at(row, 1)),
    'p50 ÷ small': Number(
      (at(row, 0.5) / at(rows.find(({ screen }) => screen === row.screen) ?? row, 0.5)).toFixed(2),
    ),
  })),
);
const isWithin =
  scripts.every(([, bytes]) => bytes > 0 && bytes <= BUDGET.scriptBytes) &&
  rows.every((row) => at(row, 1) <= BUDGET.delayMs);
console.log(isWithin ? 'All within budget.' : 'Over budget.');
process.exitCode = isWithin ? 0 : 1;
