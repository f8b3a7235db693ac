import { Command } from 'commander';
import { createLogger, OperatorError, readNetwork, startServer } from '../../server/index.js';
import { LOG_LEVELS, type LogLevel } from '../../server/log.js';
import { DEFAULT_HOST, DEFAULT_PORT } from '../../server/start.js';
import { networkOption, notEmpty, option, portOption, wholeNumber } from '../options.js';
import { hangUps, stopRequested } from '../signals.js';
import { openStore, withStoreOptions, type StoreOptions } from '../store.js';
import { tokenOptionsOf, withTokenOptions } from '../token-options.js';

const LOG_GRACE_MS = 1000;

interface Options extends StoreOptions {
  network: string;
  host: string;
  port: number;
  logLevel: LogLevel;
  trustProxy?: number;
  replaceNetwork?: string;
}

async function serve(options: Options, command: Command): Promise<void> {
  const stopped = stopRequested();
  const onHangUp = hangUps();
  const { host, port, trustProxy, replaceNetwork } = options;
  const network = readNetwork(options.network);
  const tokens = tokenOptionsOf(command);
  const isShared = options.redis !== undefined;
  if (isShared && tokens.secret === undefined) {
    throw new OperatorError(
      'A node of a cluster needs LINECLEAR_SECRET: 32 characters or more, the same on every node.',
    );
  }
  const log = createLogger(options.logLevel);
  const data = isShared ? await openStore(options, { log }) : options.data;
  const settings = { host, port, trustProxy, replaceNetwork, networkFile: options.network };
  const server = await startServer({ network, data, log, ...tokens, ...settings });
  // The log has the outcome.
  onHangUp(() => server.reload().catch(() => undefined));
  await stopped;
  await server.close();
  // Log lines that nobody reads would otherwise keep the process alive.
  setTimeout(() => process.exit(), LOG_GRACE_MS).unref();
}

const HELP = `
LINECLEAR_SECRET (32 characters or more) signs tokens. Unset, one is made and kept in the
data directory; the nodes of a cluster must all be given the same. Logs are JSON lines on
standard output. SIGTERM or Ctrl-C finishes the commits in flight, then stops. SIGHUP
reloads the network file.

--redis takes redis[s]://[user:password@]host:port[,host:port...][/db]. A Redis Cluster is
recognised. For Sentinel, list the Sentinels and add ?master=NAME. See docs/cluster.md.

Example:
  lineclear staff password sm-rgp --network examples/division.yaml
  lineclear serve --network examples/division.yaml`;

export const serveCommand = (): Command =>
  withTokenOptions(withStoreOptions(new Command('serve').addOption(networkOption())))
    .description('run a server for a network, alone or as a node of a cluster')
    .addOption(
      option('--host <host>', 'the address to listen on').argParser(notEmpty).default(DEFAULT_HOST),
    )
    .addOption(portOption('the port; 0 takes a free one').default(DEFAULT_PORT))
    .addOption(option('--log-level <level>', 'how much to log').choices(LOG_LEVELS).default('info'))
    .addOption(
      option('--trust-proxy <n>', "how many proxies in front give the client's address").argParser(
        wholeNumber,
      ),
    )
    .addOption(
      option('--replace-network <digest>', 'take over from running nodes that have this file'),
    )
    .addHelpText('after', HELP)
    .action(serve);
