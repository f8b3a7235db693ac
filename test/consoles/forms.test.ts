/** The forms at a real desk, and on the paper that Chromium makes of them. */
import { expect, test } from 'vitest';
import { writeThePast } from '../../cli/demo/past.js';
import { formOf } from '../../protocol/index.js';
import { openSqliteStore } from '../../server/index.js';
import { ALONE_SPECIMENS, uploaded, uploadOf } from '../forms/alone-specimens.js';
import { FAILURE_SPECIMENS } from '../forms/failure-specimens.js';
import { A4, sheetsMmOf } from '../forms/pdf.js';
import { onPaper, SPECIMENS } from '../forms/specimens.js';
import { filled, furnishedNetwork } from '../forms/support.js';
import { bring, TSL, UP } from '../rules/scenarios.js';
import { latch, TestNode } from '../support/node.js';
import { CONTROL, G1, G2, X, Y } from '../support/section.js';
import { button, fillIn, look, masterAt, sees, submit } from './people.js';

const MARKUP = '<img src=x onerror=alert(1)> **{train}**';
const MARKS = /REPRINT|UNRECORDED COPY|CANCELLED|SPOILED|TRAINING/g;

/** A headless browser has no print dialog, so the calls are counted and `paperOf` does the rest. */
const COUNT_PRINTS = 'window.prints = 0; window.print = () => prints++';

const WITHOUT_FRONT_DOOR =
  'document.onreadystatechange = () => delete document.documentElement.dataset.training';

/** X's desk, with Line Clear for a wrong-line train. The others work over sockets. */
async function readyToIssue({ network = furnishedNetwork(), ...options } = {}) {
  const node = await new TestNode(options).start(network);
  const [x, y, g1, g2] = await node.onDuty('X-Y', X, Y, G1, G2);
  const controller = await node.joined(CONTROL, 'X-Y');
  async function tellGates(type, fields) {
    await g1.accept(await x.ok(type, { gate: 'G1', ...fields }));
    await g2.accept(await y.ok(type, { gate: 'G2', ...fields }));
  }
  await x.ok('line.block', { line: 'up', km: 15, cause: TSL.cause });
  await controller.ok('working.sanction', { method: 'tsl', line: 'down', decidedBy: 'Sr DOM' });
  await y.accept(await x.ok('working.propose', TSL));
  await y.accept(await x.ok('working.propose', { method: 'wrong-line' }));
  await tellGates('gate.inform');
  async function getLineClear() {
    await tellGates('gate.advise', { train: UP, direction: 'up' });
    await x.ok('line-clear.ask', { train: UP });
    const { pn } = await y.ok('line-clear.grant', { train: UP });
    await x.ok('line-clear.confirm', { train: UP, readBack: pn });
    return pn;
  }
  async function startAgain() {
    await y.accept(await x.ok('line-clear.cancel', { train: UP, reason: 'Engine failed' }));
    await getLineClear();
  }
  const pn = await getLineClear();

  async function before(page) {
    await page.addInitScript(COUNT_PRINTS);
    // A trainer's own page is the demo's front door. Its desk is the same as any other.
    if (options.training) await page.addInitScript(WITHOUT_FRONT_DOOR);
  }
  const desk = await masterAt(node.url, X, 'X-Y', { before });
  await desk.step('authority.issue').waitFor();
  const entries = (type) => x.entries.filter((entry) => entry.type === type);
  return { node, x, y, desk, pn, entries, startAgain };
}

async function issued(options) {
  const scene = await readyToIssue(options);
  await scene.desk.does('authority.issue');
  await button(scene.desk.dialog, 'Print').waitFor();
  return scene;
}

/** What the printer gets. */
async function paperOf(page, name) {
  await page.emulateMedia({ media: 'print' });
  const text = (await page.locator('body').innerText()).replaceAll('\u00a0', ' ');
  const sheetsMm = await sheetsMmOf(page, name);
  await page.emulateMedia({ media: null });
  return { text, sheetsMm, marks: text.match(MARKS) ?? [] };
}

async function printed({ page, dialog }, name, press = 'click') {
  const before = await page.evaluate('prints');
  await button(dialog, 'Print')[press]();
  await page.waitForFunction((count) => globalThis.prints > count, before);
  return paperOf(page, name);
}

