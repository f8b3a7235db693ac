// A node whose journal has a fault planted in it. Its first argument names the fault.
import process from 'node:process';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { createClient } from 'redis';
import { openRedisStore, readNetwork, startServer } from '../../dist/server/index.js';

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { network: text, host: text, port: text, redis: text },
});

const PLANTS = {
  // An arrival is acknowledged at once, and written a moment later.
  'early-acknowledgement': (append) => async (write) => {
    if (JSON.parse(write.entry).type !== 'train.arrive') return append(write);
    void sleep(300).then(() => append(write).catch(() => undefined));
    return { outcome: 'committed' };
  },

  // An old entry goes from the stream, long after everyone has read it.
  'dropped-entry': (append) => async (write) => {
    if (write.seq === 30) {
      const redis = await createClient({ url: values.redis }).connect();
      await redis.xDel(`lineclear:{${write.register}}:entries`, '5-0');
      redis.destroy();
    }
    return append(write);
  },

  // The store never recognises a command that is sent again.
  'doubled-entry': (append) => (write) => append({ ...write, id: `${write.id}-${write.seq}` }),
};

const store = await openRedisStore({ url: values.redis });
store.journal.append = PLANTS[positionals[0]](store.journal.append.bind(store.journal));
await startServer({
  network: readNetwork(values.network),
  data: store,
  secret: process.env.LINECLEAR_SECRET,
  host: values.host,
  port: Number(values.port),
});
