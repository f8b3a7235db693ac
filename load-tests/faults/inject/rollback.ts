/** A primary and its replicas are put back to a copy of its files, taken while it worked. */
import { setTimeout as sleep } from 'node:timers/promises';
import { goBackTo, takeCopy } from '../../rig/index.js';
import { readJournal } from '../check/journal.js';
import { growth, type Fault } from './fault.js';
import { busyPrimary, lengthsOn } from './redis.js';

const PAUSE_MS = 30_000;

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
        await goBackTo(copy, servers);
        await stage.recovery();
      },
    ),
};
