import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { supersedes } from '../../consoles/session/memory.js';
import { until } from '../../load-tests/rig/index.js';
import { LAN_HOST } from '../../scripts/browser.js';
import { Actor, fetchEntries, runTrain, tokenFor } from '../support/actor.js';
import { openPage } from '../support/browser.js';
import { startNode } from '../support/node.js';
import { lineclear, NETWORK, serve } from '../support/process.js';
import { startProxy } from '../support/proxy.js';
import { scratch } from '../support/scratch.js';
import { CONTROL, G1, INSPECTOR, W, X } from '../support/section.js';
import {
  button,
  consoleOf,
  fillIn,
  gatemanAt,
  linkIs,
  look,
  Master,
  masterAt,
  sees,
  submit,
  WORDS,
} from './people.js';

const PASSWORD = 'a long enough password';

const isKept = (page) => page.locator('html[data-offline="ready"]').waitFor();

/** All that one store of the device's database holds. Given `change`, each value is put back changed. */
const stored = (page, store, change) =>
  page.evaluate(`new Promise((resolve) => {
    indexedDB.open('lineclear').onsuccess = ({ target: { result: database } }) => {
      const transaction = database.transaction('${store}', 'readwrite');
      const values = [];
      transaction.objectStore('${store}').openCursor().onsuccess = ({ target: { result: cursor } }) => {
        if (!cursor) return;
        values.push(cursor.value);
        ${change ? `cursor.update((${change})(cursor.value));` : ''}
        cursor.continue();
      };
      transaction.oncomplete = () => resolve(values, database.close());
    };
  })`);

/** Waits until the device has its files, and the register as far as this entry. */
async function remembers(page, section, seq) {
  await isKept(page);
  await until('the memory', async () =>
    (await stored(page, 'memories')).some(({ sections }) => sections[section]?.head.seq >= seq),
  );
}

const cached = (page) =>
  page.evaluate(async () => {
    const paths = {};
    for (const name of await caches.keys()) {
      const requests = await (await caches.open(name)).keys();
      paths[name] = requests.map(({ url }) => new URL(url).pathname);
    }
    return paths;
  });

async function newTab(page, url) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  return tab;
}

async function signIn(within, staff) {
  await within.getByLabel('Staff ID').fill(staff);
  await within.getByLabel('Password').fill(PASSWORD);
  await within.getByLabel('Password').press('Enter');
}