const thrice = (...each) => [...each, ...each, ...each];

test('LR 10: a form prints alone on A4, a sheet a copy, and only once unmarked', async () => {
  const { desk, x, pn, entries } = await issued();
  await look(desk.page, 'form-original');
  expect((await paperOf(desk.page, 'from-the-menu')).marks).toEqual(thrice('UNRECORDED COPY'));

  const original = await printed(desk, 'original', 'dblclick');
  expect(original).toMatchObject({ sheetsMm: thrice(A4), marks: [] });
  expect(original.text).toContain(`${pn} (in figures)`);
  const copies = await desk.page.locator('.form-paper .sheet-copy b').allTextContents();
  expect(copies).toEqual(['Loco Pilot', 'Train Manager', 'Station Master’s record']);
  expect(original.text).toMatch(/^Loco Pilot\nCopy 1 of 3[^]*any blank line that does\.$/);
  expect(original.text.match(/Form No\. T\/D 602/g)).toHaveLength(3);
  expect((await paperOf(desk.page, 'menu-again')).marks).toEqual(thrice('UNRECORDED COPY'));

  await desk.page.reload();
  await sees(desk.dialog, 'marked as a reprint');
  const reprint = await printed(desk, 'reprint');
  expect(reprint).toMatchObject({ sheetsMm: thrice(A4), marks: thrice('REPRINT') });
  await x.sees('entry', ({ data }) => data.reprint);
  expect(entries('form.print').map(({ data }) => data.reprint)).toEqual([false, true]);
});

test('a form that is cancelled while on the screen says so, there and on paper', async () => {
  const { desk, x, y } = await issued();
  const message = await y.ok('line-clear.cancel', { train: UP, reason: MARKUP });
  await sees(desk.dialog, 'is to be cancelled');
  await x.accept(message);
  await sees(desk.dialog, 'This form is cancelled');
  expect(await desk.dialog.innerText()).not.toContain('as the original');
  await look(desk.page, 'form-cancelled');
  const paper = await printed(desk, 'cancelled');
  expect(paper).toMatchObject({ sheetsMm: thrice(A4), marks: thrice('CANCELLED') });
  expect(paper.text).toContain(`Reason: ${MARKUP}`);
  expect(await desk.page.locator('.sheet img').count()).toBe(0);
});

test('what the network file lacks is typed, outlasts a reload, stays text, and a caution is offered again', async () => {
  const network = furnishedNetwork();
  delete network.sections[1].lastStopSignals;
  const { desk, x, entries, startAgain } = await readyToIssue({ network });
  const step = desk.step('authority.issue');
  expect(await step.locator('.particulars-given').innerText()).toMatch(/Starts from line\s+2/);
  expect(await step.getByLabel('Starts from line').isVisible()).toBe(false);

  await button(step, 'Add a caution').click();
  const typed = { 'Stops at signal': 'S-२१', 'From km': '13/4', 'km/h': '30', Cause: MARKUP };
  await fillIn(step, typed);
  await submit(step);
  await step.locator('input[aria-invalid=true]:focus').waitFor();
  await look(desk.page, 'form-particulars');
  await desk.page.reload();
  await desk.does('authority.issue', { 'From km': '13.4' });

  await x.sees('entry', ({ type }) => type === 'authority.issue');
  expect(entries('authority.issue')[0].data.particulars).toMatchObject({
    stationLine: '2',
    stopSignal: 'S-21',
    cautions: [{ fromKm: 13.4, speedKmph: 30, cause: MARKUP }],
  });
  const { text } = await printed(desk, 'typed');
  expect(text).toContain('Last Stop Signal S-21');
  expect(text).toContain(MARKUP);
  expect(await desk.page.locator('.sheet img').count()).toBe(0);

  await button(desk.dialog, 'Close').click();
  await startAgain();
  expect(await step.getByLabel('Cause').inputValue()).toBe(MARKUP);
});

