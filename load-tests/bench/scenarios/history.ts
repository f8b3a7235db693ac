/** The same work on registers of two lengths, one ten times the other. */
import { Directory } from '../../../protocol/index.js';
import { openSqliteStore } from '../../../server/journal/sqlite/store.js';
import { createLogger } from '../../../server/log.js';
import { Metrics } from '../../../server/metrics.js';
import { Register, sectionKey, sha256 } from '../../../server/rooms/register.js';
import { makeDirectory } from '../../rig/index.js';
import { latency, type Figure } from '../figures.js';
import { networkOf, upTo } from '../network.js';
import { routineOf } from '../staff/posting.js';
import { rehearse } from '../staff/rehearsal.js';
import { withTrial, type Measured, type Settings } from '../trial.js';
import { counted, loadOf, type Load, type Scenario } from './scenario.js';

const TARGET = 1.2;
const JOINS_A_SECTION = 100;

/** Filling takes a minute, so later runs go on in the same registers. */
const filled = new Map<string, string>();

/** Through the engine and the journal, as a server would have written them. */
async function fill(sections: number, entries: number): Promise<string> {
  const data = makeDirectory('history');
  const store = await openSqliteStore(data);
  const directory = new Directory(networkOf(upTo(sections)));
  const log = createLogger('silent');
  const services = {
    directory,
    journal: store.journal,
    log,
    metrics: new Metrics(),
    now: Date.now,
  };
  await Promise.all(
    directory.layouts.map(async (layout, index) => {
      const register = new Register(sectionKey(layout.id), layout, services);
      while (register.head.seq < entries) {
        const { entry, receipt } = rehearse(register.state, routineOf(index));
        const record = { fingerprint: sha256(entry.id), receipt: JSON.stringify(receipt) };
        await register.append(entry, record);
      }
    }),
  );
  await store.close();
  return data;
}

interface Costs {
  work: Measured;
  joinMs: number;
  startSeconds: number;
  residentMb: number;
}

async function costsAt(entries: number, load: Load, settings: Settings): Promise<Costs> {
  const { sections, rate, seconds } = load;
  const key = `${sections} ${entries}`;
  if (!filled.has(key)) {
    settings.say(`writing ${counted(entries)} entries in each of ${sections} registers`);
    filled.set(key, await fill(sections, entries));
  }
  return withTrial(
    { side: 'lineclear', sections, data: filled.get(key) },
    settings,
    async (trial) => {
      const staff = await trial.staff(sections, { rests: true });
      await trial.warmUp(staff, rate);
      const work = await trial.measure(staff, rate, seconds);
      const residentMb = (await trial.memory()).residentBytes / 1e6;
      const joinMs = (await staff.rejoin(JOINS_A_SECTION)).percentileMs('latency', 50);
      return { work, joinMs, residentMb, startSeconds: trial.site.startSeconds };
    },
  );
}

export const history: Scenario = async (size, settings) => {
  const { entries = 100_000 } = size;
  const fewer = Math.ceil(entries / 10);
  const pace = loadOf(size, { sockets: 20, rate: 200 });
  const short = await costsAt(fewer, pace, settings);
  const long = await costsAt(entries, pace, settings);
  const load = `${counted(entries)} entries a section against ${counted(fewer)}`;
  const cost = (measure: string, unit: string, key: Exclude<keyof Costs, 'work'>): Figure => ({
    load,
    measure,
    unit,
    value: long[key],
    baseline: short[key],
    target: TARGET,
  });
  return [
    latency(load, 50, [long.work, short.work], TARGET),
    latency(load, 99, [long.work, short.work], TARGET),
    cost('join, p50', 'ms', 'joinMs'),
    cost('start-up', 's', 'startSeconds'),
    cost('resident memory', 'MB', 'residentMb'),
  ];
};
