import { describe, expect, test } from 'vitest';
import { actions, commandSchema } from '../../protocol/index.js';
import { fetchEntries, runTrain } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { CONTROL, G1, given, INSPECTOR, W, X, Y } from '../support/section.js';
import {
  button,
  consoleOf,
  fillIn,
  gatemanAt,
  hears,
  look,
  masterAt,
  sees,
  submit,
  WORDS,
} from './people.js';

const typesIn = async (url, section) =>
  (await fetchEntries(url, INSPECTOR, '', section)).entries.map(({ type }) => type);

/** X at his desk, and W on a bare socket. */
async function singleLine(options) {
  const node = await startNode();
  const [w] = await node.onDuty('W-X', W);
  const x = await (await masterAt(node.url, X, 'W-X', options)).takeDuty();
  return { node, w, x };
}

describe('the SM’s desk', () => {
  test('LR 5: counts wrong read-backs, never fills one in, and tells of the last', async () => {
    const { node, w, x } = await singleLine();
    const controller = await consoleOf(node.url, CONTROL);
    await x.does('line-clear.ask', { 'Train number': '12727' });
    const { pn } = await w.ok('line-clear.grant', { train: '12727' });
    const form = x.step('line-clear.confirm');
    const box = form.getByLabel('Type it back');
    await sees(form, 'PN given by SM Station W');
    expect(await form.locator('[data-pn]').textContent()).toBe(String(pn));

    for (const left of ['2 tries are left', '1 try is left']) {
      expect(await box.inputValue()).toBe('');
      await box.fill(String(pn + 1));
      await submit(form);
      await sees(form.locator('[data-refusal="PN_MISMATCH"]'), left);
    }
    await sees(form, 'LR 5');
    await look(x.page, 'desk-wrong-read-back');
    await box.fill(String(pn + 1));
    await submit(form);
    await sees(x.page.locator('.banners'), 'The Line Clear is spoiled');
    await x.step('line-clear.cancel').waitFor();
    await sees(x.panel, 'MAY NOT GO');
    await look(x.page, 'desk-spoiled');

    await hears(controller, 'ring');
    const alert = controller.locator('[data-alert="pn-misses"]');
    await look(controller, 'board-alert');
    await button(alert, 'Acknowledge').click();
    await sees(alert, 'Seen by Controller');
    await hears(controller, undefined);
  });

  test('sends nothing until each check is ticked and each field is sound', async () => {
    const { node, w, x } = await singleLine();
    await w.ok('line-clear.ask', { train: '12727' });
    const form = x.step('line-clear.grant');
    expect(await form.getByRole('checkbox').isChecked()).toBe(false);
    await submit(form);
    await sees(form, 'See to each of these');
    await form.getByText('More details').click();
    await fillIn(form, { 'PN from your sheet': '7' });
    await submit(form);
    await sees(form, 'from 10 to 999');
    expect(await typesIn(node.url, 'W-X')).not.toContain('refused');
    await x.does('line-clear.grant', { 'PN from your sheet': '౪౭' });
    const grant = await w.sees('entry', ({ type }) => type === 'line-clear.grant');
    expect([grant.sealed.pn, grant.checks]).toEqual([47, ['reception-clear']]);
  });

  test('LR 2: hands over with a train in the section only when the relief accounts for it', async () => {
    const { node, w, x } = await singleLine();
    const sameSm = await node.joined(X, 'W-X');
    await runTrain(w, sameSm, '12727', 'departed');
    const relief = await masterAt(node.url, X, 'W-X', { claims: { sub: 'relief' } });
    await sees(relief.page, 'SM of X still holds this post');

    await button(x.page, 'Hand over').click();
    await sees(x.dialog, '12727');
    await look(x.page, 'desk-hand-over');
    await button(x.dialog, 'Leave duty').click();
    await x.page.getByRole('region', { name: 'Take duty' }).waitFor();

    const card = relief.page.getByRole('region', { name: 'Take duty' });
    await card.getByLabel('I have accounted for train 12727').waitFor();
    await button(card, 'Take duty').click();
    await sees(card, 'See to each of these');
    await look(relief.page, 'desk-relief');
    await relief.takeDuty();
    const taken = await w.sees('entry', ({ by }) => by.staff === 'relief');
    expect([taken.type, taken.data.trains]).toEqual(['duty.take', ['12727']]);
    await relief.does('train.arrive');
    await sees(relief.panel, 'No train in the section');
  });

  test('LR 7: a danger sounds on every screen, before duty too, and takes both SMs to clear', async () => {
    const node = await startNode();
    const y = await (await masterAt(node.url, Y, 'X-Y')).takeDuty();
    const x = await masterAt(node.url, X, 'X-Y');
    const controller = await consoleOf(node.url, CONTROL);
    const gateman = await gatemanAt(node.url, G1);
    const reason = '<img src=x onerror="window.ran=1"><b>Flood</b> {{train}} $&';

    await button(y.panel, 'Raise a danger').click();
    await look(y.page, 'desk-raises-danger');
    await y.completes({ Reason: reason });
    for (const page of [x.page, controller, gateman.page]) {
      await sees(page.getByRole('alert'), reason);
      await hears(page, 'danger');
    }
    await look(x.page, 'desk-danger');
    await look(controller, 'board-danger');
    await sees(y.page.locator('[data-entry]'), reason);
    await hears(y.page, undefined);
    for (const page of [x.page, y.page, controller, gateman.page]) {
      expect(await page.evaluate(() => [window.ran, document.querySelector('[src="x"]')])).toEqual([
        undefined,
        null,
      ]);
      expect(await page.getByRole('alert').count()).toBe(1);
    }

    await button(x.page, 'Acknowledge').click();
    await hears(x.page, undefined);
    await sees(controller.getByRole('alert'), 'Seen by SM Station X');
    await x.takeDuty();
    await x.does('danger.clear');
    await y.does('message.accept');
    for (const page of [x.page, y.page, controller, gateman.page]) {
      await page.getByRole('alert').waitFor({ state: 'detached' });
    }
    await hears(controller, undefined);
  });

  test('forgets a tick when a new danger comes after it', async () => {
    const { w, x } = await singleLine();
    await w.ok('danger.raise', { reason: 'Flood' });
    const tick = x.step('danger.clear').getByRole('checkbox');
    await tick.check();
    await w.ok('danger.raise', { reason: 'The bridge has shifted' });
    await sees(x.page.getByRole('alert'), 'The bridge has shifted');
    expect(await tick.isChecked()).toBe(false);
  });

  test('works a train out by the keyboard alone', async () => {
    const { w, x } = await singleLine();
    const { keyboard } = x.page;
    const isFocused = (locator) => locator.evaluate((each) => each === document.activeElement);
    async function tabTo(locator) {
      await locator.waitFor();
      for (let tabs = 0; !(await isFocused(locator)); tabs++) {
        expect(tabs).toBeLessThan(30);
        await keyboard.press('Tab');
      }
    }
    const armed = () => x.panel.locator('[type=submit][aria-disabled=false]').waitFor();

    await tabTo(x.panel.getByLabel('Train number'));
    await keyboard.type('12727');
    await armed();
    await keyboard.press('Enter');
    await w.sees('entry', ({ type }) => type === 'line-clear.ask');
    const { pn } = await w.ok('line-clear.grant', { train: '12727' });
    await tabTo(x.panel.getByLabel('Type it back'));
    await keyboard.type(String(pn));
    await armed();
    await keyboard.press('Enter');
    await tabTo(button(x.panel, 'The train has left'));
    await armed();
    await keyboard.press('Enter');
    expect((await w.sees('entry', ({ type }) => type === 'train.depart')).data.train).toBe('12727');
  });

  test('keeps a begun step in hand when a message comes, and shows the message as waiting', async () => {
    const { w, x } = await singleLine();
    await x.panel.getByLabel('Train number').fill('174');
    await w.ok('line-clear.ask', { train: '12727' });
    await button(x.panel, 'Grant Line Clear: 12727').waitFor();
    expect(await x.panel.getByLabel('Train number').inputValue()).toBe('174');
    await sees(x.panel, 'The single line is held by 12727');
    await button(x.panel, 'Grant Line Clear: 12727').click();
    await button(x.panel, 'Refuse Line Clear').click();
    await x.completes({ Reason: 'No line to receive it' });
    await w.sees('entry', ({ type }) => type === 'line-clear.refuse');
    expect(await x.panel.getByLabel('Train number').inputValue()).toBe('174');
  });

  test('gives the seldom-used commands from the list, which says why the rest must wait', async () => {
    const node = await startNode();
    const [y, g1] = await node.onDuty('X-Y', Y, G1);
    const x = await (await masterAt(node.url, X, 'X-Y')).takeDuty();
    const last = async (type) => {
      const entry = await y.sees('entry', (each) => each.type === type);
      return { ...entry, pn: entry.sealed?.pn };
    };
    await button(x.panel, 'More actions').click();
    await sees(x.dialog, 'Gate G1 is not reported defective');
    await look(x.page, 'desk-more-actions');
    await x.page.keyboard.press('Escape');

    await x.picks('Propose working: Paper Line Clear, Up line', { Cause: 'Instrument dead' });
    await y.accept(await last('working.propose'));
    await x.picks('Report a gate defect: G1', { Reason: 'Boom bent' });
    await x.picks('Report the gate put right', { 'memo number': 'S&T/4' });
    const restoring = await g1.sees('entry', ({ type }) => type === 'gate.restore');
    await g1.accept({ id: restoring.id, pn: restoring.sealed.pn });
    await x.picks('Report no answer from the gate', { Reason: 'Rang three times' });
    await y.accept(await last('gate.unreachable'));
    await x.picks('Report an irregular departure: Up line', {
      'Train number': 'bcn/l',
      'What happened': 'Rolled away',
    });
    expect((await last('train.depart')).data).toMatchObject({
      train: 'BCN/L',
      irregular: 'Rolled away',
    });
    await x.picks('Report a train come back', { Reason: 'Drawn back' });
    await y.accept(await last('train.return'));
    await x.picks('Report an irregular arrival', {
      'Train number': 'LE 1',
      'What happened': 'Unannounced',
    });
    expect((await last('train.arrive')).data).toMatchObject({ train: 'LE 1', complete: true });
    expect(await typesIn(node.url, 'X-Y')).not.toContain('refused');
  });

  test('has words for every command, and for every field that one can ask for', () => {
    const types = commandSchema.options.map(({ shape }) => shape.type.value);
    expect(types.filter((type) => !(`act.${type}` in WORDS.en))).toEqual([]);
    const { state } = given('X-Y');
    const fields = [X, G1, CONTROL]
      .flatMap((post) => actions(state, post))
      .flatMap(({ needs, optional }) => [...needs, ...optional]);
    expect(fields.length).toBeGreaterThan(20);
    expect(fields.filter((field) => !(`field.${field}` in WORDS.en))).toEqual([]);
  });

  test('turns the pages of a long register, and fits a tablet', async () => {
    const { node, w, x } = await singleLine({ viewport: { width: 820, height: 1100 } });
    const sameSm = await node.joined(X, 'W-X');
    for (let train = 1; train <= 12; train++) await runTrain(w, sameSm, `5700${train}`);
    await x.page.locator('[data-entry="W-X 62"]').waitFor();
    expect(await x.page.locator('[data-entry^="W-X"]').count()).toBe(40);
    expect(await x.page.evaluate(() => document.documentElement.scrollWidth)).toBe(820);
    await look(x.page, 'desk-tablet');

    await x.page.getByRole('button', { name: 'W-X', exact: true }).click();
    await x.dialog.locator('[data-entry="W-X 62"]').waitFor();
    await button(x.dialog, 'Earlier').click();
    await x.dialog.locator('[data-entry="W-X 3"]').waitFor();
    await look(x.page, 'desk-book');
    await x.dialog.getByLabel('Go to').fill('2020-01-01');
    await x.dialog.locator('[data-entry="W-X 1"]').waitFor();
  });
});
