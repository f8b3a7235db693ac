/** An operator's own test cluster. A relay on this machine would be no baseline for it. */
import { messageOf } from '../../../server/errors.js';
import { latency } from '../figures.js';
import { namedSite } from '../servers/site.js';
import { withTrial } from '../trial.js';
import { loadOf, type Load, type Scenario, type Size } from './scenario.js';

const NEEDS =
  'Each node must be running, with the same LINECLEAR_SECRET, on the file that --write-network ' +
  'gives for this many --sockets.';

export const namedLoad = (size: Size): Load => loadOf(size, { sockets: 2000, rate: 500 });

export const named =
  (urls: string[], secret: string): Scenario =>
  (size, settings) =>
    withTrial(namedSite(urls, secret), settings, async (trial) => {
      const { sections, rate, seconds, name } = namedLoad(size);
      const staff = await trial.staff(sections).catch((error: unknown) => {
        throw new Error(`${messageOf(error)}\n${NEEDS}`);
      });
      await trial.warmUp(staff, rate);
      const measured = await trial.measure(staff, rate, seconds);
      return [
        ...[50, 99].map((rank) => ({ ...latency(name, rank, [measured]), rate })),
        ...measured.nodesCpu.map((value, index) => ({
          load: name,
          measure: `CPU a command: node ${index + 1}`,
          unit: 'µs',
          value,
        })),
      ];
    });
