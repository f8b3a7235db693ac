/** Every block section of India, for long enough to show a leak. */
import { availableParallelism } from 'node:os';
import { crowding, latency, type Figure } from '../figures.js';
import { SOCKETS_A_SECTION, upTo } from '../network.js';
import { isOnSdk } from '../staff/posting.js';
import { withTrial, type Settings } from '../trial.js';
import { loadOf, type Load, type Scenario } from './scenario.js';

const PACE = { rate: 200, seconds: 300 };

/** What one process can hold where it may open 20,000 files, as a share of the whole. */
const ON_ONE_NODE = 0.45;

/** More than this leave the servers too little of the machine. */
const SDK_SOCKETS_A_CORE = 10_000;

/** Memory is level if it ends within this many times what it was. */
const LEVEL = 1.1;

function soak(
  { sections, rate, seconds, name }: Load,
  settings: Settings,
  nodes?: number,
): Promise<Figure[]> {
  const load = `All India on ${nodes ? 'three nodes' : 'one'}, ${name}`;
  const hasRoom = sections * SOCKETS_A_SECTION <= SDK_SOCKETS_A_CORE * availableParallelism();
  const kind = hasRoom ? 'sdk' : 'mixed';
  const onSdk = upTo(sections).filter((index) => isOnSdk(kind, index)).length * SOCKETS_A_SECTION;
  return withTrial({ side: 'lineclear', sections, nodes }, settings, async (trial) => {
    const staff = await trial.staff(sections, { kind });
    await trial.warmUp(staff, rate);
    const before = await trial.memory();
    const measured = await trial.measure(staff, rate, seconds);
    const after = await trial.memory();
    const { undelivered, stale } = measured.tally.counts;
    const memory = (measure: string, key: keyof typeof after): Figure => ({
      load,
      measure: `${measure}, end against start`,
      unit: 'MB',
      value: after[key] / 1e6,
      baseline: before[key] / 1e6,
      target: LEVEL,
    });
    const cores = (measure: string, cpu: number): Figure => ({
      load,
      measure,
      unit: 'cores',
      value: (cpu * rate) / 1e6,
    });
    return [
      { load, measure: 'sockets on the SDK', unit: '', value: onSdk },
      { load, measure: 'undelivered', unit: '', value: undelivered, target: 0 },
      { load, measure: 'stale screens', unit: '', value: stale, target: 0 },
      memory('resident memory', 'residentBytes'),
      memory('live heap', 'heapBytes'),
      latency(load, 50, [measured]),
      latency(load, 99, [measured]),
      crowding(load, [measured]),
      cores('CPU of the busiest node', Math.max(...measured.nodesCpu)),
      ...(nodes ? [cores('CPU of Redis', measured.redisCpu)] : []),
    ];
  });
}

export const india: Scenario = async (size, settings) => {
  const sockets = size.sockets ?? 40_000;
  const part = loadOf({ ...size, sockets: sockets * ON_ONE_NODE }, { sockets, ...PACE });
  return [
    ...(await soak(loadOf(size, { sockets, ...PACE }), settings, 3)),
    ...(await soak(part, settings)),
  ];
};
