import { describe, expect, test } from 'vitest';
import { translation as hiCore } from '../../consoles/i18n/hi/index.js';
import { office as hiOffice } from '../../consoles/i18n/hi/office.js';
import { translation as teCore } from '../../consoles/i18n/te/index.js';
import { office as teOffice } from '../../consoles/i18n/te/office.js';
import { FIXTURE, restore, sqlite, succeeds } from '../backup/support.js';
import { runTrain } from '../support/actor.js';
import { openPage } from '../support/browser.js';
import { startDemo } from '../support/demo.js';
import { startNode, TestNode } from '../support/node.js';
import { CONTROL, G1, G2, W, X, Y } from '../support/section.js';
import { button, consoleOf, fillIn, look, masterAt, sees, submit } from './people.js';

const WORDS = {
  hi: { ...hiCore.screens, ...hiOffice },
  te: { ...teCore.screens, ...teOffice },
};

/** A script's font is fetched only when its first letter is shown. */
async function looksAt(page, name) {
  await page.evaluate(() => document.fonts.ready);
  await look(page, name);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}

test('an SM chooses Hindi, keeps it over a reload, and is refused and recorded in it', async () => {
  const node = await startNode();
  const [w] = await node.onDuty('W-X', W);
  const x = await (await masterAt(node.url, X, 'W-X')).takeDuty();
  const { page } = x;
  const mark = page.locator('.masthead').getByText('मशीनी अनुवाद, जाँच बाकी है');

  await button(page, 'Menu').click();
  await button(x.dialog, 'हिन्दी').click();
  await sees(x.dialog, 'अनुवाद मशीन से बने हैं; रेलवे की जाँच बाकी है');
  await sees(x.panel, 'सेक्शन में कोई गाड़ी नहीं');
  await looksAt(page, 'desk-hi-menu');

  await page.reload();
  await mark.waitFor();
  expect(await page.getAttribute('html', 'lang')).toBe('hi');
  await x.does('line-clear.ask', { 'गाड़ी नंबर': '12727' });
  await sees(page.locator('[data-entry]'), '12727 (इकहरी लाइन पर) के लिए लाइन क्लियर माँगा गया।');

  const { pn } = await w.ok('line-clear.grant', { train: '12727' });
  const form = x.step('line-clear.confirm');
  await form.getByLabel('वही नंबर टाइप करें').fill(String(pn + 1));
  await submit(form);
  await sees(
    form.locator('[data-refusal="PN_MISMATCH"]'),
    'यह दिया गया प्राइवेट नंबर नहीं है। फिर पढ़कर दोहराएँ। बचे मौके: 2।',
  );
  await looksAt(page, 'desk-hi-refused');

  await button(page, 'मेनू').click();
  await button(x.dialog, 'English').click();
  await sees(form, '2 tries are left');
  expect(await mark.count()).toBe(0);
});

