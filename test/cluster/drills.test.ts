import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readDrill } from '../../cli/drill/file.js';
import { playDrill } from '../../cli/drill/player.js';
import { REDIS_KINDS, startRedis } from '../../load-tests/rig/index.js';
import { empty, nodeOn } from '../support/cluster.js';
import { DRILL_FILES } from '../support/drills.js';

describe.each(REDIS_KINDS)('on %s Redis, with the posts spread over two nodes', (kind) => {
  let redis;
  beforeAll(async () => void (redis = await startRedis({ kind, tls: true, acl: true })));
  afterAll(() => redis?.stop());

  test.each(DRILL_FILES)('%s passes', async (path) => {
    await empty(redis);
    const drill = readDrill(path);
    const { network } = drill.directory;
    const nodes = await Promise.all([1, 2].map(() => nodeOn(redis, { network }).start()));
    const stage = { ...nodes[0].server, urls: nodes.map(({ url }) => url) };
    expect(await playDrill(drill, stage)).toBeUndefined();
    for (const node of nodes) {
      expect(await node.metric('lineclear_commit_seconds_count')).toBeGreaterThan(2);
    }
  });
});
