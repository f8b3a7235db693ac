import { expect, test } from 'vitest';
import { LIMITS } from '../../protocol/index.js';
import { A4, sheetsMmOf } from '../forms/pdf.js';
import { PAPER } from '../rules/scenarios.js';
import { tokenFor } from '../support/actor.js';
import { TestNode } from '../support/node.js';
import { CONTROL, INSPECTOR, W, X, Y, Z } from '../support/section.js';
import { button, consoleOf, linkIs, look, sees, WORDS } from './people.js';

const [MINUTE_MS, DAY_MS] = [60_000, 24 * 3_600_000];
const HOSTILE = '<img src=x onerror="document.title=1"> {{name}} </table>';

const agree = async (one, other, fields) => other.accept(await one.ok('working.propose', fields));

/** A spell on paper, in which these trains run up. Gives the last one's departure. */
async function spell(node, [one, other], { trains = [], cause = PAPER.cause } = {}) {
  await agree(one, other, { ...PAPER, cause });
  const lastPns = [];
  let left;
  for (const train of trains) {
    await one.ok('line-clear.ask', { train, lastPns: lastPns.slice(0, 3) });
    const { pn } = await other.ok('line-clear.grant', { train });
    lastPns.unshift(pn);
    await one.ok('line-clear.confirm', { train, readBack: pn });
    await one.ok('authority.issue', { train });
    node.aheadMs += 4 * MINUTE_MS;
    left = await one.ok('train.depart', { train });
    node.aheadMs += 13 * MINUTE_MS;
    await other.ok('train.arrive', { train });
  }
  const { seq } = await agree(one, other, { method: 'normal', lastTrain: trains.at(-1) });
  await one.reaches(seq);
  return left;
}

/** Tokens that outlast the days by which the server's clock is moved on. */
const claims = { exp: Math.floor((Date.now() + 30 * DAY_MS) / 1000) };

class LongNode extends TestNode {
  override actor(post, section = 'W-X') {
    return super.actor(post, section, claims);
  }
}

async function inspectorAt(node, { language = 'en', ...options } = {}) {
  const page = await consoleOf(node.url, INSPECTOR, { claims, language, ...options });
  await page.getByRole('tab', { name: WORDS[language]['tab.reports'] }).click();
  return page;
}

const rows = (page, group) => page.locator(`[data-reports="${group}"] li`);
const paperOf = (page) => page.locator('.print-preview');
const cellsOf = (page, table) =>
  paperOf(page).getByRole('table', { name: table }).locator('tbody tr');
const signButton = (page) => page.locator('[data-action="report.sign"] [type=submit]');
const isBarred = (page) =>
  signButton(page).and(page.locator('.waiting[aria-disabled=true]')).waitFor();

async function signatures(node) {
  const headers = { Authorization: `Bearer ${tokenFor(INSPECTOR, claims)}` };
  const url = `${node.url}/api/v1/sections/W-X/entries?types=report.sign`;
  const { entries } = await (await fetch(url, { headers })).json();
  return entries.map(({ data }) => data);
}

async function signAs(inspector) {
  const { state } = await inspector.join();
  const [{ seq }] = state.episodes.unreported;
  await inspector.ok('report.sign', { episode: seq, findings: ['Nothing amiss'] });
}

