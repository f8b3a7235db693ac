/** The server is killed under load and started again, so that every client comes back at once. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Figure } from '../figures.js';
import { clockMs } from '../staff/tally.js';
import { withTrial } from '../trial.js';
import { loadOf, type Scenario } from './scenario.js';

const TARGET_SECONDS = 30;

export const reconnect: Scenario = (size, settings) => {
  const { sections, rate, seconds, name } = loadOf(size, { sockets: 10_000, rate: 200 });
  const load = `Reconnecting, ${name}`;
  return withTrial({ side: 'lineclear', sections }, settings, async (trial) => {
    const staff = await trial.staff(sections);
    const patienceMs = 4 * TARGET_SECONDS * 1000;
    const working = staff.work({ rate, seconds, patienceMs });
    working.catch(() => undefined);
    await sleep(Math.min(2000, seconds * 500));
    settings.say('lineclear: killed, and started again');
    const killedAtMs = clockMs();
    await trial.site.nodes[0]?.kill();
    await trial.site.nodes[0]?.start();
    const backAtMs = clockMs();
    const during = await working;
    // One more command in every section shows that each screen has all that came before it.
    const after = await staff.work({ rate: Math.max(1, sections / 5), seconds: 5, patienceMs });

    const liveAtMs = Math.max(during.peaks.liveAtMs, after.peaks.liveAtMs);
    const lost = during.counts.undelivered + after.counts.undelivered;
    if (during.counts.stale === 0)
      settings.complain('no screen noticed that the server was killed');
    during.counts.stale = 0;
    // A command that the kill cut off is not entered late. Its sender is told, and gives it again.
    const expired = during.excuse('EXPIRED (expired)');
    trial.check(during, 'reconnecting');
    trial.check(after, 'after reconnecting');
    const since = (measure: string, atMs: number): Figure => ({
      load,
      measure,
      unit: 's',
      value: (atMs - killedAtMs) / 1000,
    });
    return [
      since('from the kill until it listens', backAtMs),
      { ...since('from the kill until all are live', liveAtMs), target: TARGET_SECONDS },
      { load, measure: 'expired on the way, and given again', unit: '', value: expired },
      { load, measure: 'undelivered', unit: '', value: lost, target: 0 },
    ];
  });
};