test('nothing prints until the register has it, and with no link it is marked', async () => {
  const { node, desk } = await issued();
  const write = latch();
  node.faults.append = async (journal, ...args) => (await write.opened, journal.append(...args));
  await button(desk.dialog, 'Print').click();
  await button(desk.dialog, 'Recording…').waitFor();
  expect(await desk.page.evaluate('prints')).toBe(0);
  write.open();
  await sees(desk.dialog, 'marked as a reprint');

  await node.stop();
  await button(desk.dialog, 'Print unrecorded').waitFor();
  const paper = await printed(desk, 'unrecorded');
  expect(paper).toMatchObject({ sheetsMm: thrice(A4), marks: thrice('UNRECORDED COPY') });
});

test('in training every sheet says so', async () => {
  const { desk } = await issued({ training: { routes: (request, response, next) => next() } });
  const paper = await printed(desk, 'training');
  expect(paper).toMatchObject({ sheetsMm: thrice(A4), marks: thrice('TRAINING') });
});

/** A server whose registers hold this section's past. */
async function nodeWith(section) {
  const node = new TestNode();
  const store = await openSqliteStore(node.data);
  const registers = new Set([section, ...Object.values(section.kin)]);
  await writeThePast(
    [...registers].flatMap(({ entries }) => entries),
    section.directory,
    store.journal,
  );
  await store.close();
  return node.start(section.directory.network);
}

test('the form of an uploaded entry opens from the register, as a copy', async () => {
  const { section, seq } = uploadOf(uploaded(), 'interruption.authorise');
  const { url } = await nodeWith(section);
  const before = (page) => page.addInitScript(COUNT_PRINTS);
  const desk = await masterAt(url, X, 'X-Y', { before, claims: { sub: 'sm-x' } });
  await button(desk.page.locator(`[data-entry="X-Y ${seq}"]`), /T\/C 602 No\. \d{8}/).click();
  await sees(desk.dialog, 'From an uploaded log');
  await look(desk.page, 'form-uploaded');
  const { text, sheetsMm } = await printed(desk, 'form-uploaded');
  expect(sheetsMm).toEqual(thrice(A4));
  expect(text.match(/^COPY$|MADE WITHOUT THE SERVER/gm)).toEqual(
    thrice('MADE WITHOUT THE SERVER', 'COPY'),
  );
  expect(text).toContain(`Register entry ${seq}`);
});

function ticketWithCaution() {
  const section = onPaper();
  section.agree(X, 'gate.unreachable', { gate: 'G1', reason: 'No answer' });
  return { section, seq: bring(section, UP, 'authorised').seq };
}

/** These are laid out as another specimen is, with no more words. */
const ALIKE = /later train|^T\/(A )?46|^T\/A 1708|starter$|axle counter|T\/510|reconnection/;
const UNLIKE = Object.entries(FAILURE_SPECIMENS).filter(([name]) => !ALIKE.test(name));

const PRINTED = {
  ...SPECIMENS,
  ...Object.fromEntries(UNLIKE),
  'T/I 602': ALONE_SPECIMENS['T/I 602 answer'],
  'T/C 1425 with a caution': ticketWithCaution,
};

test.for(Object.keys(PRINTED))(
  '%s opens from the register, and prints a sheet a copy',
  async (name) => {
    const { section, seq } = PRINTED[name]();
    const node = await nodeWith(section);
    const entry = section.entries[seq - 1];
    const { post } = entry.by;
    const before = (page) => page.addInitScript(COUNT_PRINTS);
    const claims = { sub: entry.by.staff };
    const desk = await masterAt(node.url, post, entry.section, { before, claims });

    await button(
      desk.page.locator(`[data-entry="${entry.section} ${seq}"]`),
      formOf(entry, post),
    ).click();
    const form = await filled(section, seq);
    const copies = [form, ...form.enclosures].flatMap((each) => each.copies);
    const paper = await printed(desk, `form-${name.replace(/\W+/g, '-')}`);
    expect(paper).toMatchObject({ sheetsMm: copies.map(() => A4), marks: [] });
    const crossed = [form, ...form.enclosures].filter((each) => each.crossed);
    const lines = desk.page.locator('.form-paper .sheet-crossing[data-ink=green] line');
    expect(await lines.count()).toBe(2 * crossed.flatMap((each) => each.copies).length);
  },
);
