import { hash } from 'node:crypto';

export interface Script {
  source: string;
  sha: string;
}

type Flag = 'allow-oom' | 'no-writes' | 'allow-cross-slot-keys';

const CLOCK = `local function now()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end`;

/**
 * Lua, with `now()` for Redis's clock in milliseconds. The first line makes a replica, or a Redis
 * that is out of memory, refuse the whole script before it begins.
 */
export function script(body: string, ...flags: Flag[]): Script {
  const source = `#!lua${flags.length > 0 ? ` flags=${flags.join()}` : ''}\n${CLOCK}\n${body}`;
  return { source, sha: hash('sha1', source) };
}

/** Redis gives a hash as one list of names and values. */
export function mapOf<Value = string>(list: readonly unknown[]): Map<string, Value> {
  const map = new Map<string, Value>();
  for (let i = 0; i < list.length; i += 2) map.set(list[i] as string, list[i + 1] as Value);
  return map;
}
