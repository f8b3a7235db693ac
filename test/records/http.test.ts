import { get } from 'node:http';
import { expect, test } from 'vitest';
import { grow, sqlite } from '../backup/support.js';
import { fetchEntries, runTrain, tokenFor } from '../support/actor.js';
import { startPair, until } from '../support/cluster.js';
import { latch, startNode, TestNode } from '../support/node.js';
import { CONTROL, INSPECTOR, W, X } from '../support/section.js';

const PATH = '/api/v1/sections/W-X/export';
const bearer = (post) => ({ Authorization: `Bearer ${tokenFor(post)}` });
const download = (node, post, format = 'jsonl') =>
  fetch(`${node.url}${PATH}?format=${format}`, { headers: bearer(post) });
const entriesIn = async (response) =>
  (await response.text())
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

async function askLink(node, post, format = 'jsonl') {
  const headers = { ...bearer(post), 'Content-Type': 'application/json' };
  const body = JSON.stringify({ format });
  const response = await fetch(`${node.url}${PATH}-link`, { method: 'POST', headers, body });
  return { status: response.status, ...(await response.json()) };
}

async function worked(node) {
  const [w, x] = await node.onDuty('W-X', W, X);
  await runTrain(w, x, '02728');
  return { node, w, x };
}

async function long(length) {
  const node = new TestNode();
  await grow(sqlite(node.data), length);
  return node.start();
}

test('each member gets the register as the socket gives it, with its head', async () => {
  const { node } = await worked(await startNode());
  for (const post of [W, CONTROL, INSPECTOR]) {
    const response = await download(node, post);
    const { entries } = await fetchEntries(node.url, post);
    expect(await entriesIn(response)).toEqual(entries);
    expect(entries.some(({ sealed }) => sealed)).toBe(post !== CONTROL);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-disposition': 'attachment; filename="W-X-to-7.jsonl"',
      'cache-control': 'no-store',
      'lineclear-head-seq': '7',
      'lineclear-head-hash': entries[6].hash,
    });
  }
  expect(await (await download(node, CONTROL, 'csv')).text()).not.toMatch(/Private Number \d/);
  expect(await (await download(node, W, 'csv')).text()).toMatch(/Private Number \d/);
});

test('a bad token, a stranger and a bad format are refused, and an empty register is not', async () => {
  const node = await startNode();
  expect(await node.status(`${PATH}?format=csv`)).toBe(401);
  expect((await download(node, 'sm:Z')).status).toBe(403);
  expect((await askLink(node, 'sm:Z')).status).toBe(403);
  expect(await (await download(node, W, 'pdf')).json()).toMatchObject({ code: 'INVALID' });
  expect((await askLink(node, W, 'pdf')).status).toBe(400);
  expect(await entriesIn(await download(node, W))).toEqual([]);
  expect(await (await download(node, W, 'csv')).text()).toMatch(/^section,seq,.*hash\r\n$/);
});

test('a link is good on any node, for a minute, and for that export alone', async () => {
  const { a, b } = await startPair();
  const { w, x } = await worked(a);
  const { url, head } = await askLink(b, CONTROL);
  await runTrain(w, x, '12727');
  const { entries } = await fetchEntries(a.url, CONTROL, '?limit=7');
  expect(await entriesIn(await fetch(a.url + url))).toEqual(entries);
  expect(head).toEqual({ seq: 7, hash: entries[6].hash });

  const link = new URL(url, a.url).searchParams.get('link');
  const others = [
    url.replace('W-X', 'X-Y'),
    url.replace('jsonl', 'csv'),
    url.slice(0, -1),
    `${url}&link=${link}`,
    url.replace(link, tokenFor(CONTROL)),
  ];
  for (const other of others) expect(await a.status(other)).toBe(401);
  const headers = { Authorization: `Bearer ${link}` };
  expect((await fetch(`${a.url}${PATH}?format=jsonl`, { headers })).status).toBe(401);
  expect(a.logs.join() + b.logs.join()).not.toContain(link);
  a.aheadMs = 60_000;
  expect(await a.status(url)).toBe(401);
});

test('a download is cut off if the store fails or has gone back', async () => {
  const node = await long(350);
  const failing = (from, answer) => (journal, key, after, limit) =>
    after >= from ? answer() : journal.read(key, after, limit);
  const broken = () => Promise.reject(new Error('The disk has gone.'));
  for (const answer of [broken, async () => []]) {
    node.faults.read = failing(200, answer);
    await expect(download(node, W).then((response) => response.text())).rejects.toThrow();
  }
  await until('both in the log', () => node.logged('export failed').length === 2);
  node.faults.read = failing(0, broken);
  expect((await download(node, W, 'csv')).status).toBe(503);
  delete node.faults.read;
  expect(await entriesIn(await download(node, W))).toHaveLength(350);
});

test('only so many run at once, commands pass them, and one that is dropped frees its place', async () => {
  const node = await long(350);
  const w = await node.joined(W);
  const held = latch();
  node.faults.read = async (journal, key, after, limit) => {
    if (after === 100) await held.opened;
    return journal.read(key, after, limit);
  };
  const begin = (post) =>
    new Promise((resolve) =>
      get(`${node.url}${PATH}?format=jsonl`, { headers: bearer(post) }, resolve),
    );
  const running = [await begin(W), await begin(W)];
  expect((await download(node, W)).status).toBe(503);
  running.push(await begin(X), await begin(CONTROL));
  expect(running.map(({ statusCode }) => statusCode)).toEqual([200, 200, 200, 200]);
  expect((await download(node, INSPECTOR)).status).toBe(503);
  expect((await askLink(node, INSPECTOR)).status).toBe(503);
  await w.ok('duty.take');

  for (const response of running) response.destroy();
  held.open();
  const whole = await until('a place', async () => {
    const response = await download(node, W);
    return response.ok && response;
  });
  expect(await entriesIn(whole)).toHaveLength(351);
});
