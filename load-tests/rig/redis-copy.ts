/** An old copy of a Redis server's files. */
import { cp, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type RedisServer } from './redis-server.js';
import { until } from './until.js';

const filesOf = ({ directory }: RedisServer): string => join(directory, 'appendonlydir');

async function replace(from: string, to: string): Promise<void> {
  await rm(to, { recursive: true, force: true });
  await cp(from, to, { recursive: true });
}

/** The files only grow, so a copy is sound unless a rewrite has changed the list of them. */
export async function takeCopy(server: RedisServer): Promise<string> {
  const copy = join(server.directory, 'old-copy');
  const list = (): Promise<string> =>
    readFile(join(filesOf(server), 'appendonly.aof.manifest'), 'utf8');
  await until('a sound copy', async () => {
    const before = await list();
    await replace(filesOf(server), copy);
    return before === (await list());
  });
  return copy;
}

/** Kills the servers, and starts them again on the copy. */
export async function goBackTo(copy: string, servers: RedisServer[]): Promise<void> {
  await Promise.all(servers.map((server) => server.kill()));
  await Promise.all(servers.map((server) => replace(copy, filesOf(server))));
  await Promise.all(servers.map((server) => server.start()));
}
