/** One set of servers with their staff connected, on which loads are run and measured. */
import { Generators } from './generators.js';
import { SOCKETS_A_SECTION, upTo } from './network.js';
import { readMeter, type Reading } from './servers/meter.js';
import { startSite, type Plan, type Site } from './servers/site.js';
import type { Posting } from './staff/orders.js';
import { sum, type Tally } from './staff/tally.js';

/** One generator keeps up with about this many sockets, and may open only so many files. */
const SOCKETS_A_GENERATOR = 10_000;

export interface Settings {
  /** Left out, there are as few as can hold the sockets. */
  generators?: number;
  warmUpSeconds: number;
  patienceMs: number;
  /** A script to run in place of `lineclear serve`. */
  program?: string[];
  say(line: string): void;
  /** Anything refused, undelivered or stale. It fails the benchmark. */
  complain(problem: string): void;
}

export interface Measured {
  tally: Tally;
  /** CPU a command, in microseconds, of each node. */
  nodesCpu: number[];
  redisCpu: number;
  /** Of the nodes and Redis together. */
  cpu: number;
}

function faultsOf({ counts, refused }: Tally): string[] {
  const faults = {
    ...Object.fromEntries(Object.entries(refused).map(([code, n]) => [`refused as ${code}`, n])),
    undelivered: counts.undelivered,
    'screens went stale': counts.stale,
  };
  return Object.entries(faults).flatMap(([fault, n]) => (n > 0 ? [`${n} ${fault}`] : []));
}

export class Trial {
  readonly #staffs: Generators[] = [];

  constructor(
    readonly site: Site,
    private readonly settings: Settings,
  ) {}

  /** Connects the staff of these sections, who take duty and get to work. */
  async staff(sections: number | number[], how: Partial<Posting> = {}): Promise<Generators> {
    const { site, settings } = this;
    const indexes = typeof sections === 'number' ? upTo(sections) : sections;
    const sockets = indexes.length * SOCKETS_A_SECTION;
    const kind = site.side === 'lineclear' ? 'sdk' : 'bare';
    const staff = new Generators(
      { kind, sections: indexes, urls: site.urls, secret: site.secret, ...how },
      settings.generators ?? Math.ceil(sockets / SOCKETS_A_GENERATOR),
    );
    this.#staffs.push(staff);
    settings.say(`${site.side}: connecting ${indexes.length} sections`);
    this.check(await staff.connect(), 'connecting');
    if (how.kind !== 'flood') this.check(await staff.prepare(settings.patienceMs), 'preparing');
    return staff;
  }

  async warmUp(staff: Generators, rate: number): Promise<void> {
    const { warmUpSeconds: seconds, patienceMs } = this.settings;
    this.check(await staff.work({ rate, seconds, patienceMs }), 'warming up');
  }

  async measure(staff: Generators, rate: number, seconds: number): Promise<Measured> {
    const { site, settings } = this;
    const spent = async (): Promise<number[]> => [
      await site.redisCpuSeconds(),
      ...(await this.read()).map(({ cpuSeconds }) => cpuSeconds),
    ];
    settings.say(`${site.side}: ${rate} commands/s for ${seconds} s`);
    const before = await spent();
    const tally = await staff.work({ rate, seconds, patienceMs: settings.patienceMs });
    const each = (await spent()).map(
      (after, index) => ((after - (before[index] ?? NaN)) * 1e6) / tally.counts.due,
    );
    this.check(tally, `at ${rate} commands/s`);
    const [redisCpu = 0, ...nodesCpu] = each;
    const [p50, p99] = [50, 99].map((rank) => tally.percentileMs('latency', rank).toFixed(2));
    const cpu = sum(each);
    const cost = Number.isNaN(cpu) ? 'unknown' : `${cpu.toFixed(0)} µs`;
    settings.say(`${site.side}: p50 ${p50} ms, p99 ${p99} ms, CPU ${cost}`);
    return { tally, nodesCpu, redisCpu, cpu };
  }

  read(): Promise<Reading[]> {
    return Promise.all(this.site.urls.map(readMeter));
  }

  /** Of all the nodes together, after a full collection. */
  async memory(): Promise<Pick<Reading, 'residentBytes' | 'heapBytes'>> {
    await this.site.collectGarbage();
    const readings = await this.read();
    return {
      residentBytes: sum(readings.map(({ residentBytes }) => residentBytes)),
      heapBytes: sum(readings.map(({ heapBytes }) => heapBytes)),
    };
  }

  check(tally: Tally, when: string): void {
    for (const fault of faultsOf(tally)) {
      this.settings.complain(`${this.site.side}, ${when}: ${fault}`);
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.#staffs.map((staff) => staff.stop()));
    await this.site.stop();
  }
}

/** Starts the servers unless they are given, and stops all that it started, whatever happens. */
export async function withTrial<Result>(
  where: Plan | Site,
  settings: Settings,
  work: (trial: Trial) => Promise<Result>,
): Promise<Result> {
  const site = 'urls' in where ? where : await startSite({ program: settings.program, ...where });
  const trial = new Trial(site, settings);
  try {
    return await work(trial);
  } finally {
    await trial.stop();
  }
}
