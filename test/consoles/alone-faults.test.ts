import { expect, test } from 'vitest';
import { startProxy } from '../support/proxy.js';
import { G1, W, X, Y } from '../support/section.js';
import { expectAllUploaded, keeperAt, restore, startServer, uploadedTo } from './alone.js';
import { button, gatemanAt, linkIs, look, sees, submit } from './people.js';

test('one SM is cut off with an enquiry unanswered, and the other joins him by telephone', async () => {
  const server = await startServer();
  const link = await startProxy(server.url);
  const w = await keeperAt(link.url, W, 'W-X');
  const x = await keeperAt(server.url, X, 'W-X');
  await sees(w.panel.locator(`[data-post="${X}"]`), 'SM of X');
  await w.names('12727');
  link.isDeaf = true;
  await submit(w.step('line-clear.ask'));
  await x.step('line-clear.grant').waitFor();
  link.isDown = true;
  link.cut();

  await linkIs(w.page, 'stale');
  await button(w.panel, 'Work without the server').click();
  await sees(w.dialog, /Ask Line Clear: 12727.*The log takes it as done/);
  await w.chooses('telephone');
  await look(w.page, 'alone-assumed');
  await w.says('Line Clear is asked for');

  // X's grant waits on the server when he finds that W cannot read it.
  await x.does('line-clear.grant');
  await sees(x.panel, 'SM Station W is not connected.');
  await look(x.page, 'alone-offer');
  await button(x.panel, 'Work by telephone').click();
  await x.completes();
  await linkIs(x.page, 'live');
  const pn = await x.says('I grant Line Clear for 12727');
  await w.takesDown('line-clear.grant', { 'THEIR number': pn });
  await w.does('line-clear.confirm');
  await w.says(`I repeat your number: ${pn}.`);
  await x.takesDown('line-clear.confirm', { 'YOUR number': pn });
  await w.does('train.depart');
  await w.says();
  await x.takesDown('train.depart');
  await x.does('train.arrive');
  await w.takesDown('train.arrive', { 'THEIR number': await x.says() });

  Object.assign(link, { isDown: false, isDeaf: false });
  for (const master of [w, x]) await master.closesLog();
  await restore(w, x, '12727');
  await expectAllUploaded(server.url, 'W-X', w, x);
});

test('an upload that is cut off goes on, and a gateman is told to use the telephone meanwhile', async () => {
  const server = await startServer();
  const x = await keeperAt(server.url, X, 'X-Y', { serviceWorkers: 'block', language: 'hi' });
  const y = await keeperAt(server.url, Y, 'X-Y');
  const gateman = await gatemanAt(server.url, G1);
  await gateman.presses('Take duty');
  await gateman.page.locator('main [data-action="duty.take"]').waitFor({ state: 'detached' });
  await server.stop();
  await x.goesAlone('telephone');
  await x.names('12727');
  await x.does('gate.advise');
  await look(x.page, 'alone-hindi-say');
  const pn = await x.says();
  expect(await x.page.locator('.register').innerText()).not.toMatch(new RegExp(`नंबर ${pn}`));
  await look(x.page, 'alone-hindi-take-down');
  await x.takesDown('message.accept', { 'आपका नंबर': pn, 'उनका नंबर': `1${pn}` });

  // The server takes the second entry, but its answer is lost, and nothing gets through after it.
  let [asked, isCut] = [0, true];
  await x.page.route('**/log', async (route) => {
    if (!isCut || ++asked === 1) return route.continue();
    if (asked === 2) await route.fetch();
    return route.abort();
  });
  await server.start();
  await x.panel.locator('.upload[data-waiting="1"]').waitFor();
  expect(await uploadedTo(server.url, 'X-Y')).toHaveLength(2);
  await linkIs(gateman.page, 'live');
  await gateman.page.locator('.telephone').waitFor();
  await sees(y.panel, 'SM Station X is working without the server.');
  await button(x.panel.locator('.log-head'), x.words['act.alone.end']).click();
  await x.completes();
  await x.reloads();
  await sees(x.panel, x.words['log.closed']);
  expect(await x.panel.locator('form').count()).toBe(0);

  isCut = false;
  await x.step('restoration.propose').waitFor();
  await look(x.page, 'alone-hindi-reckoning');
  await gateman.page.locator('.telephone').waitFor({ state: 'detached' });
  await restore(y, x);
  await expectAllUploaded(server.url, 'X-Y', x);
});
