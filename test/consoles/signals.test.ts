/** Failed signals, from the SM's desk. */
import { expect, test } from 'vitest';
import { CONTROL, G1, G2, G3, X, Y, Z } from '../support/section.js';
import { colleague, deskAt, startEquipped } from './equipped.js';
import { button, consoleOf, hears, look, Master, sees } from './people.js';

const SIGNALS = 'Defective signals, and signals passed at ON';

test('a prolonged failure of the automatic signals is sanctioned, worked and ended', async () => {
  const node = await startEquipped();
  const [z, g3] = [await colleague(node, Z, 'Y-Z'), await colleague(node, G3, 'Y-Z')];
  const y = await deskAt(node, Y, 'Y-Z');
  const controller = new Master(await consoleOf(node.url, CONTROL), 'Y-Z');
  await controller.page.locator('[data-segment="Y-Z"]').click();
  await controller.picks('Sanction: Signal failure working', { 'Decided by': 'Sr DOM' });

  await y.does('working.propose', { Cause: 'Lightning damage' });
  await z.answers('working.propose');
  await sees(y.panel.locator('.diagram'), 'Up line: signals failed');
  await sees(controller.page.locator('.listed.abnormal'), 'Signal failure working');
  await y.does('gate.advise', { 'Train number': '13174' });
  await g3.answers('gate.advise');
  await y.does('line-clear.ask');
  await z.grants();
  await y.does('line-clear.confirm');
  await y.step('authority.issue').waitFor();
  await look(y.page, 'desk-signal-failure');
  await y.does('authority.issue');
  await y.closesPaper('T/D 912');
  await y.does('train.depart');
  await z.ok('train.arrive', { train: '13174' });

  await controller.picks('Sanction: Normal working', { 'Decided by': 'Sr DOM' });
  await y.does('working.propose', { 'Last train': '13174' });
  await z.answers('working.propose');
  await sees(y.panel.locator('header').first(), 'Normal working');
});

test('SR 3.68 to 3.70: signals fail, are disconnected, are passed at ON and are put right', async () => {
  const node = await startEquipped();
  const [y, g1] = [await colleague(node, Y, 'X-Y'), await colleague(node, G1, 'X-Y')];
  const x = await deskAt(node, X, 'X-Y');
  const fact = (text) => x.panel.locator('.fact', { hasText: text });

  await x.opens(SIGNALS);
  await look(x.page, 'actions-signals');
  await button(x.dialog, 'Report a defective signal: Starter X-5').click();
  await sees(x.dialog, 'It detects points 23, 24.');
  await x.completes({ Reason: 'Will not clear' });
  await x.closesPaper('Will not clear');
  await x.does('gate.advise', { 'Train number': '12701' });
  await g1.answers('gate.advise');
  await x.does('line-clear.ask');
  await y.grants();
  await x.does('line-clear.confirm');
  await x.does('authority.issue');
  await x.closesPaper('T/369(3b)');

  await x.opens(SIGNALS, 'Report a signal passed at ON: Advanced starter X-7');
  await button(x.dialog, '12701').click();
  await x.completes();
  await fact('12701 passed Advanced starter X-7 at Station X at ON').waitFor();
  await look(x.page, 'desk-overrun');
  await x.does('train.restart');
  await x.closesPaper('12701');
  await x.does('train.depart');
  await y.ok('train.arrive', { train: '12701' });

  const notice = { 'Signal official': 'JE (Signal)' };
  await x.opens(SIGNALS, 'Enter a disconnection notice: Advanced starter X-7');
  await x.completes({ ...notice, Reason: 'Cable renewal' });
  await x.closesPaper('T/351');
  await fact('Advanced starter X-7 at Station X is disconnected').waitFor();
  const board = await consoleOf(node.url, CONTROL);
  await sees(board.locator('.listed.abnormal'), 'Starter X-5 at Station X is defective');
  await look(x.page, 'desk-defective-signals');
  await button(fact('X-7'), 'Enter a reconnection notice').click();
  await x.completes(notice);
  await x.closesPaper('T/351');
  for (const signal of ['X-7', 'X-5']) {
    await button(fact(signal), 'Report the signal put right').click();
    await x.completes({ 'memo number': 'Memo 4' });
    await y.answers('signal.restore');
  }
  await sees(x.panel.locator('header').first(), 'Normal working');

  await x.page.reload();
  await button(x.page, /^Failure register$/).click();
  await sees(x.dialog, 'Will not clear');
  // Three reports and notices, and two pairs of messages.
  expect(await x.dialog.locator('.entry').count()).toBe(7);
  await look(x.page, 'failure-register');
});

test('a home signal is advised, and a train at it is let in once its gate is closed, with no bell', async () => {
  const node = await startEquipped();
  const [x, g1, g2] = await Promise.all([X, G1, G2].map((post) => colleague(node, post, 'X-Y')));
  const y = await deskAt(node, Y, 'X-Y');
  await g1.accept(await x.ok('gate.advise', { gate: 'G1', train: '12705', direction: 'up' }));
  await x.ok('line-clear.ask', { train: '12705' });
  await y.does('line-clear.grant');
  const { sealed } = await x.sees('entry', ({ type }) => type === 'line-clear.grant');
  await x.ok('line-clear.confirm', { train: '12705', readBack: sealed.pn });
  await x.ok('train.depart', { train: '12705' });

  await y.opens(SIGNALS, 'Report a signal stuck at OFF: Home signal Y-1');
  await y.completes({ Reason: 'Stays yellow' });
  await y.closesPaper('Stays yellow');
  await y.does('signal.advise');
  await x.answers('signal.advise');
  await y.does('gate.advise');
  expect(await g2.answers('gate.advise')).toMatchObject({ train: '12705', direction: 'up' });
  await y.step('signal.authorise').waitFor();
  expect(await y.panel.locator('.urgent, .call').count()).toBe(0);
  await hears(y.page, undefined);
  await look(y.page, 'desk-stuck-signal');
  await y.does('signal.authorise');
  await y.closesPaper('T/369(3b)');
  await y.does('train.arrive');
});
