/** The flags that name a store, for every command that opens one. */
import { InvalidArgumentError, type Command } from 'commander';
import { readText } from '../server/files/text.js';
import {
  openRedisStore,
  openSqliteStore,
  OperatorError,
  type Logger,
  type Store,
} from '../server/index.js';
import { addressName, parseAddress } from '../server/redis/address.js';
import { notEmpty, option, wholeNumber } from './options.js';

export interface StoreOptions {
  data: string;
  redis?: string;
  redisReplicas?: number;
  redisCa?: string;
  redisCert?: string;
  redisKey?: string;
  acceptDataLoss?: boolean;
  archive?: string;
}

export interface Purpose {
  /** No server may be running on the store, which is about to be filled. */
  exclusive?: boolean;
  /** Set by a server. */
  log?: Logger;
}

const pemOption = (flag: string, what: string): ReturnType<typeof option> =>
  option(`${flag} <file>`, `${what}, in PEM, for rediss://`).argParser(notEmpty);

/** Commander takes a switch's variable as on whatever it says, even "false". */
function isSwitchedOn(text: string): boolean {
  if (/^(1|true|yes)$/i.test(text)) return true;
  if (/^(0|false|no|)$/i.test(text)) return false;
  throw new InvalidArgumentError('It must be true or false.');
}

export const withStoreOptions = (command: Command): Command =>
  command
    .addOption(
      option('--data <dir>', 'the directory of the SQLite store')
        .argParser(notEmpty)
        .default('lineclear-data'),
    )
    .addOption(option('--redis <url>', 'the Redis of a cluster, in place of --data'))
    .addOption(
      option(
        '--redis-replicas <n>',
        'how many replicas must hold an entry (default: 1 if Redis has any)',
      ).argParser(wholeNumber),
    )
    .addOption(pemOption('--redis-ca', "the authority that signed Redis's certificate"))
    .addOption(pemOption('--redis-cert', "this client's certificate"))
    .addOption(pemOption('--redis-key', "this client's key"))
    .addOption(
      option('--archive <dir>', "the directory of a cluster's archived entries").argParser(
        notEmpty,
      ),
    )
    .addOption(
      option('--accept-data-loss [true]', 'use a Redis whose settings can lose entries').argParser(
        isSwitchedOn,
      ),
    );

/** `--redis` wins, and its variable is easily forgotten. A copy to or from the wrong store must not pass. */
export function refuseTwoStores(command: Command): void {
  if (command.getOptionValueSource('data') !== 'cli' || !command.getOptionValue('redis')) return;
  const isTyped = command.getOptionValueSource('redis') === 'cli';
  throw new OperatorError(
    `--data names one store and ${isTyped ? '--redis' : 'LINECLEAR_REDIS'} another. ` +
      `Leave out --data, or ${isTyped ? '--redis' : 'unset LINECLEAR_REDIS'}.`,
  );
}

/** Where the store is, with no password. */
export const storeName = ({ data, redis }: StoreOptions): string =>
  redis === undefined ? data : addressName(parseAddress(redis));

export function openStore(options: StoreOptions, { exclusive, log }: Purpose = {}): Promise<Store> {
  const { data, redis: url, redisReplicas: replicas, archive } = options;
  if (url === undefined) return openSqliteStore(data, { exclusive, guest: !exclusive });
  const [ca, cert, key] = [options.redisCa, options.redisCert, options.redisKey].map(
    (path) => path && readText(path),
  );
  const writesEntries = exclusive === true || log !== undefined;
  const acceptDataLoss = options.acceptDataLoss === true || !writesEntries;
  const purpose = { acceptDataLoss, exclusive, needsArchive: log !== undefined, log };
  return openRedisStore({ url, replicas, ca, cert, key, archive, ...purpose });
}
