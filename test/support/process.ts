/** The built `lineclear`, as a process of its own. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { SECRET } from './actor.js';

export const NETWORK = 'drills/network.yaml';

export function launch(args, { env = {}, input = '', fileBlocks, logTo } = {}) {
  const command = [process.execPath, 'dist/cli/main.js', ...args];
  // A limit on the size of files makes writes fail as a full disk does.
  if (fileBlocks)
    command.unshift(
      'sh',
      '-c',
      `ulimit -f ${fileBlocks} && exec "$@" ${logTo ? '>> "$0"' : ''}`,
      logTo ?? 'sh',
    );
  const child = spawn(command[0], command.slice(1), {
    env: { ...process.env, LINECLEAR_SECRET: SECRET, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  child.stdin.on('error', () => undefined).end(input);
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const stop = (signal) => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => void (await stop('SIGKILL')));

  const prints = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => pattern.test(output.stdout) && resolve(pattern.exec(output.stdout));
      child.stdout.on('data', look);
      look();
      ended.then(() => reject(new Error(`It ended first: ${output.stderr}`)));
    });
  return { child, ended, stop, prints };
}

export const lineclear = (args, options) => launch(args, options).ended;

export async function serve(data, { port = 0, ...options } = {}) {
  const server = launch(
    ['serve', '--network', NETWORK, '--data', data, '--port', String(port)],
    options,
  );
  const [, url] = await server.prints(/"url":"([^"]+)"/);
  return { ...server, url, port: Number(new URL(url).port) };
}
