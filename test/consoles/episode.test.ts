import { expect, test } from 'vitest';
import { fetchEntries } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { CONTROL, G1, G2, INSPECTOR, X, Y } from '../support/section.js';
import {
  button,
  consoleOf,
  fillIn,
  gatemanAt,
  hears,
  look,
  Master,
  masterAt,
  sees,
} from './people.js';

test('SR 6.02.1: five people work a whole TSL episode by clicks and keys', async () => {
  const { url } = await startNode();
  const x = await masterAt(url, X, 'X-Y');
  const y = await masterAt(url, Y, 'X-Y');
  const controller = new Master(await consoleOf(url, CONTROL), 'X-Y');
  const gatemen = [await gatemanAt(url, G1), await gatemanAt(url, G2)];
  const [g1, g2] = gatemen;

  await sees(x.page, 'Take duty');
  await look(x.page, 'desk-off-duty');
  await Promise.all([
    x.takeDuty(),
    y.takeDuty(),
    ...gatemen.map((each) => each.presses('Take duty')),
  ]);
  await look(x.page, 'desk-normal');

  async function agree(from, to, fields) {
    await from.does('working.propose', fields);
    await to.does('message.accept');
    await Promise.all([x.does('gate.inform'), y.does('gate.inform')]);
    await Promise.all(gatemen.map((each) => each.answers('Understood')));
  }
  async function sanction(name) {
    await button(controller.page, name).click();
    await controller.completes({ 'Decided by': 'Sr DOM' });
  }
  async function closePaper(master, form) {
    await sees(master.dialog, form);
    await look(master.page, `paper-${form.replace(/\W/g, '')}`);
    await button(master.dialog, 'Close').click();
  }
  const gatesClose = (...which) =>
    Promise.all(which.map((each) => each.answers('closed and locked')));
  const gatesOpen = (train, ...which) =>
    Promise.all(
      which.map(async (each) => {
        await each.presses(`I saw ${train} pass`);
        await each.presses('I have opened the gate');
      }),
    );

  await button(x.panel, 'Block a line').click();
  await button(x.dialog, 'Up line').click();
  await x.completes({ 'At km': '14.6', Cause: 'Rail fracture' });
  await sees(x.panel, 'Waiting for: Controller');
  await look(x.page, 'desk-awaits-sanction');
  await sanction('Sanction: Temporary single line, Down line');

  const proposal = { Cause: 'Rail fracture', 'How you know': 'Keyman’s memo' };
  await fillIn(x.step('working.propose'), proposal);
  await look(x.page, 'desk-proposes');
  await agree(x, y, proposal);

  // The number is typed here, and never again.
  await x.panel.getByLabel('Train number').fill('१२७२७');
  await agree(x, y);
  await x.does('gate.advise');
  await hears(g1.page, 'ring');
  await sees(g1.page, 'Keep the gate signal at danger');
  await gatesClose(g1);
  await x.does('line-clear.ask');
  await hears(y.page, 'ring');
  await look(y.page, 'desk-advises');
  await y.does('gate.advise');
  await sees(y.panel, 'Waiting for: Gate G2');
  await sees(y.panel, 'Then: Grant Line Clear: 12727 SR 6.02.1(10)');
  await look(y.page, 'desk-awaits-gate');
  await gatesClose(g2);
  await y.step('line-clear.grant').waitFor();
  await look(y.page, 'desk-grants');
  await y.does('line-clear.grant');
  await hears(y.page, undefined);
  await look(x.page, 'desk-reads-back');
  await x.does('line-clear.confirm');
  await x.step('authority.issue').waitFor();
  await look(x.page, 'desk-issues');
  await x.does('authority.issue');
  await closePaper(x, 'T/D 602');
  await x.does('train.depart');
  await controller.page.locator('.run.running.wrong-line[data-train="12727"]').waitFor();
  await look(controller.page, 'board-tsl');
  await gatesOpen('12727', g1, g2);
  await y.does('train.admit');
  await closePaper(y, 'T/510');
  await y.does('train.arrive');

  await y.panel.getByLabel('Train number').fill('17405');
  await agree(y, x, { 'Last train': '12727' });
  await y.does('line-clear.ask');
  await x.does('gate.advise');
  await gatesClose(g1);
  await x.does('line-clear.grant');
  await y.does('line-clear.confirm');
  await y.does('authority.issue');
  await closePaper(y, 'T/D 602');
  await y.does('train.depart');
  await gatesOpen('17405', g1);
  await x.does('train.arrive');

  await button(x.panel, 'Reopen the line').click();
  await x.completes({ 'Certified by': 'SSE (P.Way)', 'memo number': 'PW/41' });
  await y.step('message.accept').waitFor();
  await look(y.page, 'desk-answers');
  await y.does('message.accept');
  await sanction('Sanction: Normal working');
  await agree(x, y, { 'Last train': '17405' });
  await sees(x.panel, 'Send a train to Station Y');

  const { entries } = await fetchEntries(url, INSPECTOR, '', 'X-Y');
  expect(entries.filter(({ type }) => type === 'refused')).toEqual([]);
  expect(
    entries.flatMap(({ data: { authority } }) =>
      authority ? [[authority.train, authority.form, authority.wrongLine]] : [],
    ),
  ).toEqual([
    ['12727', 'T/D 602', true],
    ['12727', 'T/510', true],
    ['17405', 'T/D 602', false],
  ]);
  const agreed = entries.filter(({ data }) => data.answers?.type === 'working.propose');
  expect(agreed.map(({ data }) => data.answers.data.method)).toEqual([
    'tsl',
    'wrong-line',
    'right-line',
    'normal',
  ]);
  expect(await controller.page.locator('[data-band="X-Y"] .run:not(.running)').count()).toBe(2);
  expect(await controller.page.locator('[data-band="X-Y"] .blockage').count()).toBe(1);
});
