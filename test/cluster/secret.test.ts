import { expect, test } from 'vitest';
import { Actor, SECRET } from '../support/actor.js';
import { nodeOn, startPair } from '../support/cluster.js';
import { W } from '../support/section.js';

const NEW = 'the next secret, which is as long as the last';

test('the secret is changed one node at a time, and every token is good on every node', async () => {
  const { redis, a, b } = await startPair();
  const isGoodOn = (node, token) =>
    Promise.race([
      new Actor(node.url, token).sees('connect').then(() => true),
      new Actor(node.url, token).sees('connect_error').then(() => false),
    ]);
  const old = a.server.tokenFor('sm-w', W);
  await expect(nodeOn(redis, { secret: NEW, otherSecret: SECRET }).start()).rejects.toThrow(
    'first give them all the new one as LINECLEAR_OTHER_SECRET',
  );

  const stages = [{ otherSecret: NEW }, { secret: NEW, otherSecret: SECRET }, { secret: NEW }];
  const verdicts = [];
  for (const options of stages) {
    for (const node of [a, b]) {
      node.options = options;
      await node.restart();
      for (const [minter, other] of [
        [a, b],
        [b, a],
      ]) {
        expect(await isGoodOn(other, minter.server.tokenFor('sm-w', W))).toBe(true);
      }
      verdicts.push(await isGoodOn(node, old));
    }
  }
  expect(verdicts).toEqual([true, true, true, true, false, false]);
});
