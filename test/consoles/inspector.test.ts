import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as on from '../rules/scenarios.js';
import { openPage, PHONE } from '../support/browser.js';
import { startDemo } from '../support/demo.js';
import { alone, told } from '../support/log.js';
import {
  CONTROL,
  equippedNetwork,
  givenStretch,
  INSPECTOR,
  Section,
  W,
  X,
  Y,
} from '../support/section.js';
import { startWith } from '../support/seeded.js';
import { button, consoleOf, look, sees, WORDS } from './people.js';

const HOSTILE = '<img src=x onerror=alert(1)>&post={{seq}}';
const at = (time) => Date.parse(`${time}+05:30`);
const staffed = (id, time) => Object.assign(new Section(id), { nowMs: at(time) }).staffed();

/** A spell of TSL with a wrong read-back in it, whose report is signed. */
function singleLineWorking() {
  const section = staffed('X-Y', '2024-03-01T10:00');
  section.ok(CONTROL, 'line.block', { line: 'up', km: 15, cause: HOSTILE });
  on.sanction(section, 'tsl', 'down');
  on.change(section, on.TSL);
  on.informEveryGate(section);
  on.turn(section, 'wrong-line');
  on.bring(section, on.UP, 'granted');
  section.send(X, 'line-clear.confirm', { train: on.UP, readBack: 999 });
  on.bring(section, on.UP, 'arrived');
  on.reopen(section, 'up');
  on.sanction(section, 'normal');
  section.agree(Y, 'working.propose', { method: 'normal', lastTrain: on.UP });
  on.signReport(section);
  return section;
}

/** A train on each side of midnight, a correction, a refusal, and then a log. */
function overMidnight() {
  const section = staffed('W-X', '2024-03-02T23:30');
  const { seq } = on.bring(section, '02727', 'arrived');
  section.nowMs = at('2024-03-03T00:10');
  on.bring(section, on.DOWN, 'arrived');
  section.ok(X, 'entry.correct', { entry: seq, correction: 'At 23:29', reason: 'Clock fast' });
  section.send(W, 'train.depart', { train: HOSTILE });
  const [near, far] = [alone(section, W), alone(section, X)];
  told(near, far, 'working.propose', on.PAPER);
  near.send(X, 'message.accept', { pn: near.last.sealed.pn });
  near.own('danger.raise', { reason: 'Flood' });
  near.upload();
  return section;
}

function signalFailure() {
  const section = staffed('Y-Z', '2024-03-04T08:00');
  on.sanction(section, 'signal-failure');
  on.change(section, { method: 'signal-failure', cause: 'Cable cut' });
  return section;
}

const sections = [singleLineWorking(), overMidnight(), signalFailure()];
const seqOf = ({ entries }, type) => entries.find((entry) => entry.type === type).seq;

async function inspect(tab, options) {
  const node = await startWith(sections);
  const page = await consoleOf(node.url, INSPECTOR, { timezoneId: 'America/Lima', ...options });
  return { node, page, panel: await turnTo(page, tab, options?.language) };
}

async function turnTo(page, tab, language = 'en') {
  const name = WORDS[language][`tab.${tab}`];
  await page.getByRole('tab', { name }).click();
  const panel = page.getByRole('tabpanel', { name });
  await panel.waitFor();
  return panel;
}

const shown = (within, name) =>
  within
    .locator(`[${name}]`)
    .evaluateAll((all, key) => all.map((each) => each.getAttribute(key)), name);

/** Sets these fields, searches, and waits for exactly these results. */
async function finds(panel, fields, expected, name = 'data-entry') {
  for (const [label, text] of Object.entries(fields)) {
    const field = panel.getByLabel(label, { exact: true });
    const isChoice = await field.evaluate(({ tagName }) => tagName === 'SELECT');
    await (isChoice ? field.selectOption({ label: text }) : field.fill(text));
  }
  await button(panel, 'Search').click();
  await sees(panel, expected.length ? `Found: ${expected.length},` : 'Nothing was found.');
  await expect.poll(() => shown(panel, name), { timeout: 30_000 }).toEqual(expected);
}

