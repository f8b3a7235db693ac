import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { tokenFor } from '../support/actor.js';
import { lineclear, NETWORK } from '../support/process.js';
import { W, X } from '../support/section.js';
import {
  expectAllUploaded,
  Keeper,
  keeperAt,
  keptBy,
  lose,
  startServer,
  uploadedTo,
} from './alone.js';
import { button, hears, look, sees } from './people.js';

const PASSWORD = 'a long enough password';

const setToken = (page, token) =>
  page.evaluate((text) => sessionStorage.setItem('lineclear token', text), JSON.stringify(token));

test('a second tab cannot write, and takes over when the first closes', async () => {
  const server = await startServer();
  const first = await keeperAt(server.url, X, 'W-X');
  const page = await first.page.context().newPage();
  await page.goto(server.url);
  await setToken(page, tokenFor(X));
  const second = new Keeper(page, 'W-X');
  await second.reloads();
  await second.step('line-clear.ask').waitFor();
  await second.opens('Work without the server');
  await sees(second.dialog, 'Another tab of this browser keeps');
  await button(second.dialog, 'Close').click();

  await first.opens('Work without the server');
  await first.chooses('telephone');
  await first.does('line-clear.ask', { 'Train number': '12727' });
  await sees(second.panel, 'Another tab of this browser keeps');
  expect(await second.panel.getByRole('button').count()).toBe(0);
  await look(page, 'alone-second-tab');

  await first.page.close();
  await second.says('Line Clear is asked for down train 12727');
  await second.takesDown('line-clear.grant', { 'THEIR number': '45' });
  await second.hears('Controller', 'Raise a danger', { Reason: 'Flood at the bridge' });
  await sees(page.getByRole('alert'), 'Flood at the bridge');
  await hears(page, undefined);
  await sees(second.panel, 'Say to SM Station W');
  await look(page, 'alone-danger');
  await second.panel.locator('.upload[data-waiting="0"]').waitFor();
  await expectAllUploaded(server.url, 'W-X', second);
});

test('a log outlasts the token and the shift, and the relief confirms the handover', async () => {
  const server = await startServer();
  const w = await keeperAt(server.url, W, 'W-X');
  await lose(server, w);
  await w.goesAlone('telephone');
  await w.does('line-clear.ask', { 'Train number': '12727' });
  await setToken(w.page, tokenFor(W, { exp: 1 }));
  await w.reloads();
  await lineclear(['staff', 'password', 'relief', '--network', NETWORK, '--data', server.data], {
    input: PASSWORD,
  });
  await server.start();
  await sees(w.page, 'This log is in the name of SM of W.');
  await look(w.page, 'alone-who');
  await button(w.page.locator('.who-keeps'), 'Hand over by name').click();
  await look(w.page, 'alone-handover');
  await w.completes({ 'Name of the SM': 'Relieving SM' });
  await sees(w.panel.locator('.log-mark'), 'Relieving SM');
  await w.says();
  await w.hears('SM Station X', 'Refuse Line Clear', { Reason: 'Shunting' });
  expect(await uploadedTo(server.url, 'W-X')).toEqual([]);

  await button(w.page.locator('[data-signed-out]'), 'Sign in').click();
  await w.dialog.getByLabel('Staff ID').fill('relief');
  await w.dialog.getByLabel('Password').fill(PASSWORD);
  await w.dialog.getByLabel('Password').press('Enter');
  await w.panel.locator('.upload[data-waiting="0"]').waitFor();
  await w.picks('Close the log');
  await sees(w.page.locator('.take-duty'), /Relieving SM took over at \d\d:\d\d/);
  await look(w.page, 'alone-confirm');
  await w.takeDuty();
  await sees(w.panel.locator('.reckoning'), 'Has given its account');
  expect(await w.page.getByText(/took over at/).count()).toBe(0);
  await expectAllUploaded(server.url, 'W-X', w);
});

test('a log whose chain is broken is not worked, and can be saved as a file', async () => {
  const server = await startServer();
  const w = await keeperAt(server.url, W, 'W-X');
  await lose(server, w);
  await w.goesAlone('telephone');
  await w.does('line-clear.ask', { 'Train number': '12727' });
  const last = (await keptBy(w, 'W-X')).at(-1);
  const damaged = { ...last, text: 'Damaged on the disk' };
  await w.page.evaluate(
    (entry) =>
      new Promise((resolve) => {
        indexedDB.open('lineclear').onsuccess = ({ target: { result: database } }) => {
          const writing = database.transaction('log-entries', 'readwrite');
          writing.objectStore('log-entries').put(entry, [entry.offline.log, entry.seq]);
          writing.oncomplete = () => resolve(database.close());
        };
      }),
    damaged,
  );
  await w.reloads();
  const banner = w.page.locator('[data-withheld="log-broken"]');
  await sees(banner, `broken at its entry ${last.seq}`);
  expect(await w.page.locator('.own-log').count()).toBe(0);
  await look(w.page, 'alone-withheld');
  const saving = w.page.waitForEvent('download');
  await button(banner, 'Save it as a file').click();
  const saved = JSON.parse(readFileSync(await (await saving).path(), 'utf8'));
  expect(saved.entries.at(-1)).toEqual(damaged);
});
