/** The same load on lineclear and on the relay, one after the other. */
import { crowding, latency, type Figure } from '../figures.js';
import { SOCKETS_A_SECTION } from '../network.js';
import type { Side } from '../servers/site.js';
import { withTrial, type Measured, type Settings } from '../trial.js';
import { loadOf, type Load, type Scenario, type Size } from './scenario.js';

const LIGHT = { sockets: 2000, rate: 500 };
const HEAVY = { sockets: 10_000, rate: 1000 };

/** As shares of the rate that is asked for. */
const CURVE = [0.25, 0.5, 1, 1.5, 2];

interface Cost extends Measured {
  residentKb: number;
  heapKb: number;
}

/** Memory is counted from a server with one section, so all that a network costs is in it. */
async function costOf(side: Side, load: Load, settings: Settings, nodes?: number): Promise<Cost> {
  const { sections, rate, seconds } = load;
  const bare = await withTrial({ side, sections: 1, nodes }, settings, (trial) => trial.memory());
  return withTrial({ side, sections, nodes }, settings, async (trial) => {
    const staff = await trial.staff(sections, { rests: true });
    await trial.warmUp(staff, rate);
    const measured = await trial.measure(staff, rate, seconds);
    const { residentBytes, heapBytes } = await trial.memory();
    const aSocketKb = (bytes: number): number => bytes / 1000 / (sections * SOCKETS_A_SECTION);
    return {
      ...measured,
      residentKb: aSocketKb(residentBytes - bare.residentBytes),
      heapKb: aSocketKb(heapBytes - bare.heapBytes),
    };
  });
}

async function compare(load: Load, settings: Settings, nodes?: number): Promise<Figure[]> {
  const relay = await costOf('relay', load, settings, nodes);
  const own = await costOf('lineclear', load, settings, nodes);
  const name = nodes ? `Two nodes, ${load.name}` : load.name;
  const ifAlone = (target: number): number | undefined => (nodes ? undefined : target);
  const cost = (measure: string, unit: string, key: 'cpu' | 'residentKb' | 'heapKb'): Figure => ({
    load: name,
    measure,
    unit,
    value: own[key],
    baseline: relay[key],
  });
  return [
    latency(name, 50, [own, relay], ifAlone(3)),
    latency(name, 90, [own, relay]),
    latency(name, 99, [own, relay], 2),
    { ...cost('CPU a command', 'µs', 'cpu'), target: ifAlone(2) },
    { ...cost('resident memory a socket', 'kB', 'residentKb'), target: ifAlone(2.5) },
    { ...cost('live heap a socket', 'kB', 'heapKb'), target: ifAlone(2.5) },
    crowding(name, [own, relay]),
  ];
}

/** Both usual loads, or the one that the flags give. */
async function atEachLoad(size: Size, run: (load: Load) => Promise<Figure[]>): Promise<Figure[]> {
  const isSized = size.sockets !== undefined || size.rate !== undefined;
  const figures: Figure[] = [];
  for (const usual of isSized ? [LIGHT] : [LIGHT, HEAVY])
    figures.push(...(await run(loadOf(size, usual))));
  return figures;
}

export const single: Scenario = (size, settings) =>
  atEachLoad(size, (load) => compare(load, settings));

/** Takes the SDK's share of this machine out of the comparison, and then the disk's. */
export const parts: Scenario = (size, settings) =>
  atEachLoad({ seconds: 10, ...size }, async ({ sections, rate, seconds, name }) => {
    const onBareSockets = (side: Side): Promise<Measured> =>
      withTrial({ side, sections }, settings, async (trial) => {
        const staff = await trial.staff(sections, { kind: 'bare', rests: true });
        await trial.warmUp(staff, rate);
        return trial.measure(staff, rate, seconds);
      });
    const own = await onBareSockets('lineclear');
    const figures: Figure[] = [];
    for (const side of ['relay', 'durable relay'] as const) {
      const other = await onBareSockets(side);
      const load = `No SDK, against the ${side}, ${name}`;
      figures.push(...[50, 99].map((rank) => latency(load, rank, [own, other])), {
        load,
        measure: 'CPU a command',
        unit: 'µs',
        value: own.cpu,
        baseline: other.cpu,
      });
    }
    return figures;
  });

export const pair: Scenario = (size, settings) => compare(loadOf(size, LIGHT), settings, 2);

export const curve: Scenario = async (size, settings) => {
  const {
    sections,
    rate: middle,
    seconds,
  } = loadOf(size, { sockets: 2000, rate: 1000, seconds: 6 });
  const rates = [...new Set(CURVE.map((share) => Math.ceil(share * middle)))];
  const climb = (side: Side): Promise<Measured[]> =>
    withTrial({ side, sections }, settings, async (trial) => {
      const staff = await trial.staff(sections, { rests: true });
      await trial.warmUp(staff, middle);
      const steps: Measured[] = [];
      for (const rate of rates) steps.push(await trial.measure(staff, rate, seconds));
      return steps;
    });
  const relay = await climb('relay');
  return (await climb('lineclear')).flatMap((own, step) => {
    const rate = rates[step] ?? 0;
    const { name } = loadOf({}, { sockets: sections * SOCKETS_A_SECTION, rate });
    return [50, 99].map((rank) => ({
      ...latency(`Curve, ${name}`, rank, [own, relay[step]]),
      rate,
    }));
  });
};
