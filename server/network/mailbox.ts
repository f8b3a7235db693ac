/** How a command reaches a running server: through the store, so whoever may open that may ask. */
import { readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from '../errors.js';
import { STORE_KEYS } from '../redis/keys.js';
import type { Redis } from '../redis/redis.js';
import { script } from '../redis/script.js';

export interface Mailbox {
  put(name: string, text: string): Promise<void>;
  /** Removes a letter. Of all who try, one gets it. */
  take(name: string): Promise<string | undefined>;
  names(): Promise<string[]>;
}

const SUFFIX = '.letter';

export const directoryMailbox = (directory: string): Mailbox => {
  const pathOf = (name: string, suffix = SUFFIX): string => join(directory, name + suffix);
  return {
    async put(name, text) {
      await writeFile(pathOf(name, '.writing'), text);
      await rename(pathOf(name, '.writing'), pathOf(name));
    },
    async take(name) {
      const taken = pathOf(name, `.${process.pid}.taken`);
      try {
        await rename(pathOf(name), taken);
        return await readFile(taken, 'utf8');
      } catch (error) {
        if (codeOf(error) === 'ENOENT') return undefined;
        throw error;
      } finally {
        await rm(taken, { force: true });
      }
    },
    async names() {
      const files = await readdir(directory);
      return files.flatMap((file) => (file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : []));
    },
  };
};

const TAKE = script(`
  local text = redis.call('HGET', KEYS[1], ARGV[1])
  if text then redis.call('HDEL', KEYS[1], ARGV[1]) end
  return text`);

export const redisMailbox = (redis: Redis): Mailbox => {
  const key = STORE_KEYS.letters;
  return {
    put: (name, text) => redis.unconfirmed(key, (each) => each.send('HSET', key, name, text)),
    take: async (name) => (await redis.run<string | null>(TAKE, [key], [name])) ?? undefined,
    names: () => redis.unconfirmed(key, (each) => each.send<string[]>('HKEYS', key)),
  };
};
