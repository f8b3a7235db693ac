import { test } from 'vitest';
import { branched, reload } from '../support/networks.js';
import { startNode } from '../support/node.js';
import { drillNetwork, X } from '../support/section.js';
import { linkIs, masterAt } from './people.js';

test('an open desk gains and loses a section as the network file is reloaded', async () => {
  const node = await startNode();
  const x = await masterAt(node.url, X, 'W-X');
  await x.takeDuty();
  const branch = x.page.locator('[data-section="X-V"]').first();
  await reload(node, branched());
  await branch.waitFor();
  await linkIs(x.page, 'live');
  await reload(node, drillNetwork());
  await branch.waitFor({ state: 'detached' });
  await x.page.locator('[data-section="W-X"]').first().waitFor();
  await linkIs(x.page, 'live');
});