test('every register is searched by date in the network’s zone, train, post and kind', async () => {
  const { page, panel } = await inspect('search');
  const all = sections.flatMap(({ entries }) => entries);
  await sees(panel, 'Found so far: 50,');
  await button(panel, 'Look further back').click();
  await sees(panel, `Found: ${all.length}, newest first. There are no more.`);
  expect(await shown(panel, 'data-entry')).toEqual(
    all.map(({ section, seq }) => `${section} ${seq}`).reverse(),
  );
  await sees(panel, `Cause: ${HOSTILE}`);
  expect(await panel.locator('img').count()).toBe(0);

  const arrival = `X-Y ${seqOf(sections[0], 'train.arrive')}`;
  await finds(panel, { 'Kind of entry': 'Report arrival' }, ['W-X 14', 'W-X 8', arrival]);
  await sees(panel.locator('[data-entry="W-X 8"] s'), '02727');
  await sees(panel.locator('[data-entry="W-X 8"]'), 'At 23:29');
  await look(page, 'inspector-search');
  await finds(panel, { 'From date': '2024-03-02', 'To date': '2024-03-02' }, ['W-X 8']);
  await finds(panel, { 'To date': '2024-03-03', Post: 'SM Station W' }, ['W-X 14']);
  await finds(panel, { 'Kind of entry': 'All', 'Train number': ' ०२७२७' }, [
    'W-X 7',
    'W-X 6',
    'W-X 5',
    'W-X 3',
  ]);
  await finds(panel, { 'Train number': HOSTILE }, ['W-X 16']);
  const uploaded = `W-X ${sections[1].last.seq}`;
  await finds(panel, { 'Train number': '', 'Kind of entry': 'Dangers: all' }, [uploaded]);

  await turnTo(page, 'board');
  expect(await shown(await turnTo(page, 'search'), 'data-entry')).toEqual([uploaded]);
  await finds(panel, { Section: 'Station X – Station Y (X-Y)' }, []);
  await panel.getByLabel('From date').fill('2024-04-01');
  await button(panel, 'Search').click();
  await sees(panel, 'The first date is after the last.');
});

test('near misses say who tried what and under which rule, and lead into the replay', async () => {
  const { page, panel } = await inspect('near-misses');
  const readBack = seqOf(sections[0], 'refused');
  const [ownPn, misread] = [`W-X ${sections[1].last.seq - 1}`, `X-Y ${readBack}`];
  await finds(panel, {}, [ownPn, 'W-X 16', misread], 'data-miss');
  const row = (miss) => panel.locator(`[data-miss="${miss}"]`);
  expect((await row(misread).locator('td').allTextContents()).slice(1, 5)).toEqual([
    'SM Station Xsm-x',
    'Read back Line Clear: 12701',
    expect.stringMatching(/^PN missRead back as 999That is not the Private Number given/),
    'LR 5',
  ]);
  await sees(row(ownPn), 'sm-w');
  await sees(row(ownPn), 'That is the Private Number that you gave them.');
  await sees(row('W-X 16'), `Report departure: ${HOSTILE.toUpperCase()}`);
  await look(page, 'inspector-near-misses');
  await finds(panel, { 'Kind of near miss': 'PN miss' }, [ownPn, misread], 'data-miss');

  await button(row(misread), 'Replay').click();
  await page.locator(`[data-still="${readBack}"] [data-chip="12701"].granted`).waitFor();
  await page.keyboard.press('Escape');
  await row(misread).locator('button:focus').waitFor();
});

test('an episode is replayed by keyboard, as the past, with nothing to press in it', async () => {
  const { page, panel } = await inspect('replay');
  await sees(panel.getByRole('region', { name: 'Going on' }), 'Signal failure working');
  await sees(panel.getByRole('region', { name: 'Going on' }), 'Still going on');
  const signed = panel.getByRole('region', { name: 'Reported', exact: true });
  await sees(signed, 'Temporary single line');
  await look(page, 'inspector-episodes');
  await button(signed, 'Replay').press('Enter');

  const replay = page.getByRole('dialog', { name: 'Replay: Station X – Station Y' });
  const stillAt = (seq) => replay.locator(`[data-still="${seq}"]`);
  const [blocked, issued] = ['line.block', 'authority.issue'].map((type) =>
    seqOf(sections[0], type),
  );
  const resumed = sections[0].last.seq - 1;
  await sees(stillAt(blocked).locator('.current'), HOSTILE);
  await sees(replay, 'As the register stood at 10:01 on 1 Mar 2024.');
  await sees(replay.locator('header'), /^NOWDANGER.*Flood/);
  expect(await replay.locator('.obstruction').count()).toBe(1);
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowRight');
  await sees(stillAt(blocked + 1).locator('.current'), 'DOM');
  await page.keyboard.press('End');
  await sees(stillAt(resumed), 'Normal working');
  expect(await replay.locator('.obstruction, [data-chip]').count()).toBe(0);

  await replay.getByRole('slider').fill(String(issued));
  await stillAt(issued).locator('[data-chip="12701"].authorised').waitFor();
  expect(await stillAt(issued).locator('button, a, input').count()).toBe(0);
  await button(replay, 'Forward').click();
  await stillAt(issued + 1)
    .locator('[data-chip="12701"].running.wrong-line')
    .waitFor();
  await look(page, 'inspector-replay');
  await button(replay, 'Back').click();
  await stillAt(issued).waitFor();

  await replay.getByRole('slider').fill(String(resumed - 2));
  await button(replay, 'Play').click();
  await stillAt(resumed).waitFor();
  await button(replay, 'Play').waitFor();
  await button(replay, 'Go on later').click();
  await button(replay, 'Forward').click();
  await sees(stillAt(resumed + 1).locator('.current'), 'signs the report');
});

