import { expect, test } from 'vitest';
import { CHECKS, EMPTY_HEAD } from '../../protocol/index.js';
import { TSL } from '../rules/scenarios.js';
import { joinAs } from '../support/client.js';
import { nodeOn, redisFor } from '../support/cluster.js';
import { latch } from '../support/node.js';
import { CONTROL, directoryOf, equippedNetwork } from '../support/section.js';

const checks = Object.keys(CHECKS);
const ENDS = { 'A-D': 'AD', 'A-B': 'AB', 'B-C': 'BC', 'C-D': 'CD' };

/** TSL in force over the stretch, with D alone on the second node. */
async function inTsl() {
  const redis = await redisFor();
  const { network } = directoryOf(equippedNetwork());
  const [near, far] = [
    await nodeOn(redis, { network }).start(),
    await nodeOn(redis, { network }).start(),
  ];
  const clients = {};
  async function at(station, section) {
    const [post, staff] = station
      ? [`sm:${station}`, `sm-${station.toLowerCase()}`]
      : [CONTROL, 'control'];
    const { url, server } = station === 'D' ? far : near;
    clients[post] ??= (
      await joinAs(url, post, { section, token: server.tokenFor(staff, post), password: undefined })
    ).client;
    const joined = await clients[post].join(section);
    return joined.until(({ link }) => link.state === 'live' && joined);
  }
  const send = async (station, section, body) =>
    (await at(station, section)).send({ checks, ...body });
  const ok = async (...given) => {
    const receipt = await send(...given);
    expect(receipt.message).toBeUndefined();
    return receipt;
  };
  async function agree(section, proposal) {
    const [one, other] = ENDS[section];
    const { id: re, pn: readBack } = await ok(one, section, {
      type: 'working.propose',
      ...proposal,
    });
    await ok(other, section, { type: 'message.accept', re, readBack });
  }
  for (const [section, ends] of Object.entries(ENDS)) {
    for (const station of ends) await ok(station, section, { type: 'duty.take' });
  }
  await ok(null, 'B-C', { type: 'line.block', line: 'up', km: 50, cause: 'Derailed wagon' });
  await ok(null, 'A-D', {
    type: 'working.sanction',
    method: 'tsl',
    line: 'down',
    decidedBy: 'DOM',
  });
  for (const section of Object.keys(ENDS)) await agree(section, TSL);
  return { near, far, clients, at, send, ok, agree };
}

test('LR 11: an enquiry that is decided before the ends turn, and stored after, keeps the stretch', async () => {
  const { far, send, ok, agree } = await inTsl();
  const [decided, turned] = [latch(), latch()];
  far.faults.append = async (journal, request) => {
    if (request.register === 'section:C-D') {
      decided.open();
      await turned.opened;
    }
    return journal.append(request);
  };
  const asked = ok('D', 'C-D', { type: 'line-clear.ask', train: '12702' });
  await decided.opened;
  await agree('A-D', { method: 'wrong-line' });
  turned.open();
  await asked;

  const turn = { type: 'working.propose', method: 'wrong-line' };
  expect((await send('C', 'C-D', turn)).code).toBe('LINE_OCCUPIED');
  expect((await send('A', 'A-B', turn)).reason).toBe('stretch-unsettled');
  expect((await send('A', 'A-B', { type: 'line-clear.ask', train: '12701' })).code).toBe(
    'WRONG_WORKING',
  );
});

test('an SM follows the whole stretch, learns no number of another section, and may not write there', async () => {
  const { clients, at, send, ok } = await inTsl();
  const own = await at('A', 'A-B');
  expect(own.beside.map(({ id }) => id)).toEqual(['A-D', 'B-C', 'C-D']);
  await ok('D', 'C-D', { type: 'line-clear.ask', train: '12702' });
  const { seq } = await ok('C', 'C-D', { type: 'line-clear.grant', train: '12702' });

  const entries = [];
  const on = { entry: (entry) => entries.push(entry) };
  const other = await clients['sm:A'].join('C-D', { after: EMPTY_HEAD, on });
  await other.until(({ state }) => state.seq >= seq);
  expect([entries.length, entries.filter(({ sealed }) => sealed), other.state.sealed]).toEqual([
    seq,
    [],
    [],
  ]);
  const turn = (await at('A', 'A-D')).preview({ type: 'working.propose', method: 'wrong-line' });
  expect(turn.refusal.code).toBe('LINE_OCCUPIED');
  expect((await send('A', 'C-D', { type: 'danger.raise', reason: 'Smoke' })).code).toBe(
    'FORBIDDEN',
  );
});
