/** Dangers are raised on one board while the other boards send more than the server can take. */
import { setTimeout as sleep } from 'node:timers/promises';
import { BACKLOG_LIMIT } from '../../../server/rooms/admission.js';
import type { Figure } from '../figures.js';
import { SECTIONS_A_BOARD, upTo } from '../network.js';
import { withTrial } from '../trial.js';
import { loadOf, type Scenario } from './scenario.js';

/** Each danger takes two more commands to clear. */
const QUIET_RATE = 30;
const SAMPLE_MS = 1000;
const CLEAR_REFUSAL = 'RATE_LIMITED (overloaded)';

export const overload: Scenario = (size, settings) => {
  const { sections, rate, seconds, name } = loadOf(size, { sockets: 2000, rate: 15_000 });
  const { patienceMs } = settings;
  const load = `Overload, ${name}`;
  const all = upTo(SECTIONS_A_BOARD + sections);
  return withTrial({ side: 'lineclear', sections: all.length }, settings, async (trial) => {
    const quiet = await trial.staff(all.slice(0, SECTIONS_A_BOARD), { routine: 'dangers' });
    const flooding = await trial.staff(all.slice(SECTIONS_A_BOARD), { kind: 'flood' });
    const backlogs: number[] = [];
    async function watch(): Promise<void> {
      for (let second = 0; second < seconds; second++) {
        await sleep(SAMPLE_MS);
        backlogs.push(...(await trial.read()).map(({ backlog }) => backlog));
      }
    }
    settings.say(`lineclear: flooded with ${rate} commands/s for ${seconds} s`);
    const [flood, dangers] = await Promise.all([
      flooding.work({ rate, seconds, patienceMs }),
      quiet.work({ rate: QUIET_RATE, seconds, patienceMs }),
      watch(),
    ]);

    const excess = flood.excuse(CLEAR_REFUSAL);
    const unclear = flood.refusals + flood.counts.undelivered;
    trial.check(flood, 'flooded');
    trial.check(dangers, 'beside the flood');
    const limit = excess === 0 ? 'too slow to overload it' : undefined;
    const backlogMs = flood.percentileMs('latency', 50);
    const ahead = (measure: string, value: number): Figure => ({
      load,
      measure,
      unit: 'ms',
      value,
      baseline: backlogMs,
      limit,
    });
    return [
      {
        ...ahead("danger p50 against the backlog's p50", dangers.percentileMs('danger', 50)),
        target: 1,
      },
      {
        ...ahead("danger p99 against the backlog's p50", dangers.percentileMs('danger', 99)),
        target: 1,
      },
      ahead("a quiet section's other commands, p50", dangers.percentileMs('latency', 50)),
      { load, measure: 'committed', unit: '/s', value: flood.counts.done / seconds },
      { load, measure: 'refused as overloaded', unit: '/s', value: excess / seconds, limit },
      { load, measure: 'refused otherwise, or unanswered', unit: '', value: unclear, target: 0 },
      {
        load,
        measure: 'longest backlog',
        unit: '',
        value: Math.max(...backlogs),
        target: BACKLOG_LIMIT + all.length,
      },
    ];
  });
};
