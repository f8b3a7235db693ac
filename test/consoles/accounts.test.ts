import jwt from 'jsonwebtoken';
import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { setPassword } from '../../server/index.js';
import { joined, NEW_PASSWORD, PASSWORD, revoke, signIn } from '../accounts/support.js';
import { tokenFor } from '../support/actor.js';
import { openPage } from '../support/browser.js';
import { startNode } from '../support/node.js';
import { CONTROL, directoryOf, drillNetwork, G1, W, X } from '../support/section.js';
import { keeperAt } from './alone.js';
import { button, consoleOf, gatemanAt, linkIs, look, masterAt, sees, WORDS } from './people.js';

const REVOKED = 'This sign-in was ended by an administrator';

const staffAt = (post) => directoryOf().firstListedFor(post).id;

async function withPassword(post) {
  const node = await startNode();
  await setPassword(node.store.passwords, staffAt(post), PASSWORD);
  return node;
}

async function changes(page, typed, words = WORDS.en) {
  for (const [index, name] of ['current', 'next', 'again'].entries()) {
    await page.getByLabel(words[`password.${name}`], { exact: true }).fill(typed[index]);
  }
  await page.keyboard.press('Enter');
}

test('an SM changes his password, is told of each slip, and his desk alone goes on', async () => {
  const node = await withPassword(X);
  const elsewhere = await joined(node, node.server.tokenFor('sm-x', X));
  const x = await (await masterAt(node.url, X, 'W-X')).takeDuty();
  await button(x.page, 'Menu').click();
  await button(x.dialog, 'Change password').click();
  for (const [typed, told] of [
    [[PASSWORD, 'short', 'short'], 'must have 8 characters'],
    [[PASSWORD, NEW_PASSWORD, 'something else'], 'differ'],
    [['not the password', NEW_PASSWORD, NEW_PASSWORD], 'The current password is wrong'],
  ]) {
    await changes(x.page, typed);
    await sees(x.dialog.getByRole('alert'), told);
  }
  await look(x.page, 'password-desk');
  await changes(x.page, [PASSWORD, NEW_PASSWORD, NEW_PASSWORD]);
  await sees(x.dialog, 'Your password is changed');
  await look(x.page, 'password-changed');
  await elsewhere.sees('disconnect');

  await x.page.reload();
  await x.does('line-clear.ask', { 'Train number': '12727' });
  expect(node.logged('socket dropped')).toHaveLength(1);
  expect((await signIn(node, 'sm-x', NEW_PASSWORD)).status).toBe(200);
});

test('a gateman changes his in Telugu, on a form that is fetched only then', async () => {
  const node = await withPassword(G1);
  const fetched = [];
  const before = (page) => page.on('request', (request) => fetched.push(request.url()));
  const { page } = await gatemanAt(node.url, G1, { language: 'te', before });
  await linkIs(page, 'live');
  await button(page, WORDS.te.menu).tap();
  await look(page, 'password-gate-menu');
  expect(fetched.join()).not.toContain('ChangePassword');
  await button(page, WORDS.te['password.change']).tap();
  await sees(page, WORDS.te['password.current']);
  expect(fetched.join()).toContain('ChangePassword');
  await look(page, 'password-gate');
  await changes(page, [PASSWORD, NEW_PASSWORD, NEW_PASSWORD], WORDS.te);
  await sees(page, WORDS.te['password.changed']);
  expect((await signIn(node, staffAt(G1), NEW_PASSWORD)).status).toBe(200);
});

test('a revoked console says so at the sign-in page, forgets its token, and takes the password', async () => {
  const node = await withPassword(X);
  const page = await consoleOf(node.url, X);
  await linkIs(page, 'live');
  await revoke(node, 'sm-x');
  await sees(page.locator('.door'), REVOKED);
  await look(page, 'revoked');
  expect(await page.evaluate(() => sessionStorage.getItem('lineclear token'))).toBeNull();
  await page.getByLabel('Staff ID').fill('sm-x');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { name: 'SM Station X' }).waitFor();
  await linkIs(page, 'live');
});

test('a person who is removed is told so, on a console that was open and on a new one', async () => {
  const node = await startNode();
  const open = await consoleOf(node.url, CONTROL);
  await linkIs(open, 'live');
  const network = drillNetwork();
  network.staff = network.staff.filter(({ id }) => id !== staffAt(CONTROL));
  await node.restart(network);
  for (const page of [open, await consoleOf(node.url, CONTROL)]) {
    await sees(page.locator('.door'), 'You are no longer listed for this post');
    expect(await page.getByLabel('Staff ID').count()).toBe(1);
  }
});

test('an SM who is revoked while he works alone is told, and keeps his log before him', async () => {
  const node = await startNode();
  const w = await keeperAt(node.url, W, 'W-X');
  await node.stop();
  await w.goesAlone('telephone');
  const store = await node.openStore();
  await revoke({ store }, 'sm-w');
  await store.close();
  await node.start();
  await sees(w.page.locator('[data-signed-out]'), REVOKED);
  await w.reloads();
  await sees(w.page.locator('[data-signed-out]'), REVOKED);
  await w.does('line-clear.ask', { 'Train number': '12727' });
  expect(await w.page.locator('.door').count()).toBe(0);
});

test("a railway's sign-on hands over a token in the address, which does not keep it", async () => {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const { url } = await startNode({ tokenKeys: [publicKey] });
  const linkFor = (post) =>
    `${url}/#token=${jwt.sign(jwt.decode(tokenFor(post)), privateKey, { algorithm: 'ES256' })}`;
  const page = await openPage(linkFor(X));
  await page.getByRole('heading', { name: 'SM Station X' }).waitFor();
  expect(page.url()).toBe(`${url}/`);
  await page.goto(linkFor(W));
  await page.getByRole('heading', { name: 'SM Station W' }).waitFor();
  expect(page.url()).toBe(`${url}/`);
  await page.reload();
  await page.getByRole('heading', { name: 'SM Station W' }).waitFor();
});
