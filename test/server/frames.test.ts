/** The server writes its own WebSocket frames. A stock client must read every one. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { expect, onTestFinished, test } from 'vitest';
import { Outlet } from '../../server/delivery/outlet.js';
import { packet } from '../../server/delivery/packet.js';
import { Actor } from '../support/actor.js';
import { becomes } from '../support/cluster.js';
import { startNode } from '../support/node.js';
import { range } from '../support/scratch.js';
import { W } from '../support/section.js';

test('frames on each side of each change of length arrive whole, among pings', async () => {
  const http = createServer().listen(0, '127.0.0.1');
  const io = new Server(http, { pingInterval: 5 });
  onTestFinished(() => io.close());
  await once(http, 'listening');
  const actor = new Actor(`http://127.0.0.1:${http.address().port}`);
  const [socket] = await once(io, 'connection');
  const outlet = new Outlet(socket.request.socket);
  const lengths = [0, ...range(100, 130), ...range(65_510, 65_540), 300_000];
  const texts = lengths.flatMap((length) => ['x'.repeat(length), 'త'.repeat(length / 3)]);
  for (const text of texts) outlet.write(packet('beat', text));
  outlet.write(packet('entry', 'last'));
  await actor.sees('entry');
  expect(actor.of('beat')).toEqual(texts);
});

test('a socket may sign in again on the link that it already has', async () => {
  const node = await startNode();
  const w = await node.joined(W);
  const { engine } = w.socket.io;
  // The client's own `disconnect` would close the link too.
  w.socket.io._destroy = () => undefined;
  w.socket.disconnect();
  await becomes(node, 'lineclear_sockets', 0);
  w.socket.connect();
  await w.join();
  const { seq } = await w.ok('duty.take');
  expect(w.seqs).toEqual([seq]);
  expect(w.socket.io.engine).toBe(engine);
  expect(await node.metric('lineclear_sockets')).toBe(1);
  engine.close();
});
