/** The flags that name a store, for every command that opens one. */
import { type Command } from 'commander';
import { openSqliteStore, type Store } from '../server/index.js';
import { notEmpty, option } from './options.js';

export interface StoreOptions {
  data: string;
  redis?: string;
}

export interface Purpose {
  /** No server may be running on the store. */
  exclusive?: boolean;
}

export const withStoreOptions = (command: Command): Command =>
  command.addOption(
    option('--data <dir>', 'the directory of the SQLite store')
      .argParser(notEmpty)
      .default('lineclear-data'),
  );

/** Where the store is, with no password. */
export const storeName = ({ data }: StoreOptions): string => data;

export const openStore = ({ data }: StoreOptions, purpose: Purpose = {}): Promise<Store> =>
  openSqliteStore(data, purpose);
