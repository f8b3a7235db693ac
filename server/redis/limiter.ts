import { RateLimiterRedis, type IRateLimiterOptions } from 'rate-limiter-flexible';
import { throttlePrefix } from './keys.js';
import type { Redis } from './redis.js';

/** A count that every node shares. The library needs only these two commands. */
export const sharedLimiter = (
  redis: Redis,
  name: string,
  options: IRateLimiterOptions,
): RateLimiterRedis =>
  new RateLimiterRedis({
    ...options,
    keyPrefix: throttlePrefix(name),
    useRedisPackage: true,
    storeClient: {
      eval: (source: string, call: { keys: [string]; arguments: string[] }) =>
        redis.unconfirmed(call.keys[0], (connection) =>
          connection.send('EVAL', source, '1', ...call.keys, ...call.arguments),
        ),
      del: (key: string) => redis.unconfirmed(key, (connection) => connection.send('DEL', key)),
    },
  });
