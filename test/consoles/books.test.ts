import { describe, expect, test } from 'vitest';
import { chain, EMPTY_HEAD, inWords } from '../../protocol/index.js';
import { SYSTEM_RECORD } from '../../server/journal/journal.js';
import { sectionKey } from '../../server/rooms/register.js';
import { EVE, LATER, MORROW, night, seqOf, setClock, staffedAt } from '../books/night.js';
import { printedText, unspaced } from '../forms/pdf-text.js';
import { A4, sheetsMmOf } from '../forms/pdf.js';
import { bring } from '../rules/scenarios.js';
import { runTrain } from '../support/actor.js';
import { alone, told } from '../support/log.js';
import { startNode, TestNode } from '../support/node.js';
import { CONTROL, G1, sha256, W, X, Y } from '../support/section.js';
import { button, consoleOf, fillIn, look, masterAt, sees, submit, WORDS } from './people.js';

const A4_ON_ITS_SIDE = '297 × 210';
const HOSTILE = `<img src=x onerror=alert(1)> {{seq}} ${'W'.repeat(300)}`;

/** A server that holds this register. */
async function serving({ entries }) {
  const node = new TestNode();
  const store = await node.openStore();
  let prev = EMPTY_HEAD.hash;
  for (const draft of entries) {
    const entry = chain(JSON.parse(JSON.stringify(draft)), prev, sha256, () => 'ab'.repeat(32));
    const { section, seq, hash, id } = entry;
    const written = { prev, seq, hash, id, entry: JSON.stringify(entry), record: SYSTEM_RECORD };
    await store.journal.append({ register: sectionKey(section), ...written });
    prev = hash;
  }
  await store.close();
  return node.start();
}

class Reader {
  constructor(page, language = 'en') {
    this.page = page;
    this.words = WORDS[language];
    this.dialog = page.getByRole('dialog', { name: this.words.books, exact: true });
    this.sheet = page.locator('.print-preview');
  }

  async opens(section, day) {
    await this.page.getByRole('button', { name: this.words.books, exact: true }).click();
    await this.field('section').selectOption({ label: section });
    await this.field('date').fill(day);
    return this;
  }

  field = (name) => this.dialog.getByLabel(this.words[`books.${name}`], { exact: true });

  options = (name) => this.field(name).locator('option').allTextContents();

  async turnsTo(book) {
    await this.field('book').selectOption({ label: book });
    await sees(this.sheet, book);
  }

  row = (train) => this.sheet.locator(`tbody:has(td:first-child b:text-is("${train}"))`);

  async cellsOf(train) {
    await this.row(train).waitFor();
    const cells = await this.row(train).locator('tr').first().locator('td').allTextContents();
    return cells.map((text) => text.trim());
  }

  /** Checks it on the screen and on paper, and gives the text of each page. */
  async prints(name, size) {
    await this.page.evaluate(async () => void (await document.fonts.ready));
    await look(this.page, name);
    const spilling = await this.sheet
      .locator('.pages, td, th')
      .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth + 1).length);
    expect(spilling, name).toBe(0);
    expect(new Set(await sheetsMmOf(this.page, name))).toEqual(new Set([size]));
    return printedText(this.page);
  }
}

const X_Y = 'Station X – Station Y';

const readerAt = async (node, post, day, language?) =>
  new Reader(await consoleOf(node.url, post, { language }), language).opens(X_Y, day);

