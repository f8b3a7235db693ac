import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** A link to a server on loopback that a test can cut, deafen, stall or slow. */
export async function startProxy(targetUrl) {
  const links = new Set();
  const proxy = {
    url: '',
    /** New connections are turned away. */
    isDown: false,
    /** What the server sends is lost. */
    isDeaf: false,
    /** What the server sends comes this much later. */
    delayMs: 0,
    /** What has come late, each with its delay. */
    late: [],
    cut: () => links.forEach((link) => link.near.destroy()),
    /** Stops taking what the server sends, as a reader that has hung does. */
    stall: () => links.forEach((link) => link.far.pause()),
    resume: () => links.forEach((link) => link.far.resume()),
  };
  const server = createServer((near) => {
    if (proxy.isDown) return near.destroy();
    const far = connect(Number(new URL(targetUrl).port), '127.0.0.1');
    const link = { near, far };
    links.add(link);
    near.pipe(far);
    far.on('data', (bytes) => {
      if (proxy.isDeaf) return;
      const { delayMs } = proxy;
      if (delayMs === 0) return void near.write(bytes);
      setTimeout(() => near.write(bytes, () => proxy.late.push({ bytes, delayMs })), delayMs);
    });
    for (const socket of [near, far]) socket.setNoDelay().on('error', () => undefined);
    near.on('close', () => links.delete(link) && far.destroy());
    far.on('close', () => near.end());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    proxy.cut();
    server.close();
  });
  proxy.url = `http://127.0.0.1:${server.address().port}`;
  return proxy;
}
