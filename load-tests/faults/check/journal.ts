/** Reads a register straight from Redis. */
import { type RedisServer } from '../../rig/redis-server.js';
import { type Written } from './evidence.js';

const PAGE = 2000;

type Item = [id: string, fields: string[]];

export const streamOf = (section: string): string => `lineclear:{section:${section}}:entries`;

const entryIn = ([, fields]: Item): Written =>
  JSON.parse(fields[fields.indexOf('entry') + 1] ?? '') as Written;

export async function readJournal(
  server: RedisServer,
  section: string,
  afterSeq = 0,
): Promise<Written[]> {
  const entries: Written[] = [];
  for (let last: string | undefined = `${afterSeq}-0`; last;) {
    const page: Item[] = await server.command(
      'XRANGE',
      streamOf(section),
      `(${last}`,
      '+',
      'COUNT',
      PAGE,
    );
    entries.push(...page.map(entryIn));
    last = page.at(-1)?.[0];
  }
  return entries;
}

export async function readHead(server: RedisServer, section: string): Promise<Written | undefined> {
  const items = await server.command<Item[]>('XREVRANGE', streamOf(section), '+', '-', 'COUNT', 1);
  return items.map(entryIn)[0];
}