test('late reports head the list, and one is written, signed and printed', async () => {
  const node = await new LongNode().start();
  const [w, x] = await node.onDuty('W-X', W, X);
  const trains = ['02728', '12703', '12705', '12707', '12709', '12711', '12713', '12715'];
  const left = await spell(node, [w, x], { trains, cause: HOSTILE });
  node.aheadMs += 6 * DAY_MS;
  await spell(node, await node.onDuty('X-Y', X, Y));
  const [y, z] = await node.onDuty('Y-Z', Y, Z);
  const control = await node.joined(CONTROL, 'Y-Z');
  await control.ok('working.sanction', { method: 'signal-failure', decidedBy: 'DOM' });
  await agree(y, z, { method: 'signal-failure', cause: 'Lightning' });
  node.aheadMs += 3.5 * DAY_MS;

  const page = await inspectorAt(node);
  await sees(page, 'No report has been signed yet.');
  const groups = await page.locator('[data-reports] h2').allTextContents();
  expect(groups).toEqual(['Late', 'Due', 'Still in abnormal working', 'Signed']);
  expect(await rows(page, 'late').innerText()).toMatch(
    /^Station W – Station X\nPaper.*2 days late/s,
  );
  expect(await rows(page, 'due').innerText()).toMatch(/^Station X – Station Y.*3 days left/s);
  await look(page, 'reports-list');

  await rows(page, 'open').getByRole('button').click();
  await sees(page, 'It can be signed once normal working has resumed.');
  await sees(paperOf(page), 'Divisional Railway Manager');
  expect(await signButton(page).count()).toBe(0);
  await y.ok('danger.raise', { reason: 'Cattle on the track' });
  await sees(cellsOf(page, 'Irregularities'), 'Cattle on the track');
  await z.accept(await y.ok('danger.clear'));
  await button(page, 'All reports').click();

  await rows(page, 'late').getByRole('button').click();
  await sees(paperOf(page), HOSTILE);
  expect(
    await cellsOf(page, 'Trains and delays').locator('td:first-child b').allTextContents(),
  ).toEqual(trains);
  await isBarred(page);
  const findings = [HOSTILE, 'उपकरण समय पर ठीक किया गया।\nపరికరం సకాలంలో బాగైంది.'];
  await page.getByLabel('Finding 1', { exact: true }).fill(findings[0]);
  await button(page, 'Add a finding').click();
  await page.locator('textarea:focus').waitFor();
  await page.keyboard.insertText(findings[1]);
  await sees(paperOf(page), 'పరికరం');
  await page.reload();
  await sees(paperOf(page), 'పరికరం');
  await look(page, 'report-draft');
  const sheets = await sheetsMmOf(page, 'report-draft');
  expect(new Set(sheets)).toEqual(new Set([A4]));
  expect(sheets.length).toBeGreaterThan(1);
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('body').innerText()).toMatch(
    /^Report on abnormal working\s.*\sDRAFT: NOT SIGNED/s,
  );
  await page.emulateMedia({ media: null });

  // He must read a correction before he signs over it.
  const tick = page.getByRole('checkbox', { name: 'I have examined the records' });
  await tick.check();
  await w.ok('entry.correct', {
    entry: left.seq,
    correction: 'It left a minute sooner',
    reason: HOSTILE,
  });
  await sees(cellsOf(page, 'Corrections'), 'It left a minute sooner');
  expect(await tick.isChecked()).toBe(false);
  await tick.check();
  await signButton(page).click();
  await sees(paperOf(page), 'It was signed late.');
  expect(await signatures(node)).toMatchObject([{ findings, late: true }]);
  expect(await paperOf(page).innerText()).not.toMatch(/draft/i);
  expect(await page.locator('img[src=x]').count()).toBe(0);

  await x.ok('entry.correct', {
    entry: left.seq + 1,
    correction: 'It came in later',
    reason: 'Slip',
  });
  await sees(cellsOf(page, 'Trains and delays').last(), 'Corrected since signing');
  await button(page, 'All reports').click();
  await sees(rows(page, 'signed'), 'Signed late');
  expect(await rows(page, 'late').count()).toBe(0);
  await rows(page, 'signed').getByRole('button').click();
  await sees(cellsOf(page, 'Corrected since signing'), 'It came in later');
  expect(await page.getByText('Your findings').count()).toBe(0);
  await look(page, 'report-signed');
  expect(new Set(await sheetsMmOf(page, 'report-signed'))).toEqual(new Set([A4]));
  await button(page, 'Replay').click();
  await sees(page.locator('dialog[open]'), 'Station W – Station X');
});

test('findings outlast their limit, a lost link, a refusal and another’s signature', async () => {
  const node = await new LongNode().start();
  await spell(node, await node.onDuty('W-X', W, X));
  const words = WORDS.hi;
  const page = await inspectorAt(node, { language: 'hi' });
  await rows(page, 'due').getByRole('button').click();
  const [box, tick] = [page.locator('textarea'), page.getByRole('checkbox')];
  const longest = 'क'.repeat(LIMITS.textCharacters);
  await box.fill(`${longest}ि`);
  await sees(page, '500 में से 501 अक्षर');
  await sees(page, '1503 बाइट');
  expect(await tick.isDisabled()).toBe(true);
  await look(page, 'report-too-long-hi');
  await box.fill(longest);
  await tick.check();

  await node.stop();
  await linkIs(page, 'stale');
  await isBarred(page);
  await node.start();
  await linkIs(page, 'live');

  // The command is too long on its way to the store.
  node.faults.append = () => Promise.resolve({ outcome: 'expired' });
  await signButton(page).click();
  await page.locator('[data-refusal]').waitFor();
  delete node.faults.append;
  expect(await box.inputValue()).toBe(longest);

  await signAs(node.actor(INSPECTOR));
  await sees(page, words['report.unsent']);
  await sees(page.locator('.card'), longest);
  expect(await signatures(node)).toMatchObject([{ findings: ['Nothing amiss'] }]);
  await button(page, words['report.discard']).click();
  await page.getByText(longest).waitFor({ state: 'detached' });
});

test('signed reports are listed newest first across the board, twenty at a time', async () => {
  const node = await new LongNode().start();
  const pairs = [await node.onDuty('W-X', W, X), await node.onDuty('X-Y', X, Y)];
  const names = [];
  for (let count = 0; count < 22; count++) {
    const pair = pairs[count % 3 === 0 ? 1 : 0];
    node.aheadMs += MINUTE_MS;
    await spell(node, pair);
    await signAs(node.actor(INSPECTOR, pair[0].section));
    names.unshift(pair[0].section.replace(/(.)-(.)/, 'Station $1 – Station $2'));
  }
  const page = await inspectorAt(node, { language: 'te', viewport: { width: 820, height: 1100 } });
  const listed = () => rows(page, 'signed').locator('b').allTextContents();
  await sees(page, WORDS.te['report.earlier']);
  expect(await listed()).toEqual(names.slice(0, 20));
  await look(page, 'reports-list-te');
  await button(page, WORDS.te['report.earlier']).click();
  await rows(page, 'signed').nth(21).waitFor();
  expect(await listed()).toEqual(names);
  expect(await button(page, WORDS.te['report.earlier']).count()).toBe(0);
});
