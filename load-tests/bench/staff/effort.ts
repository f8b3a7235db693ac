/** How busy a generator and its machine are while it works. Rests would dilute that, and are left out. */
import { cpus } from 'node:os';
import { performance } from 'node:perf_hooks';
import { sum } from './tally.js';

/** Milliseconds of the generator's event loop, and of all the machine's cores. */
type Times = Record<'loop' | 'loopIdle' | 'cores' | 'coresIdle', number>;

function timesNow(): Times {
  const { active, idle } = performance.eventLoopUtilization();
  const cores = cpus();
  return {
    loop: active + idle,
    loopIdle: idle,
    // Not the sum of their busy times: Linux samples those, and misses work that follows a timer.
    cores: performance.now() * cores.length,
    coresIdle: sum(cores.map(({ times }) => times.idle)),
  };
}

const shareBusy = (idle: number, all: number): number =>
  all > 0 ? Math.max(0, 1 - idle / all) : 0;

export class Effort {
  readonly #spent: Times = { loop: 0, loopIdle: 0, cores: 0, coresIdle: 0 };
  #from: Times | undefined;

  resume(): void {
    this.#from = timesNow();
  }

  pause(): void {
    if (!this.#from) return;
    const to = timesNow();
    for (const key of Object.keys(to) as (keyof Times)[]) {
      this.#spent[key] += to[key] - this.#from[key];
    }
    this.#from = undefined;
  }

  get shares(): { busy: number; machineBusy: number } {
    const { loop, loopIdle, cores, coresIdle } = this.#spent;
    return { busy: shareBusy(loopIdle, loop), machineBusy: shareBusy(coresIdle, cores) };
  }
}