/** A reverse proxy on loopback. `status` is its own answer to a path, and `edit` changes a text. */
async function startGateway(targetUrl) {
  const gateway = { status: () => undefined, edit: undefined };
  const { port } = new URL(targetUrl);
  const sockets = new Set();
  const server = createServer((asked, answer) => {
    const fail = (status) => answer.writeHead(status, { 'Content-Type': 'text/html' }).end('Gone');
    const status = gateway.status(asked.url);
    if (status) return void fail(status);
    const { method, url: path } = asked;
    const headers = { 'content-type': asked.headers['content-type'] ?? 'text/plain' };
    if (asked.headers.authorization) headers.authorization = asked.headers.authorization;
    const onward = request({ host: '127.0.0.1', port, method, path, headers }, async (reply) => {
      const body = Buffer.concat(await reply.toArray());
      const isEdited = gateway.edit && /^\/($|worker)/.test(path);
      delete reply.headers['content-length'];
      answer.writeHead(reply.statusCode, reply.headers);
      answer.end(isEdited ? gateway.edit(String(body)) : body);
    });
    asked.pipe(onward.on('error', () => fail(502)));
  });
  server.on('connection', (socket) => sockets.add(socket.on('error', () => undefined)));
  server.on('upgrade', ({ url: path, headers }, near) => {
    request({ host: '127.0.0.1', port, path, headers })
      .on('error', () => near.end('HTTP/1.1 502 Bad Gateway\r\n\r\n'))
      .on('upgrade', (reply, far, head) => {
        const lines = Object.entries(reply.headers).map(([name, value]) => `${name}: ${value}\r\n`);
        near.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`);
        near.write(head);
        far.on('error', () => near.destroy());
        near.pipe(far).pipe(near);
      })
      .end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return Object.assign(gateway, { url: `http://127.0.0.1:${server.address().port}` });
}

describe('with the server gone', () => {
  test('the desk and the board load, stale, in any language, and are live when it is back', async () => {
    const data = scratch();
    const server = await serve(data);
    const [w, x] = [W, X].map((post) => new Actor(server.url, tokenFor(post)));
    for (const actor of [w, x]) {
      await actor.join();
      await actor.ok('duty.take');
    }
    const desk = await masterAt(server.url, X, 'W-X');
    const board = await consoleOf(server.url, CONTROL);
    await linkIs(desk.page, 'live');
    await runTrain(w, x, '12727', 'departed');
    for (const page of [desk.page, board]) await remembers(page, 'W-X', 6);
    const built = readdirSync('dist/consoles/assets').filter((name) => !/\.(br|gz)$/.test(name));
    expect(Object.values(await cached(desk.page)).flat()).toEqual(
      expect.arrayContaining(built.map((name) => `/assets/${name}`)),
    );
    await server.stop('SIGKILL');

    for (const page of [desk.page, board]) {
      await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
      await page.reload();
      await linkIs(page, 'stale');
      await sees(page, /Last confirmed \d+ s ago/);
      await sees(page, 'The register cannot be read now');
    }
    await sees(desk.panel, '12727');
    await look(desk.page, 'offline-desk');
    await look(board, 'offline-board');
    await button(desk.page.locator('.register'), /^W-X$/).click();
    await sees(desk.dialog, 'The register could not be read');
    await button(desk.dialog, 'Close').click();
    await button(board, 'Menu').click();
    await button(board, 'తెలుగు').click();
    await sees(board, WORDS.te.unread);

    await serve(data, { port: server.port });
    for (const page of [desk.page, board]) await linkIs(page, 'live');
    await sees(desk.page.locator('[data-entry]'), 'Line Clear is asked');
  });

  test.for(['en', 'te'])('the handheld says what to do by telephone, in %s', async (language) => {
    const node = await startNode();
    const [x, g1] = await node.onDuty('X-Y', X, G1);
    const advice = await x.ok('gate.advise', { gate: 'G1', train: '12727', direction: 'up' });
    const { seq } = await g1.accept(advice);
    const { page } = await gatemanAt(node.url, G1, { language });
    await remembers(page, 'X-Y', seq);
    const files = Object.values(await cached(page)).flat();
    expect(files.filter((path) => /Desk|Board|office|Demo|\/hi-|devanagari/.test(path))).toEqual(
      [],
    );
    await node.stop();

    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    await page.reload();
    await linkIs(page, 'stale');
    await sees(page.locator('.telephone'), '12727');
    const words = WORDS[language];
    expect(await page.locator('.telephone li').allTextContents()).toEqual(
      ['ring', 'close', 'numbers', 'open'].map((step) => words[`telephone.${step}`]),
    );
    await look(page, `offline-gate-${language}`);
    const last = await page.locator('.telephone li').last().boundingBox();
    expect(last.y + last.height).toBeLessThanOrEqual(640);

    await button(page, words['handheld.emergency']).tap();
    await button(page, words['reason.obstruction']).tap();
    await sees(page, words['handheld.pending.held']);
    await node.start();
    await sees(page.getByRole('alert'), words.danger);
  });

  test('a hung server, and a proxy with no server behind it, are the same', async () => {
    const server = await serve(scratch());
    const gateway = await startGateway(server.url);
    const { page } = await (await masterAt(gateway.url, X, 'W-X')).takeDuty();
    await remembers(page, 'W-X', 1);
    const reloadsStale = async () => {
      await page.reload();
      await linkIs(page, 'stale');
      await page.getByRole('heading', { name: 'SM Station X' }).waitFor();
    };
    server.child.kill('SIGSTOP');
    await reloadsStale();
    await server.stop('SIGKILL');
    await reloadsStale();
    gateway.status = () => 503;
    await reloadsStale();
    for (const path of ['/api/v1/sections', '/socket.io/', '/metrics', '/healthz', '/readyz']) {
      const response = await page.goto(gateway.url + path);
      expect([response.status(), response.fromServiceWorker()], path).toEqual([503, false]);
    }
  });

  test.for(['sm-x', 'relief'])(
    'a tab with no token opens a remembered post, and %s signs in when he chooses',
    async (staff) => {
      const data = scratch();
      const args = ['staff', 'password', staff, '--network', NETWORK, '--data', data];
      await lineclear(args, { input: PASSWORD });
      const server = await serve(data);
      const first = await (await masterAt(server.url, X, 'W-X')).takeDuty();
      await first.does('line-clear.ask', { 'Train number': '12727' });
      await remembers(first.page, 'W-X', 2);
      const page = await newTab(first.page, server.url);
      await first.page.close();
      await page.getByLabel('Staff ID').waitFor();
      expect(await button(page, 'SM X').count()).toBe(0);

      await server.stop('SIGKILL');
      await page.reload();
      await sees(button(page, 'SM X'), /Last confirmed \d+ s ago/);
      await look(page, 'offline-sign-in');
      await button(page, 'SM X').click();
      const x = new Master(page, 'W-X');
      await sees(x.panel, '12727');
      await page.reload();
      await sees(x.panel, '12727');

      await serve(data, { port: server.port });
      const banner = page.locator('[data-signed-out]');
      await banner.waitFor();
      expect(await page.locator('dialog[open]').count()).toBe(0);
      await look(page, 'offline-signed-out');
      await button(banner, 'Sign in').click();
      await button(x.dialog, 'Close').click();
      await button(banner, 'Sign in').click();
      await signIn(x.dialog, staff);
      await linkIs(page, 'live');
      await page.reload();
      await linkIs(page, 'live');
      await sees(x.panel, '12727');
      expect(await page.locator('.take-duty').count()).toBe(staff === 'relief' ? 1 : 0);
    },
  );

  test('a trainer’s page is still marked as one', async () => {
    const node = await startNode();
    const gateway = await startGateway(node.url);
    const page = await consoleOf(gateway.url, X);
    await isKept(page);
    gateway.edit = (text) => text.replace('<html', '<html data-training');
    await page.reload();
    await until('the kept page', () =>
      page.evaluate(async () => (await (await caches.match('/')).text()).includes('data-training')),
    );
    gateway.status = () => 502;
    await page.reload();
    expect(await page.locator('html[data-training]').count()).toBe(1);
  });
});

describe('the memory', () => {
  test('keeps a command from a tab that is gone, through the saves of a second tab', async () => {
    const node = await startNode();
    const link = await startProxy(node.url);
    const [w] = await node.onDuty('W-X', W);
    const x = await (await masterAt(link.url, X, 'W-X')).takeDuty();
    await isKept(x.page);
    await x.page.context().addInitScript(
      (token) => {
        if (location.href !== 'about:blank') sessionStorage.setItem('lineclear token', token);
      },
      JSON.stringify(tokenFor(X)),
    );
    const second = await newTab(x.page, link.url);
    await linkIs(second, 'live');
    await x.page.bringToFront();
    await fillIn(x.step('line-clear.ask'), { 'Train number': '12727' });
    await x.panel.locator('[type=submit][aria-disabled=false]').waitFor();
    link.isDeaf = true;
    await submit(x.step('line-clear.ask'));
    await w.sees('entry', ({ type }) => type === 'line-clear.ask');
    await x.page.close();

    link.cut();
    link.isDeaf = false;
    await remembers(second, 'W-X', 3);
    expect(await stored(second, 'pending')).toMatchObject([{ command: { train: '12727' } }]);
    await sees(await newTab(second, link.url), 'Ask Line Clear: 12727. This was done');
    await until('no command', async () => (await stored(second, 'pending')).length === 0);
    expect((await fetchEntries(node.url, INSPECTOR)).entries).toHaveLength(3);
  });

  test.each([
    ['a later beat', 1, 5, false, true],
    ['an earlier beat', -1, 5, false, false],
    ['one more entry, just before the last beat', -1, 6, true, true],
    ['one entry fewer, just after it', 1, 4, true, false],
    ['a restored register', 60, 2, true, true],
    ['a tab that was cut off before a restore', -60, 9, false, false],
    ['a live tab, after the server’s clock was set back', -60, 6, true, true],
  ])('is replaced or not by %s', (_, seconds, seq, isLive, isReplaced) => {
    const memory = (seconds, seq) => ({
      vouchedAt: new Date(seconds * 1000).toISOString(),
      sections: { 'W-X': { head: { seq } } },
    });
    expect(supersedes(memory(seconds, seq), memory(0, 5), isLive)).toBe(isReplaced);
  });

  test('is not used if it is of another state format', async () => {
    const node = await startNode();
    const page = await consoleOf(node.url, X);
    await remembers(page, 'W-X', 0);
    await page.goto(`${node.url}/healthz`);
    await node.stop();
    await stored(page, 'memories', (memory) => {
      memory.sections['W-X'].state.format -= 1;
      return memory;
    });
    await page.goto(node.url);
    await page.waitForEvent('websocket');
    await sees(page, 'Connecting to the server');
    await node.start();
    await linkIs(page, 'live');
  });
});

test('an upgrade is kept whole or not at all, and reloads no page', async () => {
  const node = await startNode();
  const gateway = await startGateway(node.url);
  const page = await consoleOf(gateway.url, X);
  await remembers(page, 'W-X', 0);
  const before = await cached(page);
  await page.evaluate(() => (window.isTheSamePage = true));
  const upgrades = () =>
    page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      while (!['activated', 'redundant'].includes(installing.state)) {
        await new Promise((resolve) => (installing.onstatechange = resolve));
      }
      return installing.state;
    });

  gateway.edit = (text) => text.replace(/"revision":"/g, '$&next');
  gateway.status = (path) => path === '/icon.svg' && 502;
  expect(await upgrades()).toBe('redundant');
  expect(await cached(page)).toEqual(before);
  gateway.status = () => undefined;
  expect(await upgrades()).toBe('activated');
  const [files] = Object.values(before).map((paths) => paths.toSorted());
  expect(Object.values(await cached(page)).map((paths) => paths.toSorted())).toEqual([
    files,
    files,
  ]);
  expect(await page.evaluate(() => window.isTheSamePage)).toBe(true);
});

describe('what a browser lacks is said at sign-in and when duty is taken', () => {
  const running = (script) => ({ before: (page) => page.addInitScript(script) });
  const CASES = {
    'a full disk': {
      says: ['lacks.memory'],
      options: running(() => {
        IDBObjectStore.prototype.put = () => {
          throw new DOMException('The disk is full.', 'QuotaExceededError');
        };
      }),
    },
    'no Web Locks': {
      says: ['lacks.locks'],
      options: running(() => delete Navigator.prototype.locks),
    },
    'a worker that fails to install': { says: ['lacks.offline'], fails: '/icon.svg' },
    'plain HTTP': { says: ['lacks.secure', 'lacks.offline', 'lacks.locks'], host: LAN_HOST },
    nothing: { says: [] },
  };

  test.for(Object.keys(CASES))('%s', async (name) => {
    const { says, options, fails, host = '127.0.0.1' } = CASES[name];
    const gateway = await startGateway((await startNode()).url);
    gateway.status = (path) => path === fails && 502;
    const url = gateway.url.replace('127.0.0.1', host);
    const door = await openPage(url, options);
    const { page } = await masterAt(url, X, 'W-X', options);
    await page.locator('html[data-offline="ready"], html[data-offline="failed"]').waitFor();
    const expected = says.map((key) => WORDS.en[key]);
    for (const within of [door.locator('.door'), page.locator('.take-duty')]) {
      for (const text of expected) await sees(within, text);
      expect(await within.locator('.note.caution').allTextContents()).toEqual(expected);
    }
    await new Master(page, 'W-X').takeDuty();
  });
});