describe('the books', () => {
  test('an SM reads and prints each of his own, with a correction made a week later', async () => {
    const section = night(HOSTILE);
    const pnIn = (type, train) =>
      String(section.entries[seqOf(section, type, train) - 1].sealed.pn);
    const x = await readerAt(await serving(section), X, EVE);
    expect((await x.cellsOf('12701')).slice(1, 8)).toEqual([
      '20:11',
      '20:11',
      pnIn('line-clear.grant', '12701'),
      'T/A 409 No. 1',
      'Struck through: 20:11',
      '20:22 entered 20:26',
      pnIn('train.arrive', '12701'),
    ]);
    expect(await x.row('12701').locator('.correction').textContent()).toBe(
      `Should read: 12701 left at 20:13 Reason: ${HOSTILE} ` +
        `SM of X, SM Station X, 09:01, 9 Mar 2024 · entry ${section.last.seq}`,
    );
    expect((await x.cellsOf('02727'))[6]).toBe('00:13 2 Mar 2024');
    const barOf = (train) =>
      x.row(train).evaluate((row) => getComputedStyle(row.querySelector('td'), '::before').content);
    expect([await barOf('12703'), await barOf('02727')]).toEqual(['none', '""']);
    expect(await x.options('keeper')).toEqual(['SM Station X']);
    const register = (await x.prints('book-train-signal', A4_ON_ITS_SIDE)).join('');
    expect(register).toContain(unspaced(HOSTILE));
    expect(register).not.toMatch(/Handover|Menu|Close|Print/);

    await x.turnsTo('Gate register');
    expect(await x.options('keeper')).toEqual(['Gate G1']);
    expect((await x.cellsOf('12701')).slice(5, 7)).toEqual(['20:16', '20:16']);
    await x.prints('book-gate', A4_ON_ITS_SIDE);

    await x.turnsTo('Private Number sheet');
    const [numbers] = await x.prints('book-numbers', A4);
    const advice = section.entries.find(({ type }) => type === 'gate.advise');
    expect(numbers).toContain(
      unspaced(`20:11 ${advice.sealed.pn} ${inWords(advice.sealed.pn)} Gate G1`),
    );

    await x.turnsTo('T/A 1425: Line Clear inquiries (outward)');
    await x.dialog.getByLabel('Last day').fill(MORROW);
    await sees(x.row('2'), 'Cancelled.');
    expect((await x.cellsOf('2'))[7]).toMatch(/^G1: \d+G2: sealed$/);
    await x.prints('book-outward', A4_ON_ITS_SIDE);
    await button(x.sheet, 'T/A 1425 No. 2').click();
    await sees(x.page.locator('.form-preview'), 'This Line Clear was cancelled');
    expect(new Set(await sheetsMmOf(x.page, 'book-page'))).toEqual(new Set([A4]));
    await x.page.keyboard.press('Escape');

    await x.dialog.getByLabel('Last day').fill('2024-04-01');
    await sees(x.dialog, 'at most 31 days');
    expect(await x.sheet.count()).toBe(0);
  });

  test('a long day has its heads on every page, and no row is split or lost', async () => {
    const section = staffedAt('X-Y', EVE, '06:00:00');
    section.strict = false;
    const trains = Array.from({ length: 40 }, (_, index) => String(57601 + index));
    for (const train of trains) {
      section.nowMs += 20 * 60_000;
      const { seq } = bring(section, train, 'arrived');
      const correction = { correction: `Not ${train} but another`, reason: `End of ${train}` };
      section.ok(section.last.by.post, 'entry.correct', { entry: seq, ...correction });
    }
    const x = await readerAt(await serving(section), X, EVE);
    await x.row(trains.at(-1)).waitFor();
    const pages = await x.prints('book-long', A4_ON_ITS_SIDE);
    expect(pages.length).toBeGreaterThan(2);
    for (const [index, text] of pages.entries()) {
      for (const head of ['Train Signal Register', '1 Mar 2024', 'Line Clear asked', 'Entries']) {
        expect(text).toContain(unspaced(head));
      }
      expect(text).toContain(`Page${index + 1}of${pages.length}`);
    }
    for (const train of trains) {
      const [text, ...others] = pages.filter((each) => each.includes(train));
      expect(others).toEqual([]);
      expect(text).toMatch(new RegExp(`${train}(Up|Down)train`));
      expect(text).toContain(`Endof${train}`);
    }

    // The book's own head now gives a range, so each page must say which day its rows are of.
    await x.dialog.getByLabel('Last day').fill(MORROW);
    await x.sheet.locator('.day').first().waitFor();
    for (const text of await x.prints('book-days', A4_ON_ITS_SIDE)) {
      expect(text).toContain(unspaced('1 Mar 2024 Train'));
    }
  });

  test('LR 5: the controller has both stations’ books, in Hindi and Telugu, with no number', async () => {
    const node = await serving(night());
    for (const language of ['hi', 'te']) {
      const control = await readerAt(node, CONTROL, EVE, language);
      const { words } = control;
      expect((await control.cellsOf('12701'))[3]).toBe(words['books.sealed']);
      expect(await control.options('keeper')).toHaveLength(2);
      expect(await control.options('book')).not.toContain(words['books.name.numbers']);
      await sees(control.row('12703'), words['books.outcome.cancelled']);
      await control.prints(`book-${language}`, A4_ON_ITS_SIDE);
    }
  });

  test('LR 16: a log uploaded a week late is in its own day’s book, and in the failure register', async () => {
    const section = staffedAt('X-Y', EVE, '20:00:00');
    const [x, y] = [alone(section, X), alone(section, Y)];
    x.wait(5).own('instrument.disconnect', { noticeBy: 'SSE (Signals)', reason: 'Overhaul' });
    told(x, y, 'danger.raise', { reason: 'Flood' });
    x.own('train.depart', { train: '12727', line: 'up', irregular: 'It ran away' });
    setClock(section, LATER, '10:00:00');
    x.upload();
    const reader = await readerAt(await serving(section), X, EVE);
    expect((await reader.cellsOf('12727'))[5]).toBe('20:06');
    await sees(reader.row('12727'), 'Uploaded: 10:01 9 Mar 2024');
    await reader.prints('book-uploaded', A4_ON_ITS_SIDE);
    await button(reader.dialog, 'Close').click();

    await button(reader.page, /^Failure register$/).click();
    const failures = reader.page.getByRole('dialog', { name: 'Failure register' });
    await sees(failures, 'Overhaul');
    expect(await failures.locator('h3').allTextContents()).toEqual(['1 Mar 2024']);
    expect(await failures.locator('[data-entry]').count()).toBe(1);
  });
});

