/**
 * The baseline: a Socket.IO relay that checks and stores nothing, over the Redis adapter if given
 * one. With `--data` it first makes each command durable, which shows what that alone costs.
 */
import { createShardedAdapter } from '@socket.io/redis-adapter';
import { createServer } from 'node:http';
import { parseArgs } from 'node:util';
import { Server } from 'socket.io';

interface Relayed {
  id: string;
  section: string;
}

/** In lineclear's own SQLite store, with ids standing in for hashes. */
async function storeIn(directory: string): Promise<(command: Relayed) => Promise<unknown>> {
  const { openSqliteStore } = await import('../../../server/journal/sqlite/store.js');
  const { EMPTY_HEAD } = await import('../../../protocol/register/chain.js');
  const { journal } = await openSqliteStore(directory);
  const heads = new Map<string, typeof EMPTY_HEAD>();
  const record = { fingerprint: '', receipt: '' };
  return (command) => {
    const { id, section } = command;
    const { seq: last, hash: prev } = heads.get(section) ?? EMPTY_HEAD;
    const [seq, hash, entry] = [last + 1, id, JSON.stringify(command)];
    heads.set(section, { seq, hash });
    return journal.append({ register: `section:${section}`, prev, seq, hash, id, entry, record });
  };
}

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: { network: text, host: text, port: text, redis: text, data: text },
});

/** Every path answers with the figures that the benchmark reads from a node's `/metrics`. */
const http = createServer((_, response) => {
  const { user, system } = process.cpuUsage();
  const { rss, heapUsed, external } = process.memoryUsage();
  response.end(
    `process_cpu_seconds_total ${(user + system) / 1e6}\nprocess_resident_memory_bytes ${rss}\n` +
      `nodejs_heap_size_used_bytes ${heapUsed}\nnodejs_external_memory_bytes ${external}\n`,
  );
});
const io = new Server(http, { transports: ['websocket'], serveClient: false });

if (values.redis !== undefined) {
  const { createClient } = await import('redis');
  const publisher = await createClient({ url: values.redis, RESP: 2 }).connect();
  io.adapter(createShardedAdapter(publisher, await publisher.duplicate().connect()));
}

const store = values.data === undefined ? undefined : await storeIn(values.data);

io.on('connection', (socket) => {
  socket.on('join', ({ section }: { section: string }, answer: (reply: object) => void) => {
    void socket.join(section);
    answer({ ok: true });
  });
  socket.on('command', (command: Relayed, answer: (reply: object) => void) => {
    const relay = (): void => {
      io.to(command.section).emit('entry', command);
      answer({ ok: true });
    };
    if (store) void store(command).then(relay);
    else relay();
  });
});

http.listen({ host: values.host, port: Number(values.port), backlog: 4096 });
