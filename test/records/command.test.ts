import { once } from 'node:events';
import { expect, test } from 'vitest';
import { PAPER } from '../rules/scenarios.js';
import { fails, grow, networkWith, sqlite, succeeds } from '../backup/support.js';
import { Actor, fetchEntries, runTrain } from '../support/actor.js';
import { nodeOn, redisFor } from '../support/cluster.js';
import { startNode } from '../support/node.js';
import { launch, lineclear, NETWORK } from '../support/process.js';
import { scratch, scratchFile } from '../support/scratch.js';
import { directoryOf, equippedNetwork, INSPECTOR, W, X } from '../support/section.js';

const words = (section, format, flags, network = NETWORK) =>
  ['export', '--section', section, '--format', format, '--network', network].concat(flags);

const SERVERS = {
  async SQLite() {
    const node = await startNode();
    return { node, flags: ['--data', node.data] };
  },
  async Redis() {
    const redis = await redisFor();
    return { node: await nodeOn(redis).start(), flags: redis.flags };
  },
};

test.each(Object.keys(SERVERS))(
  'a register is exported beside a server on %s, and verifies',
  async (kind) => {
    const { node, flags } = await SERVERS[kind]();
    const [w, x] = await node.onDuty('W-X', W, X);
    await runTrain(w, x, '02728');
    const { entries } = await fetchEntries(node.url, INSPECTOR);
    const { code, stdout, stderr } = await lineclear(words('W-X', 'jsonl', flags));
    expect({ code, stdout }).toEqual({
      code: 0,
      stdout: entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''),
    });
    const head = entries[6].hash;
    expect(stderr).toBe(`Exported 7 entries of W-X. Its head is entry 7, with the hash ${head}\n`);

    const file = scratchFile('W-X.jsonl', stdout);
    expect(await succeeds(lineclear(['verify', file, '--head', head.toUpperCase()]))).toMatch(
      /verifies: 7 entries of W-X[^]*none is missing from the end\.\n$/,
    );
    const input = stdout.replace('02728', '12728');
    await fails(lineclear(['verify', '-'], { input }), /^Standard input does not verify: entry 3 /);
  },
);

test('a table has the inspector’s findings', async () => {
  const { node, flags } = await SERVERS.SQLite();
  const [w, x] = await node.onDuty('W-X', W, X);
  const { seq } = await x.accept(await w.ok('working.propose', PAPER));
  await x.accept(await w.ok('working.propose', { method: 'normal' }));
  const inspector = await node.joined('inspector:MAIN', 'W-X');
  await inspector.ok('report.sign', { episode: seq, findings: ['Cable cut', '=Mended'] });
  const { stdout } = await lineclear(words('W-X', 'csv', flags));
  expect(stdout).toContain(`entries ${seq - 1} to ${seq + 2}.`);
  expect(stdout).toContain(`,"Cable cut\n'=Mended",`);
});

test('a table keeps text as text, and shows a correction on the row that it strikes', async () => {
  const { node, flags } = await SERVERS.SQLite();
  const [w, x] = await node.onDuty('W-X', W, X);
  await runTrain(w, x, '02728');
  await w.ok('entry.correct', { entry: 3, correction: 'మొదటిది', reason: 'Slip' });
  await w.ok('entry.correct', { entry: 3, correction: '=1+1 गाड़ी', reason: 'Slip' });
  const { stdout } = await lineclear(words('W-X', 'csv', flags));
  expect(stdout[0]).toBe('\uFEFF');
  const [names, ...rows] = stdout
    .split('\r\n')
    .map((row) => row.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
  const row = (seq) => Object.fromEntries(names.map((name, at) => [name, rows[seq - 1][at]]));
  expect(row(3)).toMatchObject({
    train: "'02728",
    struck_by: "'8 9",
    should_read: "'=1+1 गाड़ी",
    strikes: '',
  });
  expect(row(8)).toMatchObject({
    struck_by: '',
    strikes: '3',
    text: expect.stringContaining('మొదటిది'),
  });
  await fails(
    lineclear(['verify', scratchFile('W-X.csv', stdout)]),
    /is a CSV export.*--format jsonl/,
  );
});

test('a section that has left the network file exports, a new one is empty, and any other is refused', async () => {
  const { flags } = await grow(sqlite(), 4);
  const without = networkWith((network) => {
    network.sections[0].id = 'W-X-NEW';
  });
  expect((await lineclear(words('W-X', 'jsonl', flags, without))).stderr).toMatch(/^Exported 4 /);
  expect(await lineclear(words('X-Y', 'jsonl', flags))).toMatchObject({ code: 0, stdout: '' });
  await fails(
    lineclear(words('w-x', 'csv', flags)),
    /no such section .* There are W-X, X-Y, Y-Z\./,
  );
  await fails(lineclear(words('W-X', 'csv', ['--data', scratch()])), /There is no store in/);
  await fails(lineclear(words('W-X', 'pdf', flags)), /jsonl, csv/);
});

test("a stretch's register exports as a section's does", async () => {
  const node = await startNode({ network: directoryOf(equippedNetwork()).network });
  const a = new Actor(node.url, node.server.tokenFor('sm-a', 'sm:A'), { section: 'A-D' });
  await a.ok('duty.take');
  const flags = ['--data', node.data];
  const { stdout } = await lineclear(words('A-D', 'csv', flags, 'drills/equipped-network.yaml'));
  expect(stdout).toMatch(/\r\nA-D,1,.*,sm:A,sm-a,duty\.take,/);
});

test('a reader that closes the pipe ends the export quietly', async () => {
  const { flags } = await grow(sqlite(), 3000);
  const { child, ended } = launch(words('W-X', 'jsonl', flags));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
});

test('verify says why it cannot read a file, or a head', async () => {
  await fails(lineclear(['verify', 'nowhere.jsonl']), /there is no such file/);
  await fails(lineclear(['verify', scratch()]), /it is a directory/);
  await fails(lineclear(['verify', '-', '--head', 'abc']), /64 digits/);
});
