import { describe, expect, test } from 'vitest';
import { fetchEntries, runTrain } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { CONTROL, W, X } from '../support/section.js';

describe('searching a register', () => {
  const seqsOf = ({ entries }) => entries.map(({ seq }) => seq);

  async function twoTrainsAnHourApart() {
    const node = await startNode();
    const [w, x] = await node.onDuty('W-X', W, X);
    await runTrain(w, x, '57601');
    const since = new Date(node.now() + 1_800_000).toISOString();
    node.aheadMs = 3_600_000;
    await runTrain(w, x, '57603', 'departed');
    await x.accept(await w.ok('train.return', { train: '57603', reason: 'Stalled' }));
    return { since, find: (query) => fetchEntries(node.url, CONTROL, query) };
  }

  test('by time, and by type with the answers to that type', async () => {
    const { since, find } = await twoTrainsAnHourApart();
    expect(seqsOf(await find(`?since=${since}`))).toEqual([8, 9, 10, 11, 12, 13]);
    expect(seqsOf(await find('?since=2999-01-01T00:00:00Z'))).toEqual([]);
    const found = await find('?types=train.depart,train.return');
    expect(seqsOf(found)).toEqual([6, 11, 12, 13]);
    expect(found.entries.filter(({ sealed }) => sealed)).toEqual([]);
    expect(found.next).toBeUndefined();
  });

  test('says where to go on from a page that held no match', async () => {
    const { find } = await twoTrainsAnHourApart();
    expect(await find('?types=train.arrive&limit=5')).toEqual({
      status: 200,
      entries: [],
      next: 5,
    });
    expect(seqsOf(await find('?types=train.arrive&limit=5&after=5'))).toEqual([7]);
    expect(await find('?since=yesterday')).toMatchObject({
      status: 400,
      message: expect.stringContaining('ISO 8601'),
    });
  });
});

describe('serving the consoles', () => {
  test('allows nothing inline or foreign, and lets a browser keep only what is hashed', async () => {
    const { url } = await startNode();
    const response = await fetch(url);
    const policy = response.headers.get('content-security-policy');
    expect(policy).toContain("default-src 'none'");
    expect(policy).not.toMatch(/unsafe|data:|https?:|\*|upgrade-insecure/);
    expect(response.headers.get('cache-control')).toBe('no-cache');

    const page = await response.text();
    expect(page).not.toContain('data-training');
    const [script] = /\/assets\/[^"]+\.js/.exec(page);
    const { headers } = await fetch(url + script, { headers: { 'Accept-Encoding': 'gzip' } });
    expect(headers.get('content-encoding')).toBe('gzip');
    expect(headers.get('cache-control')).toContain('immutable');
    expect((await fetch(`${url}/assets/none.js`)).status).toBe(404);
  });
});
