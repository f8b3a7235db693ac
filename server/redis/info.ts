/** What a Redis says of itself. */
import type { Endpoint } from './address.js';
import { isRefusedWith, type Connection } from './connection.js';
import { mapOf } from './script.js';

/** A managed Redis may refuse to describe itself. */
export const unlessHidden = <Reply>(asked: Promise<Reply>): Promise<Reply | undefined> =>
  asked.catch((error: unknown) => {
    if (isRefusedWith(error, 'ERR', 'NOPERM')) return undefined;
    throw error;
  });

export async function greet(
  connection: Connection,
): Promise<Record<'version' | 'mode' | 'role', string | undefined>> {
  const said = mapOf(await connection.send<unknown[]>('HELLO', '2'));
  return { version: said.get('version'), mode: said.get('mode'), role: said.get('role') };
}

export interface Vitals {
  /** Those that are in step with it. */
  replicas: Endpoint[];
  /** Also counts a replica that is still being filled. */
  hasReplicas: boolean;
  /** Used memory over `maxmemory`, or 0 if there is no limit. */
  memoryRatio: number;
}

export async function vitalsOf(connection: Connection): Promise<Vitals> {
  const text = (await unlessHidden(connection.send<string>('INFO', 'memory', 'replication'))) ?? '';
  const figure = (name: string): number => Number(RegExp(`^${name}:(\\d+)`, 'm').exec(text)?.[1]);
  const online = text.matchAll(/^slave\d+:ip=([^,]+),port=(\d+),state=online/gm);
  return {
    replicas: [...online].map(([, host = '', port]) => ({ host, port: Number(port) })),
    hasReplicas: figure('connected_slaves') > 0,
    memoryRatio: figure('maxmemory') > 0 ? figure('used_memory') / figure('maxmemory') : 0,
  };
}
