import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Client, OwnLogs } from '../../client-sdk/index.js';
import { until } from '../../load-tests/rig/index.js';
import { CHECKS, follows, madeIn } from '../../protocol/index.js';
import { fetchEntries, tokenFor } from '../support/actor.js';
import { joinAs } from '../support/client.js';
import { TestStore } from '../support/log-store.js';
import { latch, startNode } from '../support/node.js';
import { startProxy } from '../support/proxy.js';
import { CONTROL, drillNetwork, G1, INSPECTOR, sha256, W, X, Y } from '../support/section.js';

const checks = Object.keys(CHECKS);

async function openLogs(client, section, store) {
  const logs = await OwnLogs.open({ client, sections: [section], store });
  onTestFinished(() => logs.close());
  return logs;
}

/** An SM on duty behind a link of his own, with a device. */
async function desk(node, post, id = 'W-X', store = new TestStore()) {
  const proxy = await startProxy(node.url);
  const joined = await joinAs(proxy.url, post, { section: id });
  const { client, section, becomes } = joined;
  await section.send({
    type: 'duty.take',
    checks,
    trains: section.state.trains.map((each) => each.train),
  });
  const sm = {
    ...joined,
    proxy,
    store,
    logs: await openLogs(client, section, store),
    get log() {
      return sm.logs.currentIn(id);
    },
    async cutOff() {
      proxy.isDown = true;
      proxy.cut();
      await becomes('stale');
    },
    reconnect: () => void (proxy.isDown = false),
    begin: (contact = 'telephone') => sm.logs.begin(id, { contact, checks }),
    own: (type, fields = {}) => sm.log.section.send({ type, checks, ...fields }),
    hear: (speaker, type, fields = {}) => sm.log.from(speaker).send({ type, ...fields }),
    uploaded: () => until('the upload', () => sm.log.waiting === 0),
    /** The page is loaded again, from what the device has. */
    async reload(options = { token: tokenFor(post) }) {
      const memory = JSON.parse(JSON.stringify(sm.client.memory()));
      sm.logs.close();
      sm.client.close();
      const again = (sm.client = new Client({ url: proxy.url, memory, ...options }));
      onTestFinished(() => again.close());
      sm.section = await again.join(id);
      sm.logs = await openLogs(again, sm.section, store);
    },
  };
  return sm;
}

/** W sends a train to X by telephone, as W's log has it. */
async function sendByTelephone(w, train, pn) {
  const receipts = [
    await w.own('line-clear.ask', { train }),
    await w.hear(X, 'line-clear.grant', { train, pn }),
  ];
  const readBack = receipts[1].pn;
  receipts.push(await w.own('line-clear.confirm', { train, readBack }));
  receipts.push(await w.own('train.depart', { train }));
  receipts.push(await w.hear(X, 'train.arrive', { train, pn: readBack + 1 }));
  expect(receipts.filter(({ ok }) => !ok)).toEqual([]);
}

const uploadedTo = async (node, viewer = INSPECTOR) =>
  (await fetchEntries(node.url, viewer)).entries.filter(({ type }) => type === 'offline.entry');

