/** What a real server keeps when its rules change. */
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fillForm, gatherForm, type Entry, type FormDocument } from '../../protocol/index.js';
import { readNetwork } from '../../server/index.js';
import { backup, newFile, restore, sqlite, succeeds } from '../backup/support.js';
import { readerOf, textOf } from '../forms/support.js';
import { fetchEntries } from '../support/actor.js';
import { nodeOn, redisFor } from '../support/cluster.js';
import { filesWith } from '../support/local-rules.js';
import { TestNode } from '../support/node.js';
import { drillNetwork, INSPECTOR, W, X } from '../support/section.js';

const rulesText = (id: string, kmph: number, title: string): string => `id: ${id}
extends: scr-2024
speedsKmph: { facingPoints: ${kmph} }
wording:
  T/C 1425:
    - { replace: Paper Line Clear Ticket, with: ${title} }
`;

const FIRST = rulesText('ours-1', 10, 'Our ticket');

const entriesAt = async ({ url }: TestNode): Promise<Entry[]> =>
  (await fetchEntries(url, INSPECTOR)).entries;

async function printed(node: TestNode, seq: number): Promise<FormDocument> {
  const { state } = await node.actor(INSPECTOR).join();
  return fillForm(await gatherForm(readerOf(await entriesAt(node)), seq, state));
}

/** Works a train through on a paper ticket, and gives the ticket's entry. */
async function ticketed(node: TestNode): Promise<number> {
  const [w, x] = await node.onDuty('W-X', W, X);
  await x.accept(await w.ok('working.propose', { method: 'paper', cause: 'No bell' }));
  const train = '12701';
  await w.ok('line-clear.ask', { train, lastPns: [] });
  const { pn } = await x.ok('line-clear.grant', { train });
  await w.ok('line-clear.confirm', { train, readBack: pn });
  const { seq } = await w.ok('authority.issue', { train });
  await w.ok('train.depart', { train });
  await x.ok('train.arrive', { train });
  return seq;
}

test('a change of rules is entered, and alters no entry, hash or reprint', async () => {
  const { network, rules } = filesWith(FIRST);
  const node = await new TestNode().start(readNetwork(network));
  const seq = await ticketed(node);
  const [history, ticket] = [await entriesAt(node), await printed(node, seq)];
  expect(new Set(history.map(({ rulebook }) => rulebook))).toEqual(new Set(['ours-1']));
  expect([ticket.title, textOf(ticket)]).toEqual([
    'Our ticket',
    expect.stringContaining('10 km/h over points'),
  ]);

  writeFileSync(rules, `# A comment is no change.\n${FIRST}`);
  await node.restart(readNetwork(network));
  expect(await entriesAt(node)).toEqual(history);

  writeFileSync(rules, rulesText('ours-2', 12, 'Our new ticket'));
  const later = {
    'ours-2': readNetwork(network),
    'appendix-e': { ...drillNetwork(), rulebook: 'appendix-e' },
    'sr-2024': { ...drillNetwork(), rulebook: 'sr-2024' },
  };
  for (const [rulebook, next] of Object.entries(later)) {
    await node.restart(next);
    const { seq: added } = await (await node.joined(W)).ok('form.print', { entry: seq });
    const entries = await entriesAt(node);
    expect(entries.slice(0, history.length)).toEqual(history);
    expect(entries.slice(added - 2).map((entry) => [entry.type, entry.rulebook])).toEqual([
      ['network.changed', rulebook],
      ['form.print', rulebook],
    ]);
    expect(await printed(node, seq)).toEqual(ticket);
  }
});

test('a form from before the local rules reprints without them', async () => {
  const node = await new TestNode().start();
  const seq = await ticketed(node);
  const ticket = await printed(node, seq);
  await node.restart(readNetwork(filesWith(FIRST).network));
  expect(await printed(node, seq)).toEqual(ticket);
  expect(textOf(ticket)).toContain('15 km/h over points');
});

test('a backup is restored with its rules and its wording', async () => {
  const { network } = filesWith(FIRST);
  const node = await new TestNode().start(readNetwork(network));
  const seq = await ticketed(node);
  const [history, ticket] = [await entriesAt(node), await printed(node, seq)];
  const [file, copy] = [newFile(), sqlite()];
  await succeeds(backup(file, sqlite(node.data)));
  await succeeds(restore(file, copy, network));
  node.data = copy.data;
  await node.restart(readNetwork(network));
  expect(await entriesAt(node)).toEqual([
    ...history,
    expect.objectContaining({ type: 'register.restored', rulebook: 'ours-1' }),
  ]);
  expect(await printed(node, seq)).toEqual(ticket);
});

test('the nodes of a cluster must have the same local rules, wherever each keeps them', async () => {
  const redis = await redisFor();
  const start = (text: string): Promise<TestNode> =>
    nodeOn(redis).start(readNetwork(filesWith(text).network));
  await start(FIRST);
  for (const other of [rulesText('ours-1', 11, 'Our ticket'), rulesText('ours-1', 10, 'Ticket')]) {
    await expect(start(other)).rejects.toThrow('not that of the running nodes');
  }
  const second = await start(`# Copied.\n${FIRST}`);
  expect(await second.status('/readyz')).toBe(200);
});
