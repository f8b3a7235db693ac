import { expect, test } from 'vitest';
import { TestNode } from '../support/node.js';
import { drillNetwork, X, Z } from '../support/section.js';
import { button, look, masterAt } from './people.js';

test('a junction’s three sections are in view, and a step that is not calls from the foot', async () => {
  const network = drillNetwork();
  network.sections.push({ ...network.sections[0], id: 'X-Z', from: 'X', to: 'Z' });
  const node = await new TestNode().start(network);
  const [z] = await node.onDuty('X-Z', Z);
  const x = await masterAt(node.url, X, 'X-Z', { viewport: { width: 1366, height: 768 } });
  await x.takeDuty();
  await z.ok('line-clear.ask', { train: '57601' });
  const isInView = () =>
    x
      .step('line-clear.grant')
      .evaluate((form) => form.getBoundingClientRect().top < innerHeight - 60);
  expect(await isInView()).toBe(true);
  await look(x.page, 'desk-junction');

  await x.page.setViewportSize({ width: 700, height: 700 });
  const call = button(x.page, 'Waiting for you: Station X – Station Z');
  await call.waitFor();
  expect(await isInView()).toBe(false);
  await call.click();
  await call.waitFor({ state: 'detached' });
  expect(await isInView()).toBe(true);
});
