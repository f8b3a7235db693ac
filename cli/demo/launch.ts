/** How a demo is started and stopped, on one server or on a cluster. */
import { InvalidArgumentError, Option } from 'commander';
import { OperatorError } from '../../server/index.js';
import { DEFAULT_PORT } from '../../server/start.js';
import { portOption } from '../options.js';
import { stopRequested } from '../signals.js';

export const speedOption = (): Option =>
  new Option('--speed <times>', 'run colleagues and trains this many times faster')
    .argParser((value) => {
      if (Number(value) >= 0.1 && Number(value) <= 20) return Number(value);
      throw new InvalidArgumentError('It must be a number from 0.1 to 20.');
    })
    .default(1);

export const usualPortOption = (): Option =>
  portOption(`the port (default: ${DEFAULT_PORT}, or a free one if that is taken)`);

/** A port that was asked for must be had. Otherwise any will do. */
export const onUsualPort = <Server>(
  asked: number | undefined,
  start: (port: number) => Promise<Server>,
): Promise<Server> =>
  start(asked ?? DEFAULT_PORT).catch((error: unknown) => {
    if (asked !== undefined || !(error instanceof OperatorError)) throw error;
    return start(0);
  });

/** Resolves at Ctrl-C, or when the terminal or the reader of the output has gone. */
export const visitEnded = (): Promise<void> =>
  new Promise((resolve) => {
    void stopRequested().then(resolve);
    process.on('SIGHUP', () => resolve()).stdout.on('error', () => resolve());
  });
