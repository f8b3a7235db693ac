import { expect, test } from 'vitest';
import { X, Y } from '../support/section.js';
import { expectAllUploaded, keeperAt, lose, restore, startServer } from './alone.js';
import { button, fillIn, hears, linkIs, look, sees, submit } from './people.js';

const THEIRS = /^THEIR number/;
const YOURS = /^YOUR number/;

/** One proposes a working, and the other accepts it, by voice. */
async function agree(one, other, act, fields) {
  await one.picks(act, fields);
  const pn = await one.says();
  await other.hears('SM Station', act, { ...fields, 'THEIR number': pn });
  await other.does('message.accept');
  const answer = await other.says(`I repeat your number: ${pn}.`);
  await one.takesDown('message.accept', { 'YOUR number': pn, 'THEIR number': answer });
}

/** The gateman's number is never the SM's own. */
async function tellGate(master, type) {
  await master.does(type);
  const pn = await master.says('gate');
  await master.takesDown('message.accept', { 'YOUR number': pn, 'THEIR number': `1${pn}` });
}

test('with the server gone, two SMs start TSL by telephone, pass a train, and come back', async () => {
  const server = await startServer();
  const x = await keeperAt(server.url, X, 'X-Y');
  const y = await keeperAt(server.url, Y, 'X-Y');
  await lose(server, x, y);
  await linkIs(x.page, 'stale');
  expect(await x.page.locator('.own-log').count()).toBe(0);
  await look(x.page, 'alone-stale');
  await button(x.panel, 'Work without the server').click();
  await sees(x.dialog, /cannot know what the other end has done.*Last confirmed \d+ s ago/);
  await x.dialog.getByRole('radio', { name: 'The telephone works' }).check();
  await look(x.page, 'alone-begin');
  await x.chooses('telephone');
  await y.goesAlone('telephone');
  await sees(x.page.locator('.banner.stale'), 'Trust only a section that is marked');
  await look(x.page, 'alone-log');

  const block = { 'At km': '14', Cause: 'Rail fracture' };
  await x.picks('Block a line: Up line', block);
  await x.says('Rail fracture');
  await y.hears('SM Station X', 'Block a line: Up line', block);
  for (const master of [x, y]) {
    await master.hears('Controller', 'Sanction: Temporary single line, Down line', {
      'Decided by': 'Sr DOM',
    });
  }
  const tsl = { Cause: 'Rail fracture', 'How you know': 'Last driver' };
  await agree(x, y, 'Propose working: Temporary single line', tsl);
  await agree(x, y, 'Propose working: Wrong-line working', {});
  for (const master of [x, y]) await tellGate(master, 'gate.inform');

  await x.names('12727');
  await tellGate(x, 'gate.advise');
  await x.does('line-clear.ask');
  await x.says('Line Clear is asked for');
  await y.takesDown('line-clear.ask', { 'Train number': '12727' });
  await hears(y.page, undefined);
  await tellGate(y, 'gate.advise');
  await y.does('line-clear.grant');
  await y.reloads();
  await y.panel.locator('[data-say] [data-own-pn]').waitFor();
  await look(y.page, 'alone-say');
  const pn = await y.says('Line Clear is granted');
  await x.takesDown('line-clear.grant', { 'THEIR number': pn });
  await x.does('line-clear.confirm');
  await x.says(`I repeat your number: ${pn}.`);

  const readBack = y.step('line-clear.confirm');
  expect(await readBack.getByLabel(YOURS).inputValue()).toBe('');
  expect(await readBack.getByLabel(THEIRS).count()).toBe(0);
  await fillIn(readBack, { 'YOUR number': `9${pn}` });
  await submit(readBack);
  await readBack.locator('[data-refusal="PN_MISMATCH"]').waitFor();
  await look(y.page, 'alone-take-down');
  await y.takesDown('line-clear.confirm', { 'YOUR number': pn });

  await x.does('authority.issue');
  await x.page.evaluate(() => (window.print = () => (document.body.dataset.printed = 'yes')));
  await button(x.dialog, /^Print/).click();
  await x.page.locator('body[data-printed]').waitFor();
  await x.closesPaper('T/D 602');
  await x.does('train.depart');
  await x.says('12727');
  await y.takesDown('train.depart');
  await sees(y.page.locator('.register'), 'Taken down from SM Station X');
  await y.takesDown('gate.passed');
  await y.turnsTo('train.admit');
  await y.does('train.admit');
  await button(y.dialog, 'Close').click();
  await y.turnsTo('train.arrive');
  await y.does('train.arrive');
  await x.takesDown('train.arrive', { 'THEIR number': await y.says('12727') });

  await server.start();
  await sees(x.panel, 'are both connected');
  await x.panel.locator('.upload[data-waiting="0"]').waitFor();
  await look(x.page, 'alone-back');
  await x.closesLog();
  await sees(x.panel.locator('.reckoning'), 'Still open');
  await y.closesLog();
  await x.step('restoration.propose').waitFor();
  await sees(x.page.locator('.register'), /Happened \d\d:\d\d, received \d\d:\d\d/);
  await look(x.page, 'alone-reckoning');
  await restore(x, y, '12727');
  await sees(x.panel, 'TSL on the Down line: wrong-line trains');
  await expectAllUploaded(server.url, 'X-Y', x, y);
});
