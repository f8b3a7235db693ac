// Remakes the README's pictures, by watching the demo's staff work past a broken rail.
import { spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import process from 'node:process';
import { Training } from '../dist/client-sdk/index.js';
import { launchBrowser } from './browser.js';

const FOLDER = 'docs/pictures';
const WIDE = { viewport: { width: 1440, height: 860 } };
const PHONE = { viewport: { width: 360, height: 640 }, deviceScaleFactor: 1.5 };

/** Each screen, and the moment at which it is taken. */
const PICTURES = [
  ['desk', 'sm:RGP', WIDE, '[data-section="RGP-ZN"]:has(.chip.wrong-line) [data-pn]'],
  ['handheld', 'gate:LC-17', PHONE, '.page:has(.wrong-line) .decline'],
  ['board', 'controller:MAIN', WIDE, '.chart[aria-busy="false"] .run.running.wrong-line'],
];

const demo = spawn(process.execPath, ['dist/cli/main.js', 'demo', '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
process.on('exit', () => demo.kill('SIGINT'));
const url = await new Promise((resolve) => {
  demo.stdout.on('data', (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
});

mkdirSync(FOLDER, { recursive: true });
const browser = await launchBrowser();
const taken = PICTURES.map(async ([name, post, screen, moment]) => {
  const page = await browser.newPage(screen);
  await page.goto(`${url}/?watch=${post}`);
  await page.locator(moment).first().waitFor({ timeout: 280_000 });
  await page.screenshot({ path: `${FOLDER}/${name}.png` });
});
await new Training(url).trouble({
  kind: 'obstruction',
  section: 'RGP-ZN',
  line: 'up',
  active: true,
});
await Promise.all(taken);
await browser.close();
process.exit();
