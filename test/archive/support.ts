/** A Redis with an archive, and ways to fill, move and upset both. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Archiver } from '../../server/archive/archiver.js';
import { openRedisStore } from '../../server/index.js';
import { using } from '../backup/support.js';
import { nodeOn, redisFor } from '../support/cluster.js';
import { scratch } from '../support/scratch.js';

export const KEY = 'section:W-X';

export async function archived(options = {}) {
  const [redis, archive] = [await redisFor(options), scratch()];
  const folder = join(archive, 'section/W-X');
  const place = {
    redis,
    archive,
    folder,
    flags: [...redis.flags, '--archive', archive],
    open: () => openRedisStore({ ...redis.options, archive }),
    node: (store = { archive }) => nodeOn(redis, {}, store).start(),
    files: (ending) =>
      readdirSync(folder)
        .filter((name) => name.endsWith(ending))
        .map((name) => join(folder, name)),
    /** How many entries and ids Redis holds. */
    async held() {
      const server = await redis.primaryOf(`{${KEY}}`);
      const entries = await server.command('XLEN', `lineclear:{${KEY}}:entries`);
      return { entries, ids: (await server.command('HLEN', `lineclear:{${KEY}}:index`)) - 1 };
    },
    /** `upset` is given the journal first. */
    move: (keep, upset = () => undefined) =>
      using(place, async ({ shared }) => {
        upset(shared);
        const archiver = await Archiver.open(shared, keep);
        return { faults: await archiver.archiveAll(), ...archiver.moved };
      }),
  };
  return place;
}