test('a stretch is replayed with its sections as they then stood', async () => {
  const kin = givenStretch(equippedNetwork());
  on.block(kin['B-C'], 'up', 50);
  const { seq } = on.sanction(kin['A-D'], 'tsl', 'down');
  on.reopen(kin['B-C'], 'up', 50);
  const node = await startWith(Object.values(kin), equippedNetwork());
  const page = await consoleOf(`${node.url}/#search`, INSPECTOR);
  await button(page, `Replay entry ${seq} of A-D`).click();
  await sees(page.locator(`[data-still="${seq}"]`), 'Up line blocked at km 50');
  await page.keyboard.press('Home');
  await page.locator('[data-still="1"]').waitFor();
  expect(await page.locator('.still .obstruction').count()).toBe(0);
});

test('the tab counts the reports that are due or late, and a report opens its replay', async () => {
  const section = staffed('W-X', '2024-03-01T10:00');
  for (const nowMs of [section.nowMs, Date.now() - 3_600_000]) {
    section.nowMs = nowMs;
    on.change(section, on.PAPER);
    on.change(section, { method: 'normal' });
  }
  const page = await consoleOf((await startWith([section])).url, INSPECTOR);
  await page.getByRole('tab', { name: 'Reports 1 due 1 late' }).waitFor();
  await (await turnTo(page, 'books')).locator('.print-preview').waitFor();
  await look(page, 'inspector-books');
  const panel = await turnTo(page, 'reports');
  await panel.locator('[data-reports="late"] button').click();
  await button(panel, 'Replay').first().waitFor();
  await look(page, 'inspector-reports');
  await button(panel, 'Replay').first().click();
  await sees(page.locator('[data-still="3"] .current'), on.PAPER.cause);
  await sees(page.locator('dialog'), 'Step 1 of 4');
});

test('a search and a replay that the server fails say so, and can be tried again', async () => {
  const { node, page } = await inspect('download');
  const fail = () => (node.faults.read = () => Promise.reject(new Error('The disk failed.')));
  fail();
  const panel = await turnTo(page, 'near-misses');
  await sees(panel, 'This server cannot answer just now.');
  delete node.faults.read;
  await button(panel, 'Try again').click();
  await sees(panel, 'Found: 3,');
  fail();
  await button(panel, 'Replay entry 16').click();
  await sees(page.locator('dialog'), 'This server cannot answer just now.');
  delete node.faults.read;
  await button(page.locator('dialog'), 'Try again').click();
  await page.locator('[data-still="16"]').waitFor();
});

test('a register is downloaded whole, with the hash that shows it', async () => {
  const { page, panel } = await inspect('download');
  await panel.getByLabel('Section').selectOption('X-Y');
  const save = async (format) => {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      button(panel, format).click(),
    ]);
    return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
  };
  const { name, text } = await save('JSONL');
  const last = JSON.parse(text.trim().split('\n').at(-1));
  expect(last.seq).toBe(sections[0].last.seq);
  await sees(panel, `lineclear verify ${name} --head ${last.hash}`);
  await look(page, 'inspector-download');
  expect((await save('CSV')).text).toContain('12701');
  await sees(panel, 'Only JSONL can be verified.');
});

test.for([
  ['hi', undefined],
  ['te', PHONE],
])('the tabs work by keyboard, and in %s', async ([language, viewport]) => {
  const words = WORDS[language];
  const { page } = await inspect('board', { language, viewport });
  await look(page, `inspector-board-${language}`);
  for (const tab of ['search', 'near-misses', 'replay']) {
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    const panel = page.getByRole('tabpanel', { name: words[`tab.${tab}`] });
    await panel.locator('[aria-busy="false"]').waitFor();
    await look(page, `inspector-${tab}-${language}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
  }
  await page.reload();
  await page.locator('[data-episode^="X-Y"] button').click();
  await sees(page.locator('dialog'), words['replay.past']);
  await page.getByRole('slider').fill(String(seqOf(sections[0], 'train.depart')));
  await page.locator('.still [data-chip].running').waitFor();
  await look(page, `inspector-replaying-${language}`);
});

test('the demo’s front door leads to the replay of a rail fracture', async () => {
  const page = await openPage((await startDemo(1)).url);
  await page.getByRole('link', { name: 'replay a rail fracture' }).click();
  await page.locator('[data-episode^="ALER-WP"] button').first().click();
  await page.locator('.still .obstruction').waitFor();
});

test('an open console turns to the tab that its address is changed to', async () => {
  const { page } = await inspect('search');
  await page.evaluate(() => (location.hash = '#near-misses'));
  await page.getByRole('tabpanel', { name: WORDS.en['tab.near-misses'] }).waitFor();
  expect(await page.getByRole('tab', { selected: true }).textContent()).toBe(
    WORDS.en['tab.near-misses'],
  );
});
