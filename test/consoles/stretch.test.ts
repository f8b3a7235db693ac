/** SR 6.02.1(3) and (4): single line working over three sections, from the board and two desks. */
import { expect, test } from 'vitest';
import { CONTROL } from '../support/section.js';
import { colleague, deskAt, startEquipped } from './equipped.js';
import { button, consoleOf, fillIn, look, Master, sees } from './people.js';

const [A, B, C, D] = ['sm:A', 'sm:B', 'sm:C', 'sm:D'];
const TSL = { method: 'tsl', line: 'down', cause: 'Derailed wagon', source: 'Patrol memo' };

test('the controller sanctions a stretch once, its ends agree, and each section follows', async () => {
  const node = await startEquipped();
  const [cb, cd] = [await colleague(node, C, 'B-C'), await colleague(node, C, 'C-D')];
  const [dc, d] = [await colleague(node, D, 'C-D'), await colleague(node, D, 'A-D')];
  const [a, b] = [await deskAt(node, A, 'A-B'), await deskAt(node, B, 'A-B')];
  const [whole, bc] = [new Master(a.page, 'A-D'), new Master(b.page, 'B-C')];
  const controller = new Master(await consoleOf(node.url, CONTROL), 'A-D');
  const board = controller.page;
  const row = board.locator('[data-listed="A-D"]');

  // One press took duty in the stretch too, and it stays out of sight.
  await d.sees('entry', ({ type, by }) => type === 'duty.take' && by.post === A);
  expect(await whole.panel.count()).toBe(0);
  await row.waitFor();
  expect(await board.locator('[data-segment="A-D"], [data-band="A-D"]').count()).toBe(0);

  await cb.ok('line.block', { line: 'up', km: 50, cause: 'Derailed wagon' });
  await sees(a.panel, 'In Station B – Station C, and so for the whole stretch');
  await sees(a.panel.locator('.path'), 'Waiting for: Controller');
  await sees(whole.panel, 'Up line blocked at km 50');
  expect(await whole.panel.getByText(/Send a train|Block a line/).count()).toBe(0);
  const sanctions = button(board.getByRole('region', { name: 'Sanctions to give' }), /./);
  expect(await sanctions.allTextContents()).toEqual([
    'Stretch Station A – Station DSanction: Temporary single line, Down line',
  ]);
  await sanctions.click();
  await controller.completes({ 'Decided by': 'Sr DOM' });
  await sees(b.panel.locator('.path'), 'Waiting for: SM Station A, SM Station D');

  await fillIn(whole.step('working.propose'), { 'How you know': 'Patrol memo', Speed: '45' });
  await look(a.page, 'desk-stretch-proposes');
  await whole.does('working.propose');
  await d.answers('working.propose');
  await sees(row, 'Yet to follow: A-B, B-C, C-D');
  await look(board, 'board-stretch-unsettled');

  // Nothing is typed again, even by an SM who took no part in that agreement.
  const source = bc.step('working.propose').getByLabel('How you know');
  await expect.poll(() => source.inputValue(), { timeout: 10_000 }).toBe('Patrol memo');
  await look(b.page, 'desk-stretch-between');
  await bc.does('working.propose');
  expect(await cb.answers('working.propose')).toMatchObject({ ...TSL, speedKmph: 45 });
  await a.does('working.propose');
  await b.does('message.accept');
  await sees(a.panel.locator('.path'), 'Waiting for: SM Station C, SM Station D');
  await sees(row, 'Yet to follow: C-D');
  await dc.accept(await cd.ok('working.propose', TSL));
  await sees(row, 'Trains run from Station D to Station A');

  async function bring(from, grants) {
    const train = '12702';
    await from.ok('line-clear.ask', { train });
    await grants();
    const { sealed } = await from.sees('entry', ({ type }) => type === 'line-clear.grant');
    await from.ok('line-clear.confirm', { train, readBack: sealed.pn });
    await from.ok('authority.issue', { train });
    await from.ok('train.depart', { train });
  }
  await bring(dc, cd.grants);
  await sees(row, '12702: Station C – Station D');
  await whole.panel.locator('[data-chip="12702"]').waitFor();
  expect(await board.locator('.listed.abnormal').count()).toBe(1);
  await sees(board.locator('[data-listed="B-C"]'), 'Worked with its stretch');
  await look(board, 'board-stretch');
  await cd.ok('train.arrive', { train: '12702' });
  await bring(cb, () => bc.does('line-clear.grant'));
  await bc.does('train.arrive');
  await sees(whole.panel, 'Stands at Station B');
  await look(a.page, 'desk-stretch');

  await sees(a.panel, 'The SM there must send it on');
  await button(b.panel, /^12702$/).click();
  await b.does('line-clear.ask');
  await a.does('line-clear.grant');
  await b.does('line-clear.confirm');
  await b.does('authority.issue');
  await b.closesPaper('T/D 602');
  await b.does('train.depart');
  await a.does('train.arrive');

  // A train the other way turns the whole stretch, in its own register.
  await a.panel.getByLabel('Train number').fill('12701');
  await a.does('working.propose');
  expect(await d.answers('working.propose')).toMatchObject({ method: 'wrong-line' });
  await sees(row, 'Trains run from Station A to Station D');
  await row.click();
  await sees(controller.panel, 'Yet to follow: A-B, B-C, C-D');
  await look(board, 'board-stretch-opened');
});