describe('LR 17: a correction', () => {
  const lineOf = (within, section, seq) => within.locator(`[data-entry="${section} ${seq}"]`);

  test('strikes through on every desk, and frees no line', async () => {
    const node = await startNode();
    const [w] = await node.onDuty('W-X', W);
    const x = await (await masterAt(node.url, X, 'W-X')).takeDuty();
    const other = await consoleOf(node.url, W);
    const sameSm = await node.joined(X, 'W-X');
    const { seq } = await runTrain(sameSm, w, '12728', 'departed');
    await lineOf(other, 'W-X', seq).waitFor();
    expect(await button(lineOf(other, 'W-X', seq), 'Correct').count()).toBe(0);

    await button(x.page, `Correct entry ${seq} of W-X`).click();
    await sees(x.dialog, 'It frees no line');
    await sees(x.dialog, '“Report a train come back”');
    await submit(x.dialog);
    await sees(x.dialog, 'Fill this in.');
    const warning = x.dialog.getByRole('status').filter({ hasText: WORDS.en['correct.public'] });
    expect(await warning.count()).toBe(0);
    await fillIn(x.dialog, { 'What it should read': 'Read back, PN 31' });
    await warning.waitFor();
    await look(x.page, 'correction-form');
    await x.completes({ 'What it should read': HOSTILE, Reason: 'It never left' });

    for (const page of [x.page, other]) {
      const line = lineOf(page, 'W-X', seq);
      await sees(line.locator('s'), 'Down train 12728 on the single line left');
      await sees(line.locator('.correction'), HOSTILE);
      await sees(page.locator('[data-section="W-X"]'), '12728');
    }
    await look(x.page, 'correction-made');
    expect((await w.send('line-clear.ask', { train: '12727' })).code).toBe('LINE_OCCUPIED');
  });

  test('is the SM’s to make for his gateman, and the controller’s for himself', async () => {
    const section = night();
    const node = await serving(section);
    const own = (post) => section.entries.findLast(({ by }) => by.post === post).seq;
    const x = await masterAt(node.url, X, 'X-Y');
    await button(x.page, `Correct entry ${own(G1)} of X-Y`).click();
    await x.completes({ 'What it should read': 'Closed at 00:29', Reason: 'The gateman says so' });
    await sees(lineOf(x.page, 'X-Y', own(G1)).locator('.correction'), 'SM of X');

    const control = await consoleOf(node.url, CONTROL);
    await button(control, X_Y).first().click();
    const register = control.getByRole('dialog', { name: 'X-Y', exact: true });
    await register.getByLabel('Go to').fill(EVE);
    await sees(lineOf(register, 'X-Y', seqOf(section, 'train.depart', '12701')), 'Should read');
    await button(register, 'Later').click();
    await button(register, `Correct entry ${own(CONTROL)} of X-Y`).click();
    const form = control.locator('form[data-action="entry.correct"]');
    await fillIn(form, { 'What it should read': 'Decided by the Sr DOM', Reason: 'Misheard' });
    await submit(form);
    await sees(lineOf(register, 'X-Y', own(CONTROL)).locator('.correction'), 'Sr DOM');
  });
});
