import { describe, expect, test } from 'vitest';
import { apply, initialState, stateFor } from '../../protocol/index.js';
import { fetchEntries, runTrain, tokenFor } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { CONTROL, INSPECTOR, W, X } from '../support/section.js';

const HOUR_MS = 3_600_000;
const seqsOf = ({ entries }) => entries.map(({ seq }) => seq);

/** Entries 3 to 7 are 57601's. An hour later 8 to 13 are BOXN/E's, and 14 is refused. */
async function twoTrains() {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  await runTrain(w, x, '57601');
  const between = new Date(node.now() + HOUR_MS / 2).toISOString();
  node.aheadMs = HOUR_MS;
  await runTrain(w, x, 'BOXN/E', 'departed');
  await x.accept(await w.ok('train.return', { train: 'BOXN/E', reason: 'Stalled' }));
  await w.send('train.depart', { train: '57601' });
  const find = (query, post = CONTROL) => fetchEntries(node.url, post, `?${query}`);
  return { node, between, find };
}

async function fetchState({ url }, post, query) {
  const headers = { Authorization: `Bearer ${tokenFor(post)}` };
  const response = await fetch(`${url}/api/v1/sections/W-X/state?${query}`, { headers });
  return { status: response.status, ...(await response.json()) };
}

describe('a search', () => {
  test('finds by train, with its answers and refusals, by post, and up to a time or an entry', async () => {
    const { between, find } = await twoTrains();
    expect(seqsOf(await find('train=57601'))).toEqual([3, 4, 5, 6, 7, 14]);
    expect(seqsOf(await find('train=+boxn%2Fe'))).toEqual([8, 9, 10, 11, 12, 13]);
    expect(seqsOf(await find('train=5760'))).toEqual([]);
    expect(seqsOf(await find(`post=${X}`))).toEqual([2, 4, 7, 9, 13]);
    expect(seqsOf(await find(`post=${X}&until=${between}`))).toEqual([2, 4, 7]);
    expect(seqsOf(await find(`since=${between}&train=57601&types=refused`))).toEqual([14]);
    expect(await find('after=4&before=5')).toEqual({ status: 200, entries: [] });
    const range = await find('after=4&before=8');
    expect([seqsOf(range), range.next]).toEqual([[5, 6, 7], undefined]);
  });

  test('finds a wrong read-back of a message by the train that the message names', async () => {
    const node = await startNode();
    const [x, gateman] = await node.onDuty('X-Y', X, 'gate:G1');
    const { id: re } = await x.ok('gate.advise', { gate: 'G1', train: '02728', direction: 'up' });
    const { seq } = await gateman.send('message.accept', { re, readBack: 999 });
    const { entries } = await fetchEntries(node.url, CONTROL, '?train=02728&types=refused', 'X-Y');
    expect(entries).toMatchObject([{ seq, data: { code: 'PN_MISMATCH', fields: { gate: 'G1' } } }]);
    expect(entries[0].text).toContain('at G1 for train 02728');
  });

  test('goes on from its cursor, from either end, and finds each entry once', async () => {
    const { find } = await twoTrains();
    for (const [order, cursor, pages] of [
      ['oldest', 'after', [[3, 4], [5, 6, 7], [], [14]]],
      ['newest', 'before', [[14], [7], [6, 5, 4, 3], []]],
    ]) {
      const found = [];
      for (let from = ''; from !== undefined;) {
        const page = await find(`train=57601&limit=4&order=${order}${from}`);
        found.push(seqsOf(page));
        from = page.next && `&${cursor}=${page.next}`;
      }
      expect(found).toEqual(pages);
    }
    const { entries, next, reached } = await find('order=newest&limit=2');
    expect([next, reached]).toEqual([13, entries[1].at]);
  });

  test('gives Private Numbers only to those who may see them', async () => {
    const { find } = await twoTrains();
    const query = 'train=57601&types=line-clear.grant&order=newest';
    expect((await find(query, INSPECTOR)).entries[0].sealed.pn).toBeGreaterThan(9);
    expect((await find(query, CONTROL)).entries[0]).not.toHaveProperty('sealed');
  });

  test('names the parameter that is wrong', async () => {
    const { find } = await twoTrains();
    const wrong = 'until=today before=-1 post=W train= train=1&train=2 order=up offline=perhaps';
    for (const query of wrong.split(' ')) {
      const message = expect.stringContaining(`: ${query.split('=')[0]} `);
      expect(await find(query)).toMatchObject({ status: 400, message });
    }
  });
});

describe('the state at an entry', () => {
  test('is what the entries up to it add up to, as the viewer may see it', async () => {
    const { node, find } = await twoTrains();
    const { entries } = await find('', INSPECTOR);
    let state = initialState(entries[0].layout);
    expect((await fetchState(node, INSPECTOR, 'at=0')).state).toEqual(state);
    for (const entry of entries) {
      state = apply(state, entry);
      const { seq, hash } = entry;
      for (const post of [INSPECTOR, CONTROL]) {
        const expected = { status: 200, head: { seq, hash }, state: stateFor(state, post) };
        expect(await fetchState(node, post, `at=${seq}`)).toEqual(expected);
      }
    }
    expect((await fetchState(node, INSPECTOR, 'at=4')).state.sealed).toHaveLength(1);
    expect((await fetchState(node, CONTROL, 'at=4')).state.sealed).toEqual([]);
    expect((await fetchState(node, CONTROL, '')).head.seq).toBe(14);
  });

  test('is refused past the head, and to a stranger', async () => {
    const { node } = await twoTrains();
    expect(await fetchState(node, INSPECTOR, 'at=15')).toMatchObject({
      status: 400,
      message: expect.stringContaining('at most 14'),
    });
    expect((await fetchState(node, INSPECTOR, 'at=first')).status).toBe(400);
    expect((await fetchState(node, 'sm:Y', 'at=1')).status).toBe(403);
    expect(await node.status('/api/v1/sections/W-X/state?at=1')).toBe(401);
  });
});
