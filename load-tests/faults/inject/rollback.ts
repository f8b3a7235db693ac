/** A primary and its replicas are put back to a copy of its files, taken while it worked. */
import { cp, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { until, type RedisServer } from '../../rig/index.js';
import { readJournal } from '../check/journal.js';
import { growth, type Fault } from './fault.js';
import { busyPrimary, lengthsOn } from './redis.js';

const PAUSE_MS = 30_000;

const filesOf = ({ directory }: RedisServer): string => join(directory, 'appendonlydir');

async function replace(from: string, to: string): Promise<void> {
  await rm(to, { recursive: true, force: true });
  await cp(from, to, { recursive: true });
}

/** The files only grow, so a copy is sound unless a rewrite has changed the list of them. */
async function takeCopy(server: RedisServer): Promise<string> {
  const copy = join(server.directory, 'old-copy');
  const list = (): Promise<string> =>
    readFile(join(filesOf(server), 'appendonly.aof.manifest'), 'utf8');
  await until('a sound copy', async () => {
    const before = await list();
    await replace(filesOf(server), copy);
    return before === (await list());
  });
  return copy;
}

export const rollback: Fault = {
  bite: 'clients told of a loss',
  inject: (stage) =>
    growth(
      () => stage.tally.divergences,
      async () => {
        const primary = await busyPrimary(stage);
        const servers = [primary, ...(await stage.redis.replicasOf(primary))];
        const kept = await lengthsOn(primary, stage);
        const copy = await takeCopy(primary);
        await stage.working();
        await sleep(stage.random.between(200, 1500));

        // With writes paused, what is read here is exactly what the checker may excuse.
        await primary.command('CLIENT', 'PAUSE', PAUSE_MS, 'WRITE');
        for (const [{ section, trace }, seq] of kept) {
          trace.add({ is: 'rollback', tail: await readJournal(primary, section, seq) });
        }
        await Promise.all(servers.map((server) => server.kill()));
        await Promise.all(servers.map((server) => replace(copy, filesOf(server))));
        await Promise.all(servers.map((server) => server.start()));
        await stage.recovery();
      },
    ),
};
