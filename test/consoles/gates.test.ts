/** Gates that are doubtful, or held for more than one train, from the handheld and from the desk. */
import { expect, test } from 'vitest';
import { runTrain } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { CONTROL, G1, X, Y } from '../support/section.js';
import { button, consoleOf, gatemanAt, hears, look, masterAt, sees } from './people.js';

async function heldFor(...trains) {
  const node = await startNode();
  const [x, y, g1] = await node.onDuty('X-Y', X, Y, G1);
  for (const [train, direction] of trains) {
    await g1.accept(await x.ok('gate.advise', { gate: 'G1', train, direction }));
  }
  return { node, x, y, gateman: await gatemanAt(node.url, G1) };
}

test('with two trains running, the gateman names the one that he saw', async () => {
  const { x, y, gateman } = await heldFor(['11001', 'up'], ['11002', 'down']);
  await runTrain(y, x, '11002', 'departed');
  await runTrain(x, y, '11001', 'departed');
  await gateman.presses('I saw a train pass');
  await sees(gateman.page, 'Which train did you see?');
  await look(gateman.page, 'gate-which-train');
  await gateman.main.tap();
  await gateman.presses('I saw a train pass');
  await gateman.presses('11002 · Down');
  await button(gateman.page, 'I saw 11001 pass').waitFor();
  await x.sees('entry', ({ type }) => type === 'gate.passed');
  expect(x.entries.flatMap(({ type, data }) => (type === 'gate.passed' ? data.train : []))).toEqual(
    ['11002'],
  );
});

test('a block under a running train sounds as a danger does, and the gateman is told to stop it', async () => {
  const { node, x, y, gateman } = await heldFor(['11001', 'up']);
  const desk = await masterAt(node.url, Y, 'X-Y');
  const pages = [desk.page, await consoleOf(node.url, CONTROL), gateman.page];
  await runTrain(x, y, '11001', 'departed');
  await x.ok('line.block', { line: 'up', km: 14.5, cause: 'Derailment' });
  for (const page of pages) {
    await sees(page, 'Train 11001 is in the section on the up line, which is blocked at km 14.5');
    await hears(page, 'danger');
  }
  await sees(desk.panel.locator('header').first(), 'Line blocked');
  await look(desk.page, 'desk-obstructed');
  await gateman.presses('Acknowledge');
  await sees(gateman.page, 'Keep the gate closed');
  await sees(gateman.page, 'Show STOP to any train');
  await hears(gateman.page, undefined);
});

test('the gateman can read a danger again, and take back that his gate is locked', async () => {
  const { x, gateman } = await heldFor();
  await x.ok('gate.advise', { gate: 'G1', train: '11001', direction: 'up' });
  await gateman.presses('closed and locked');
  await gateman.presses('Go back');
  await button(gateman.page, 'I cannot').waitFor();

  await x.ok('danger.raise', { reason: 'A rail is broken on the down line at km 13. Stop 11001' });
  await gateman.presses('Acknowledge');
  await sees(gateman.page, 'Close the gate');
  await button(gateman.page, 'Read').tap();
  await sees(gateman.page.locator('main'), 'Stop 11001');
});

test('the desk leads past a gate that does not answer, and back to it', async () => {
  const node = await startNode();
  const [y, g1] = await node.onDuty('X-Y', Y, G1);
  g1.socket.disconnect();
  const x = await (await masterAt(node.url, X, 'X-Y')).takeDuty();
  await x.does('gate.advise', { 'Train number': '11001' });
  await button(x.panel, 'Report no answer from the gate').click();
  await x.completes({ Reason: 'Rang three times' });
  const { id, sealed } = await y.sees('entry', ({ type }) => type === 'gate.unreachable');
  await y.accept({ id, pn: sealed.pn });
  await x.does('line-clear.ask');

  await button(x.panel, 'Try the gate again').click();
  await x.completes();
  expect((await y.sees('entry', ({ type }) => type === 'gate.inform')).data.gate).toBe('G1');
});
