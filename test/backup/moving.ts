/** What must hold of a move from any kind of store to any other. */
import { statSync } from 'node:fs';
import { expect } from 'vitest';
import { runTrain } from '../support/actor.js';
import { lineclear, NETWORK } from '../support/process.js';
import { CONTROL, W, X } from '../support/section.js';
import { backup, contentsOf, expectRestored, fails, newFile } from './support.js';
import { restore, serve, succeeds } from './support.js';

const PASSWORD = 'ఒక పాస్‌వర్డ్ 1425';
const trains = ['57601'];

/** Leaves a train in the section, past a snapshot, and a receipt that holds a Private Number. */
async function work(server) {
  const [w, x] = [await server.onDuty(W), await server.onDuty(X)];
  for (let train = 1; train <= 20; train++) await runTrain(w, x, String(train));
  await w.ok('line-clear.ask', { train: '57601', description: 'माल\u2028गाड़ी "BOXN" \\ 🚂' });
  const grant = x.command('line-clear.grant', { train: '57601' });
  const receipt = await x.ask('command', grant);
  await w.ok('line-clear.confirm', { train: '57601', readBack: receipt.pn });
  await w.ok('train.depart', { train: '57601' });
  return { x, grant, receipt };
}

export async function expectMove(from, to) {
  const setPassword = ['staff', 'password', 'sm-w', '--network', NETWORK, ...from.flags];
  await succeeds(lineclear(setPassword, { input: PASSWORD }));
  const old = await serve(from);
  const { x: before, grant, receipt } = await work(old);
  const file = newFile();
  // The second register is the audit log, with the setting of the password.
  expect(await succeeds(backup(file, from))).toMatch(
    /^Saved 107 entries in 2 registers, and 1 password, from /,
  );
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const original = await contentsOf(from);
  expect(original.registers['section:W-X'].snapshot.seq).toBe(100);
  await before.reaches((await before.ok('train.arrive', { train: '57601' })).seq);
  await old.stop('SIGTERM');

  expect(await succeeds(restore(file, to))).toMatch(/^Restored 107 entries[^]*3 sections are/);
  expectRestored(await contentsOf(to), original);

  const server = await serve(to);
  await fails(restore(file, to), /server is already using|is in use: stop/);
  const signIn = await fetch(`${server.url}/api/v1/sessions`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ staff: 'sm-w', password: PASSWORD, post: W }),
  });
  expect(await signIn.json()).toHaveProperty('token');
  const [w, x] = [server.actor(W), server.actor(X)];
  expect(await x.ask('command', grant)).toEqual(receipt);

  const inDoubt = async () => (await fetch(`${server.url}/metrics`)).text();
  expect(await inDoubt()).toContain('lineclear_sections_in_doubt 3');
  // A section that had no entries is stopped too.
  expect((await server.actor(CONTROL, 'Y-Z').join()).state.danger.trainsInDoubt).toBe(true);
  expect((await w.send('line-clear.ask', { train: '57603' })).code).toBe('DANGER');
  expect((await w.send('danger.clear')).code).toBe('HANDOVER_INCOMPLETE');
  expect((await w.send('danger.clear', { trains: [] })).code).toBe('HANDOVER_INCOMPLETE');
  const clear = await w.ok('danger.clear', { trains });
  const silent = await x.send('message.accept', { re: clear.id, readBack: clear.pn });
  expect(silent.code).toBe('HANDOVER_INCOMPLETE');
  await x.accept(clear, { trains });
  expect(await inDoubt()).toContain('lineclear_sections_in_doubt 2');

  // What was seen after the backup is the loss that the SMs have just settled.
  expect((await x.join(before.head)).code).toBe('DIVERGED');
  expect((await x.join()).state.danger).toBeNull();
  await x.ok('train.arrive', { train: '57601' });
  await runTrain(w, x, '57603');
  await server.stop('SIGTERM');
}