describe.each([
  {
    language: 'hi',
    blocked: 'अप लाइन किमी 14.6 पर अवरुद्ध है।',
    restored: 'रजिस्टर बैकअप से बहाल किया गया है',
  },
  {
    language: 'te',
    blocked: 'అప్ లైన్ కి.మీ. 14.6 వద్ద బ్లాక్ అయింది.',
    restored: 'రిజిస్టర్ బ్యాకప్ నుండి పునరుద్ధరించబడింది',
  },
])('in $language', ({ language, blocked, restored }) => {
  const words = WORDS[language];
  const fracture = { line: 'up', km: 14.6, cause: 'Rail fracture' };

  test('an SM and a gateman read why a restored section is stopped', async () => {
    const node = new TestNode();
    await succeeds(restore(FIXTURE, sqlite(node.data)));
    await node.start();
    for (const post of [W, G1]) {
      const page = await consoleOf(node.url, post, { language });
      await sees(page.getByRole('alert'), restored);
      await looksAt(page, `restored-${post.replace(':', '-')}-${language}`);
    }
  });

  test('the controller reads his board, and sanctions single line working', async () => {
    const node = await startNode();
    const [w, x] = await node.onDuty('W-X', W, X);
    await runTrain(w, x, '12727', 'departed');
    const [y] = await node.onDuty('X-Y', Y);
    await y.ok('line.block', fracture);
    const page = await consoleOf(node.url, CONTROL, { language });
    const region = (key) => page.getByRole('region', { name: words[key], exact: true });

    await sees(region('sections'), blocked);
    await sees(region('chart'), words['chart.running']);
    await sees(page.locator('.masthead'), words['language.machine-made.brief']);
    expect(await page.getAttribute('html', 'lang')).toBe(language);
    await looksAt(page, `board-${language}`);

    await button(region('sanctions'), words['method.tsl']).click();
    const form = page.locator('dialog[open] form');
    await fillIn(form, { [words['field.decidedBy']]: 'Sr DOM' });
    await submit(form);
    const { data } = await y.sees('entry', ({ type }) => type === 'working.sanction');
    expect(data).toMatchObject({ method: 'tsl', line: 'down', decidedBy: 'Sr DOM' });

    await button(region('sections'), blocked).click();
    await sees(page.locator('dialog[open]'), words.sanctioned);
    await sees(page.locator('dialog[open] [data-entry]'), blocked);
    await looksAt(page, `board-${language}-section`);
  });

  test('an SM takes duty, and sends a train over the single line', async () => {
    const node = await startNode();
    const [y, g1, g2] = await node.onDuty('X-Y', Y, G1, G2);
    const control = await node.joined(CONTROL, 'X-Y');
    await y.ok('line.block', fracture);
    await control.ok('working.sanction', { method: 'tsl', line: 'down', decidedBy: 'Sr DOM' });
    const x = await masterAt(node.url, X, 'X-Y', { language });
    const { page } = x;

    const handover = page.getByRole('region', { name: words['act.duty.take'] });
    await sees(page, blocked);
    await looksAt(page, `desk-${language}-handover`);
    await button(handover, words['act.duty.take']).click();
    await x.step('working.propose').waitFor();
    await looksAt(page, `desk-${language}-propose`);

    const sameSm = await node.joined(X, 'X-Y');
    const tsl = { method: 'tsl', line: 'down', cause: 'Rail fracture', source: 'Memo' };
    await y.accept(await sameSm.ok('working.propose', tsl));
    await y.accept(await sameSm.ok('working.propose', { method: 'wrong-line' }));
    await g1.accept(await sameSm.ok('gate.inform', { gate: 'G1' }));
    await g2.accept(await y.ok('gate.inform', { gate: 'G2' }));
    const train = { train: '12727', direction: 'up' };
    await g1.accept(await sameSm.ok('gate.advise', { gate: 'G1', ...train }));
    await sameSm.ok('line-clear.ask', train);
    await g2.accept(await y.ok('gate.advise', { gate: 'G2', ...train }));
    const { pn } = await y.ok('line-clear.grant', train);
    await sameSm.ok('line-clear.confirm', { ...train, readBack: pn });

    await fillIn(x.step('authority.issue'));
    await looksAt(page, `desk-${language}-authority`);
    await submit(x.step('authority.issue'));
    await sees(x.dialog, words['form.next.original']);
    await looksAt(page, `desk-${language}-form`);
    await button(x.dialog, words.close).click();
    await button(x.panel, words['do.train.depart']).click();
    expect((await y.sees('entry', ({ type }) => type === 'train.depart')).data).toMatchObject(
      train,
    );

    await button(x.panel, words['more-actions']).click();
    await sees(x.dialog, words['not-now']);
    await looksAt(page, `desk-${language}-actions`);
  });

  test('a visitor whose browser asks for it presses the buttons that the guide names', async () => {
    const demo = await startDemo(4);
    const page = await openPage(`${demo.url}/?guide`, { locale: `${language}-IN` });
    for (const hint of ['duty', 'block']) {
      const told = await page.locator(`[data-hint="${hint}"] .guide-do`).textContent();
      const [, name] = told.match(/“(.*?)”/);
      await looksAt(page, `guide-${language}-${hint}`);
      await button(page, name).click();
    }
    await sees(page.locator('dialog[open]'), words['line.up']);
  });
});
