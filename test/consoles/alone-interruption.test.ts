import { expect, test } from 'vitest';
import { registerTime } from '../../protocol/index.js';
import { W, X, Y } from '../support/section.js';
import { expectAllUploaded, keeperAt, keptBy, lose, restore, startServer } from './alone.js';
import { button, fillIn, look, sees, submit } from './people.js';

/** Issues the authority, and sees the train off. Gives what its papers say. */
async function despatch(master, type, train, form, fields) {
  await master.names(train);
  await master.does(type, fields);
  await sees(master.dialog.locator('.sheet'), form);
  const papers = await master.dialog.locator('.form-preview').innerText();
  await master.closesPaper(form);
  await master.does('train.depart');
  return papers;
}

const codeOn = (papers) => /\b[0-9A-Z]{4}([- ][0-9A-Z]{4}){3}\b/.exec(papers)[0];

test('on a double line trains follow at the interval, which setting the clock does not shorten', async () => {
  const server = await startServer();
  const x = await keeperAt(server.url, X, 'X-Y', { before: (page) => page.clock.install() });
  const y = await keeperAt(server.url, Y, 'X-Y');
  await lose(server, x, y);
  for (const master of [x, y]) await master.goesAlone('none');
  await sees(x.panel, 'Trains go on the Up line without Line Clear');
  await despatch(x, 'interruption.authorise', '12727', 'T/C 602');
  await y.receives('12727');

  const countdown = x.panel.locator('.countdown');
  await x.names('12729');
  await sees(x.panel, 'The next train goes 30 minutes behind 12727.');
  await look(x.page, 'alone-interval');
  await x.page.clock.setSystemTime(Date.now() + 3_600_000);
  await x.reloads();
  await sees(countdown, /^2[89]:/);
  expect(await x.step('interruption.authorise').locator('[type=submit]').count()).toBe(0);
  await x.page.clock.setSystemTime(Date.now());
  await x.page.clock.fastForward('20:00');
  await sees(countdown, /^[89]:/);
  await x.page.clock.fastForward('10:00');
  await countdown.waitFor({ state: 'detached' });
  await despatch(x, 'interruption.authorise', '12729', 'T/C 602');

  await server.start();
  for (const master of [x, y]) await master.closesLog();
  const row = (train) => y.panel.locator(`.reckoning [data-train="${train}"]`);
  await sees(row('12729'), 'No arrival recorded');
  await y.opens('Coming back from working alone', /^Enter an arrival not yet recorded$/);
  await y.completes({ 'Train number': '12792' });
  await sees(row('12792'), 'No departure recorded');
  await look(y.page, 'alone-disagreement');
  await button(row('12792'), 'Strike out').click();
  await y.completes({ Reason: 'Mistyped' });
  await sees(row('12792'), 'Struck out');
  await y.turnsTo('offline.enter');
  await y.does('offline.enter');
  await look(y.page, 'alone-struck');
  await restore(x, y, '12729');
  await expectAllUploaded(server.url, 'X-Y', x, y);
});

test('on a single line a vehicle opens communication, and trains go on conditional Line Clear', async () => {
  const server = await startServer();
  const before = (page) => page.clock.install();
  const w = await keeperAt(server.url, W, 'W-X', { before });
  const x = await keeperAt(server.url, X, 'W-X', { before });
  // A message is known by its minute, so the trains must take time to run.
  const runs = () => Promise.all([w, x].map(({ page }) => page.clock.fastForward('05:00')));
  await lose(server, w, x);
  for (const master of [w, x]) await master.goesAlone('none');
  await sees(w.panel, 'You hold no Line Clear.');
  await look(w.page, 'alone-vehicle');
  const asks = (count) => ({ 'How many more trains': count });
  const enquiry = codeOn(await despatch(w, 'interruption.carry', 'LE1', 'T/B 602', asks('2')));
  await sees(w.panel, 'Nothing else may leave until it is back.');

  await x.receives('LE1');
  const entering = x.step('carried.enter');
  await fillIn(entering, { Code: `${enquiry[0] === '7' ? '8' : '7'}${enquiry.slice(1)}` });
  await submit(entering);
  await sees(entering, 'That code has a mistake in it.');
  await look(x.page, 'alone-code');
  await x.does('carried.enter', { Code: enquiry.toLowerCase() });
  await sees(x.panel, 'Trains that Station W asks Line Clear for: 2.');
  await look(x.page, 'alone-reply');
  const reply = codeOn(await despatch(x, 'interruption.carry', 'LE1', 'T/F 602', asks('0')));

  await runs();
  await w.receives('LE1');
  await w.does('carried.enter', { Code: reply });
  await sees(w.panel, 'Trains that may still go on it: 2.');
  await w.step('interruption.authorise').getByLabel('that will follow').waitFor();
  await look(w.page, 'alone-spare');
  await w.panel.getByLabel('Another train will follow').uncheck();
  await despatch(w, 'interruption.carry', '12727', /T\/[GH] 602/, asks('0'));

  await runs();
  await x.receives('12727');
  const { sealed, data } = (await keptBy(w, 'W-X')).findLast(({ sealed }) => sealed?.code);
  await button(x.panel, 'Enter a handwritten message').click();
  await x.completes({
    'Time on the message': registerTime(data.carried.madeAt, { timeZone: 'Asia/Kolkata' }),
    'The other SM’s PN': String(sealed.pn),
    'Your PN that it quotes': String(sealed.lineClearPn),
    'gives you Line Clear': String(data.carried.grants),
    'asks Line Clear': '0',
  });
  await sees(x.panel, 'You hold no Line Clear.');

  await server.start();
  for (const master of [w, x]) await master.closesLog();
  await restore(w, x, '12727', 'LE1');
  await expectAllUploaded(server.url, 'W-X', w, x);
});
