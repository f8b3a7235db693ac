/** Loaded into a command before it runs, to say on standard error the most memory that it held. */
import { existsSync, readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const STATUS = '/proc/self/status';

/** On Linux `maxRSS` starts at the parent's, which would hide a small child. */
const peakKb = (): number =>
  existsSync(STATUS)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))?.[1])
    : process.resourceUsage().maxRSS;

if (isMainThread) process.on('exit', () => writeSync(2, `peak ${peakKb()} kB\n`));
