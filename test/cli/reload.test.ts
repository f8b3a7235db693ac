import { readdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { openSqliteStore } from '../../server/index.js';
import { Actor, tokenFor } from '../support/actor.js';
import { redisFor } from '../support/cluster.js';
import { branched, slower, without } from '../support/networks.js';
import { launch, lineclear } from '../support/process.js';
import { scratch, scratchFile } from '../support/scratch.js';
import { drillNetwork, W, X } from '../support/section.js';

const fileOf = (network = drillNetwork()) => scratchFile('division.yaml', stringify(network));

async function serve(file, store) {
  const server = launch(['serve', '--network', file, ...store, '--port', '0']);
  const [, url] = await server.prints(/"url":"([^"]+)"/);
  return { ...server, actor: (post, section) => new Actor(url, tokenFor(post), { section }) };
}

test('reload says what changed, or why nothing did', async () => {
  const [file, data] = [fileOf(), scratch()];
  const reload = (path = file) => lineclear(['reload', '--network', path, '--data', data]);
  expect((await reload()).stderr).toContain(`There is no store in ${data}`);
  const server = await serve(file, ['--data', data]);

  writeFileSync(file, stringify(branched()).replace('lines: single', 'lines: triple'));
  expect(await reload()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('sections[1].lines'),
  });
  writeFileSync(file, stringify(branched()));
  expect(await reload(fileOf(slower()))).toMatchObject({
    code: 1,
    stderr: `The server reads ${file}, which says something else. Put the new file there, then reload it.\nNothing has changed.\n`,
  });
  expect((await server.actor(X, 'X-V').join()).code).toBe('FORBIDDEN');

  const { code, stdout } = await reload();
  expect([code, stdout.replace(/digest \w+/, 'digest')]).toEqual([
    0,
    `${file} is now in force (digest).\n  Sections added: X-V\n  Staff added: sm-v\n`,
  ]);
  expect((await server.actor(X, 'X-V').join()).ok).toBe(true);
  expect((await reload()).stdout).toContain('was already in force');

  const store = await openSqliteStore(data, { guest: true });
  const audit = await store.journal.read('audit:log', 0, 10).finally(() => store.close());
  expect(audit.map((line) => JSON.parse(line))).toMatchObject([
    { type: 'network-refused', operator: expect.stringContaining('@') },
    { type: 'network-reloaded', note: 'Sections added: X-V; Staff added: sm-v' },
  ]);

  await server.stop('SIGTERM');
  expect(await reload()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('No server is running'),
  });
  expect(readdirSync(data).filter((name) => name.includes('reload'))).toEqual([]);
});

test('SIGHUP reloads, and a bad file leaves the server as it was', async () => {
  const file = fileOf();
  const server = await serve(file, ['--data', scratch()]);
  const w = server.actor(W);
  await w.join();
  writeFileSync(file, 'stations: [');
  server.child.kill('SIGHUP');
  await server.prints(/"cause":"[^"]*division.yaml has a fault.*network file not reloaded/);
  await w.ok('duty.take');
  writeFileSync(file, stringify(without('sm-w')));
  server.child.kill('SIGHUP');
  await w.sees('disconnect');
  await server.prints(/sm-w is still on duty/);
});

test('one reload serves every node of a cluster', async () => {
  const redis = await redisFor();
  const [file, store] = [fileOf(), ['--redis', redis.options.url]];
  const nodes = [await serve(file, store), await serve(file, store)];
  writeFileSync(file, stringify(branched()));
  expect(await lineclear(['reload', '--network', file, ...store])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Sections added: X-V'),
  });
  for (const node of nodes) expect((await node.actor(X, 'X-V').join()).ok).toBe(true);
});
