/** The forms of a log, on the paper that Chromium makes of them. */
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import consoles from '../../vite.config.js';
import { UP_2 } from '../rules/scenarios.js';
import { openPage, seriousFaults } from '../support/browser.js';
import {
  ALONE_SPECIMENS,
  blocked,
  ENGINE,
  following,
  made,
  cutOff,
  registerOf,
  TELEPHONE_SPECIMENS,
} from './alone-specimens.js';
import { A4, sheetsMmOf } from './pdf.js';
import { filled } from './support.js';

let url;
beforeAll(async () => {
  const outDir = mkdtempSync(join(tmpdir(), 'lineclear-test-'));
  const config = {
    configFile: false,
    logLevel: 'silent',
    resolve: { alias: consoles.resolve.alias },
    root: 'test/forms/press',
    build: { outDir },
  };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  [url] = server.resolvedUrls.local;
  return async () => {
    await server.close();
    rmSync(outDir, { recursive: true });
  };
}, 200_000);

async function laid({ section, seq }, printing) {
  const form = await filled(section, seq);
  const page = await openPage(url);
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(([form, printing]) => globalThis.lay(form, printing), [form, printing]);
  await page.locator('.sheet').first().waitFor();
  await page.evaluate('document.fonts.ready');
  return { form, page, copies: [form, ...form.enclosures].flatMap((each) => each.copies) };
}

const particulars = {
  signals: [
    { kind: 'starter', number: 'S-4', points: ['12A', '14B'], gates: [] },
    { kind: 'advanced-starter', number: 'S-7', points: ['15'], gates: ['16'] },
  ],
  cautions: [{ fromKm: 13.4, speedKmph: 10, cause: 'Men at work' }],
};

const PRINTED = {
  ...ALONE_SPECIMENS,
  ...TELEPHONE_SPECIMENS,
  'T/B 912 with two signals and a caution': () =>
    following(registerOf('Y-Z'), { train: UP_2, particulars }),
  'T/B 602 with two signals and a caution': () =>
    made(cutOff(blocked(registerOf('X-Y')))[0], 'interruption.carry', {
      train: ENGINE,
      asks: 2,
      particulars,
    }),
};

// Of all marks, that of an unrecorded copy takes the most room.
test.for(Object.keys(PRINTED))(
  '%s prints a sheet a copy, with its serial on one line',
  async (name) => {
    const { form, page, copies } = await laid(PRINTED[name](), 'unrecorded');
    expect(await sheetsMmOf(page, `form-${name.replace(/\W+/g, '-')}`)).toEqual(
      copies.map(() => A4),
    );
    const said = await page.locator('.sheet-head').getByText('Made without the server').count();
    expect(said).toBe(name.startsWith('T/I 602') ? 0 : copies.length);
    const serial = page.locator('.sheet-number > :last-child').first();
    expect(await serial.innerText()).toMatch(new RegExp(` ${form.serial}$`));
    const lines = await serial.evaluate((element) => {
      const range = document.createRange();
      range.selectNodeContents(element);
      return new Set(Array.from(range.getClientRects(), ({ top }) => top)).size;
    });
    expect(lines).toBe(1);
  },
);

/** What a camera makes of a picture of the whole sheet. */
async function scanned(page, sheet) {
  const picture = [...(await sheet.screenshot())];
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('jsqr') });
  return page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return globalThis.jsQR(canvas.getImageData(0, 0, width, height).data, width, height)?.data;
  }, picture);
}

test.for([
  ['T/B 602 wrong line', 'T/B 602', 'original'],
  ['T/B 602 wrong line', 'T/B 602', 'reprint'],
  ['T/H 602 with both messages', 'T/F 602', 'original'],
  ['T/H 602 with both messages', 'T/F 602', 'reprint'],
])(
  'LR 15: %s: the QR code on %s, as the %s, is its printed code',
  async ([name, number, printing]) => {
    const specimen = ALONE_SPECIMENS[name]();
    const { code } = specimen.section.last.sealed;
    const { page } = await laid(specimen, printing);
    await page.setViewportSize({ width: 720, height: 1100 });
    const sheet = page.locator('.sheet', { hasText: `Form No. ${number}` }).first();
    expect(await sheet.locator('.sheet-code-text').innerText()).toBe(code);
    expect(await scanned(page, sheet)).toBe(code);
    expect(await seriousFaults(page)).toEqual([]);
  },
);
