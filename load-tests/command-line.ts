/** What the programs in this folder share on the command line. */
import { InvalidArgumentError } from 'commander';
import { constants } from 'node:os';

export const whole = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

export const someOf = (all: string[]) => (text: string) => {
  const names = [...new Set(text.split(','))];
  if (names.every((name) => all.includes(name))) return names;
  throw new InvalidArgumentError(`Give some of these, with commas: ${all.join(', ')}.`);
};

/** Exiting is enough: the rig's children and directories go with this process. */
export function exitOnSignals(): void {
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
}

/** A line of progress, with the seconds since the start. */
export const stamped = (line: string): string =>
  `${(performance.now() / 1000).toFixed(0).padStart(5)} s  ${line}\n`;
