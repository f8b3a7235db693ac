import { Command } from 'commander';
import { createLogger, readNetwork, startServer } from '../../server/index.js';
import { LOG_LEVELS, type LogLevel } from '../../server/log.js';
import { DEFAULT_HOST, DEFAULT_PORT } from '../../server/start.js';
import {
  dataDirectory,
  dataOption,
  networkOption,
  notEmpty,
  option,
  portOption,
  redisOption,
  type StoreOptions,
} from '../options.js';
import { stopRequested } from '../signals.js';

const LOG_GRACE_MS = 1000;

interface Options extends StoreOptions {
  host: string;
  port: number;
  logLevel: LogLevel;
}

async function serve(options: Options): Promise<void> {
  const stopped = stopRequested();
  const server = await startServer({
    network: readNetwork(options.network),
    data: dataDirectory(options),
    secret: process.env.LINECLEAR_SECRET,
    host: options.host,
    port: options.port,
    log: createLogger(options.logLevel),
  });
  await stopped;
  await server.close();
  // Log lines that nobody reads would otherwise keep the process alive.
  setTimeout(() => process.exit(), LOG_GRACE_MS).unref();
}

const HELP = `
LINECLEAR_SECRET (32 characters or more) signs tokens. Unset, one is made and kept in the
data directory. Logs are JSON lines on standard output. SIGTERM or Ctrl-C finishes the
commits in flight, then stops.

Example:
  lineclear staff password sm-rgp --network examples/division.yaml
  lineclear serve --network examples/division.yaml`;

export const serveCommand = (): Command =>
  new Command('serve')
    .description('run a server for a network')
    .addOption(networkOption())
    .addOption(dataOption())
    .addOption(redisOption())
    .addOption(
      option('--host <host>', 'the address to listen on').argParser(notEmpty).default(DEFAULT_HOST),
    )
    .addOption(portOption('the port; 0 takes a free one').default(DEFAULT_PORT))
    .addOption(option('--log-level <level>', 'how much to log').choices(LOG_LEVELS).default('info'))
    .addHelpText('after', HELP)
    .action(serve);