async function post(node, sender, entry, section = 'W-X') {
  const response = await fetch(`${node.url}/api/v1/sections/${section}/log`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${sender}`, 'Content-Type': 'application/json' },
    body: JSON.stringify({ entry }),
  });
  return { status: response.status, ...(await response.json()) };
}

async function workedAlone(node, trains = ['1']) {
  const w = await desk(node, W);
  await w.cutOff();
  await w.begin();
  for (const [i, train] of trains.entries()) await sendByTelephone(w, train, 100 + 2 * i);
  return w;
}

describe('a log on the device', () => {
  test('outlasts a reload with no server and no token, and is uploaded whole afterwards', async () => {
    const node = await startNode();
    const w = await workedAlone(node);
    const { state } = w.log;
    await w.reload({});
    expect(w.log.state).toEqual(JSON.parse(JSON.stringify(state)));
    await w.own('alone.end');
    w.reconnect();
    await w.section.until(({ link }) => link.state === 'signed-out');
    w.client.signIn({ token: tokenFor(W) });
    await w.uploaded();

    const [{ entries, base }] = w.store.logs;
    const kept = await uploadedTo(node);
    expect(kept.map(madeIn)).toEqual(entries);
    expect(
      kept.map(madeIn).every((made, i) => follows(made, entries[i - 1] ?? base.head, sha256)),
    ).toBe(true);
    expect(kept.every(({ at, data }) => at > data.made.at)).toBe(true);
  });

  test('tells nobody of an entry until it is stored, and builds nothing on one that was not', async () => {
    const w = await workedAlone(await startNode(), []);
    const [disk, asked] = [latch(), latch()];
    w.store.beforeWrite = () => (asked.open(), disk.opened);
    const receipt = w.own('line-clear.ask', { train: '1' });
    await asked.opened;
    expect(w.log.state.trains).toEqual([]);
    disk.open();
    expect((await receipt).ok).toBe(true);

    w.store.beforeWrite = () => Promise.reject(new Error('The disk is full.'));
    expect((await w.hear(X, 'line-clear.grant', { train: '1', pn: 40 })).reason).toBe('not-stored');
    w.store.beforeWrite = () => Promise.resolve();
    expect((await w.own('danger.raise', { reason: 'Fire' })).ok).toBe(false);
    expect(w.log.state.trains.map(({ step }) => step)).toEqual(['asked']);
  });

  test('takes the entries of only one of two writers, whether they begin it or go on with it', async () => {
    const w = await desk(await startNode(), W);
    await w.cutOff();
    const early = await openLogs(w.client, w.section, w.store);
    await w.begin();
    expect((await early.begin('W-X', { contact: 'none', checks })).reason).toBe('not-stored');
    const late = await openLogs(w.client, w.section, w.store);
    await w.own('line-clear.ask', { train: '1' });
    const rival = await late.openIn('W-X').from(X).send({ type: 'line-clear.ask', train: '2' });
    expect(rival.reason).toBe('not-stored');
    expect(w.store.logs.map(({ entries }) => entries.length)).toEqual([2]);
  });

  test('counts the interval by time that it has seen pass, whatever the device’s clock says', async () => {
    const x = await desk(await startNode(), X, 'X-Y');
    await x.cutOff();
    await x.begin('none');
    await x.own('interruption.authorise', { train: '1' });
    await x.own('train.depart', { train: '1' });
    const next = async () => (await x.own('interruption.authorise', { train: '2' })).code;

    const wall = Date.now;
    vi.spyOn(Date, 'now').mockImplementation(() => wall() + 3_600_000);
    onTestFinished(() => void vi.restoreAllMocks());
    expect(await next()).toBe('TOO_SOON');
    await x.reload();
    expect(await next()).toBe('TOO_SOON');
    const steady = performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => steady() + 30 * 60_000);
    expect(await next()).toBeUndefined();
  });
});

describe('a command of unknown outcome', () => {
  async function unanswered(sm, body) {
    sm.proxy.isDeaf = true;
    const receipt = sm.section.send({ checks, ...body });
    await sm.pendingAs('sending');
    return { receipt };
  }

  test('is taken as done if it gave Line Clear, and the other end’s number for it is accepted', async () => {
    const node = await startNode();
    const [w, x] = [await desk(node, W), await desk(node, X)];
    await x.section.send({ type: 'line-clear.ask', train: '2' });
    await w.section.until(({ state }) => state.trains.length > 0);
    await unanswered(w, { type: 'line-clear.grant', train: '2' });
    const { grantSeq } = await x.section.until(({ state }) =>
      state.trains.find(({ step }) => step === 'granted'),
    );
    await w.cutOff();
    await w.begin();
    expect(w.log.kept.entries.map(({ offline }) => offline.basis)).toEqual([undefined, 'assumed']);
    const readBack = x.section.pnAt(grantSeq);
    expect((await w.hear(X, 'line-clear.confirm', { train: '2', readBack })).ok).toBe(true);
    expect(w.log.section.pnAt(w.log.state.trains[0].grantSeq)).toBe(readBack);
    await w.begin('none');
    expect((await w.own('interruption.carry', { train: 'LE', asks: 1 })).code).toBe(
      'LINE_OCCUPIED',
    );
  });

  test('is taken as not done if it freed the line', async () => {
    const node = await startNode();
    const [w, x] = [await desk(node, W), await desk(node, X)];
    await x.section.send({ type: 'line-clear.ask', train: '2' });
    await w.section.until(({ state }) => state.trains.length > 0);
    await unanswered(w, { type: 'line-clear.refuse', train: '2', reason: 'No room' });
    await w.cutOff();
    await w.begin();
    expect(w.log.state.trains.map(({ train }) => train)).toEqual(['2']);
  });
});

describe('uploading', () => {
  test('puts each entry in once, however often it is cut off, and whoever finishes it', async () => {
    const network = drillNetwork();
    network.staff.push({ id: 'relief-w', name: 'Relief SM of W', posts: [W] });
    const node = await (await startNode()).restart(network);
    const w = await workedAlone(node, ['1', '2', '3']);
    await w.own('alone.end');
    // Every third entry is stored, and its answer is lost.
    let appended = 0;
    node.faults.append = async (journal, append) => {
      const result = await journal.append(append);
      if (result.outcome === 'committed' && ++appended % 3 === 0) w.proxy.cut();
      if (appended === 9) w.proxy.isDown = true;
      return result;
    };
    w.reconnect();
    await until('half of it', () => appended === 9);
    w.logs.close();
    w.client.close();
    node.faults = {};

    const relief = await joinAs(node.url, W, { token: tokenFor(W, { sub: 'relief-w' }) });
    const logs = await openLogs(relief.client, relief.section, w.store);
    await until('the rest', () => logs.currentIn('W-X').waiting === 0);
    const { entries } = await fetchEntries(node.url, INSPECTOR);
    expect(entries.slice(1).map(madeIn)).toEqual(w.store.logs[0].entries);
  });

  test('stops at a broken link of the chain, with the reason, and the log stays', async () => {
    const node = await startNode();
    const w = await workedAlone(node);
    w.store.change(w.log.kept.id, ({ entries }) => (entries[4].data.train = '9'));
    await w.reload();
    expect(w.logs.preview('W-X', 'none').refusal.reason).toBe('log-broken');
    w.reconnect();
    await until('its refusal', () => w.store.logs[0].refusal);
    const [{ refusal, log }] = w.logs.withheld;
    expect(refusal).toMatchObject({ code: 'LOG_REFUSED', params: { entry: log.entries[4].seq } });
    expect([(await uploadedTo(node)).length, w.store.logs[0].entries.length]).toEqual([4, 6]);
  });

  test('never offers another post’s log, which the server refuses too', async () => {
    const node = await startNode();
    const w = await workedAlone(node);
    const x = await desk(node, X, 'W-X', w.store);
    expect(x.logs.withheld.map(({ refusal }) => refusal.reason)).toEqual(['log-of-another']);
    expect(x.log).toBeUndefined();
    const [first] = w.log.kept.entries;
    expect(await post(node, tokenFor(X), first)).toMatchObject({
      status: 400,
      reason: 'log-of-another',
    });
    expect((await post(node, tokenFor(CONTROL), first)).code).toBe('WRONG_POST');
    expect((await post(node, tokenFor(Y), first)).status).toBe(403);
    expect((await post(node, 'no token', first)).status).toBe(401);
    expect((await post(node, tokenFor(W), { ...first, data: 7 })).code).toBe('INVALID');
    const big = await post(node, tokenFor(W), { ...first, text: 'x'.repeat(300_000) });
    expect([big.status, big.message]).toEqual([413, expect.stringContaining('262144')]);
    expect(await uploadedTo(node)).toEqual([]);
  });

  test('shows a log’s Private Numbers to their two parties and the inspector alone', async () => {
    const node = await startNode();
    const w = await workedAlone(node);
    w.reconnect();
    await w.uploaded();
    const pnsSeenBy = async (viewer) =>
      (await uploadedTo(node, viewer)).flatMap((entry) => madeIn(entry).sealed?.pn ?? []);
    for (const viewer of [W, X, INSPECTOR]) expect(await pnsSeenBy(viewer)).toEqual([100, 101]);
    expect(JSON.stringify(await uploadedTo(node, CONTROL))).not.toMatch(/"(pn|readBack)"|hundred/);
  });

  test('once the SMs have agreed, the next log starts from the register', async () => {
    const node = await startNode();
    const x = await desk(node, X);
    const w = await workedAlone(node);
    await w.own('alone.end');
    w.reconnect();
    await w.uploaded();
    const send = async ({ section }, body) => {
      await section.until(
        ({ state }) => state.seq >= Math.max(w.section.state.seq, x.section.state.seq),
      );
      expect(await section.send({ checks, ...body })).toMatchObject({ ok: true });
    };
    await w.section.until(({ state }) => state.offline.logs[0]?.isOpen === false);
    await send(x, { type: 'offline.enter', train: '1', event: 'arrived' });
    await send(w, { type: 'restoration.propose', lastSent: '1' });
    expect(w.log).toBeDefined();
    const { id: re, seq } = await x.section.until(({ state }) => state.messages[0]);
    await send(x, { type: 'message.accept', re, readBack: x.section.pnAt(seq), lastArrived: '1' });
    await w.section.until(({ state }) => !state.offline.unsettled);
    expect(w.log).toBeUndefined();
    await w.begin();
    expect(w.store.logs.map(({ number }) => number)).toEqual([1, 2]);
  });
});

test('an SM who is alone but connected is bound by a gateman’s danger, once', async () => {
  const node = await startNode();
  const x = await desk(node, X, 'X-Y');
  await x.begin();
  await (await node.joined(G1, 'X-Y')).ok('danger.raise', { reason: 'Lorry on the line' });
  await x.log.section.until(({ state }) => state.danger);
  expect((await x.own('line-clear.ask', { train: '1' })).code).toBe('DANGER');
  await x.uploaded();
  await x.reload();
  await x.section.until(({ link }) => link.state === 'live');
  for (const { danger } of [x.log.state, x.section.state]) expect(danger.causes).toHaveLength(1);
});
