/** Disabled trains, relief, works and pushing back, from the desk, the handheld and the board. */
import { expect, test } from 'vitest';
import { CONTROL, G3, W, X, Y, Z } from '../support/section.js';
import { across, colleague, deskAt, startEquipped } from './equipped.js';
import { button, consoleOf, gatemanAt, hears, look, sees } from './people.js';

const RELIEF = 'Disabled trains, relief and works';

async function gatemanOnDuty(node) {
  const gateman = await gatemanAt(node.url, G3);
  await gateman.presses('Take duty');
  return gateman;
}

const scrolls = ({ page }) =>
  page.locator('.page').evaluate(({ scrollHeight, clientHeight }) => scrollHeight > clientHeight);

test('SR 6.09.9.4: a divided train comes out in parts, with relief', async () => {
  const node = await startEquipped();
  const w = await colleague(node, W, 'W-X');
  const x = await deskAt(node, X, 'W-X');
  const train = 'BOXN/E';
  await w.ok('line-clear.ask', { train });
  await x.does('line-clear.grant');
  const { sealed } = await w.sees('entry', ({ type }) => type === 'line-clear.grant');
  await w.ok('line-clear.confirm', { train, readBack: sealed.pn });
  await w.ok('train.depart', { train, occurredAt: new Date(node.now() - 480_000).toISOString() });

  await x.opens(RELIEF);
  await button(x.dialog, 'Report a train divided: BOXN/E').waitFor();
  await look(x.page, 'actions-relief');
  await button(x.dialog, 'Report a train divided: BOXN/E').click();
  await x.completes({ 'At km': '6.2', Reason: 'Stalled on the gradient' });
  await x.closesPaper('T/609');
  await button(x.panel, 'Report a part come in').click();
  await x.completes({ 'Number of this part': '40112' });
  await sees(x.panel, 'Divided at km 6.2; parts out: 1');

  await button(x.panel, 'Send relief').click();
  await button(x.dialog, 'Send relief: Single line, to come out at Station X').click();
  await x.completes({ 'Train number': 'LE/1' });
  await w.answers('relief.propose');
  await x.does('authority.issue');
  await x.closesPaper('T/A 602');
  await x.does('train.depart');
  await sees(x.panel, 'Relief for BOXN/E at km 6.2, to come out at Station X');
  const chip = (number) => across(x.panel.locator(`[data-chip="${number}"]`));
  expect(await chip('LE/1')).toBeGreaterThan(await chip(train));
  expect(await x.panel.locator('.urgent, .call').count()).toBe(0);
  await look(x.page, 'desk-relief');
  const board = await consoleOf(node.url, CONTROL);
  await sees(board.locator('.listed.abnormal'), 'BOXN/E: Divided at km 6.2');
  await button(board, '30 min').click();
  await look(board, 'board-relief');

  await button(x.panel.locator('.choices'), 'Report a train come back: LE/1').click();
  await x.does('train.return', { Reason: 'Brought in the second part' });
  await w.answers('train.return');
  await x.does('train.arrive');
  await sees(x.panel, 'No train in the section');
  await board.locator('.listed.abnormal').waitFor({ state: 'detached' });
});

test('a train pushes back over a gate that is closed for it afresh, and is piloted in', async () => {
  const node = await startEquipped();
  const z = await colleague(node, Z, 'Y-Z');
  const [y, gateman] = [await deskAt(node, Y, 'Y-Z'), await gatemanOnDuty(node)];
  await y.does('train.depart', { 'Train number': '47103' });
  await y.opens(RELIEF, 'Report a train that cannot go on: 47103');
  await y.completes({ 'At km': '24', Reason: 'Tree on the line ahead' });

  await button(y.panel, 'Permit pushing back').click();
  await look(y.page, 'desk-push-back-gate');
  await button(y.dialog, 'Have the gate closed: G3, 47103, Down').click();
  await sees(gateman.page, 'COMING BACK! Up line');
  await sees(gateman.page, 'from Station Z side');
  expect(await scrolls(gateman)).toBe(false);
  await look(gateman.page, 'gate-backing');
  await gateman.answers('closed and locked');
  await y.completes({ Reason: 'The line ahead is obstructed' });
  await z.answers('train.push-back');
  await sees(y.panel, 'Pushing back to Station Y');
  await hears(y.page, undefined);
  await look(y.page, 'desk-pilots-in');
  await gateman.presses('I saw 47103 come back past');

  await y.does('train.pilot-in', { 'Received on line': '2' });
  await y.closesPaper('47103');
  await y.does('train.return', { Reason: 'Pushed back' });
  await z.answers('train.return');
  await sees(y.panel, 'No train in the section');
  const { data } = await z.sees('entry', ({ type }) => type === 'train.pilot-in');
  expect(data.particulars.stationLine).toBe('2');
});

test('SR 5.10.2: a tower car goes out and back, and an engine follows on a block ticket', async () => {
  const node = await startEquipped();
  const z = await colleague(node, Z, 'Y-Z');
  const [y, gateman] = [await deskAt(node, Y, 'Y-Z'), await gatemanOnDuty(node)];
  await z.ok('line.block', { line: 'up', km: 25, toKm: 26, cause: 'Overhead wire renewal' });
  await y.opens(RELIEF, 'Send a vehicle in to work: Up line, to come out at Station Y');
  expect(await y.dialog.getByLabel('Vehicle', { exact: true }).textContent()).not.toMatch(
    /Passenger/,
  );
  await y.completes({ 'Train number': 'TC/4', Vehicle: 'Tower car' });
  await z.answers('works.propose');
  await y.does('gate.advise');
  await gateman.answers('closed and locked');
  await y.does('authority.issue');
  await y.closesPaper('T/1708');
  await y.does('train.depart');

  // The line is blocked for this very vehicle, so he is not told to stop it.
  await button(gateman.page, 'I saw TC/4 pass').waitFor();
  expect(await gateman.page.getByText('Show STOP').count()).toBe(0);
  await gateman.presses('I saw TC/4 pass');
  await sees(gateman.page, 'COMING BACK! Up line');
  await sees(gateman.page, 'Keep the gate closed');
  expect(await scrolls(gateman)).toBe(false);
  await look(gateman.page, 'gate-held-for-return');
  await look(y.page, 'desk-tower-car');
  await gateman.presses('I saw TC/4 come back past');
  await gateman.presses('I have opened the gate');
  await y.does('train.pilot-in');
  await y.closesPaper('T/510');
  await y.does('train.return', { Reason: 'Work done' });
  await z.answers('train.return');

  const train = 'LE/2';
  await z.ok('block-ticket.propose', {
    train,
    vehicle: 'light-engine',
    line: 'up',
    reason: 'Needed',
  });
  await y.does('message.accept');
  await y.does('gate.advise');
  await gateman.answers('closed and locked');
  await z.ok('authority.issue', { train });
  await z.ok('train.depart', { train });
  await sees(y.panel, 'Light engine, On a block ticket');
  await y.does('train.admit');
  await y.closesPaper('T/510');
  await y.does('train.arrive');
});
