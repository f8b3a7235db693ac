import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { passwordMatches } from '../../server/auth/passwords.js';
import { launch, lineclear } from '../support/process.js';
import { range, scratch, scratchFile } from '../support/scratch.js';
import { drillNetwork } from '../support/section.js';
import { auditOf, NEW_PASSWORD, newStore, PASSWORD, signIn, staff, standing } from './support.js';
import { STORES } from './support.js';

const rowsIn = (sheet) =>
  sheet
    .split('\r\n')
    .slice(1, -1)
    .map((row) => row.split(','));

function division(people, flags) {
  const network = stringify({ ...drillNetwork(), staff: people });
  return ['staff', 'first-passwords', '--network', scratchFile('network.yaml', network), ...flags];
}

const reliefs = (count) =>
  range(1, count).map((n) => ({ id: `relief-${n}`, name: `Relief ${n}`, posts: ['sm:W'] }));

test.for(Object.keys(STORES))(
  'on %s, everyone who has no password is given one, and each act is entered',
  async (kind) => {
    const { a, b, flags } = await STORES[kind]();
    await staff(['password', 'sm-w'], flags, { input: PASSWORD });
    const { code, stdout } = await staff(['first-passwords'], flags);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^\uFEFFid,name,posts,password\r\n/);
    const sheet = new Map(rowsIn(stdout).map(([id, , , password]) => [id, password]));
    const others = drillNetwork().staff.flatMap(({ id }) => (id === 'sm-w' ? [] : id));
    expect([...sheet.keys()]).toEqual(others);
    expect(new Set(sheet.values()).size).toBe(others.length);
    for (const password of sheet.values()) expect(password).toMatch(/^[a-z]{4}(-[a-z]{4}){3}$/);

    expect(await staff(['first-passwords'], flags)).toMatchObject({ code: 0, stdout: '' });
    const { token } = await signIn(b, 'sm-x', sheet.get('sm-x'));
    const reset = await staff(['password', 'sm-x'], flags, { input: NEW_PASSWORD });
    expect(reset.stdout).toContain('lineclear staff revoke sm-x');
    expect((await signIn(b, 'sm-x', NEW_PASSWORD)).status).toBe(200);
    expect(await standing(b, token)).toBe('good');
    expect((await signIn(b, 'sm-w')).status).toBe(200);
    expect((await signIn(b, 'sm-x', sheet.get('sm-x'))).status).toBe(401);

    const acts = (await auditOf(a.store)).filter(({ operator }) => operator);
    expect(acts.map((entry) => [entry.type, entry.staff])).toEqual([
      ...['sm-w', ...others].map((id) => ['first-password-set', id]),
      ['password-reset', 'sm-x'],
    ]);
  },
);

test('the sheet is private, safe in a spreadsheet, and never written over', async () => {
  const { store, flags } = await newStore();
  const out = join(scratch(), 'passwords.csv');
  const people = [{ id: '007', name: '=1+1', posts: ['sm:W', 'sm:X'] }];
  expect(await lineclear(division(people, [...flags, '--out', out]))).toMatchObject({
    code: 0,
    stdout: '',
  });
  const sheet = readFileSync(out, 'utf8');
  expect(rowsIn(sheet)).toEqual([["'007", "'=1+1", 'sm:W sm:X', expect.any(String)]]);
  expect(statSync(out).mode & 0o777).toBe(0o600);

  const again = await lineclear(division(reliefs(1), [...flags, '--out', out]));
  expect(again).toMatchObject({ code: 1, stderr: expect.stringMatching(/Choose another name/) });
  expect(readFileSync(out, 'utf8')).toBe(sheet);
  expect(Object.keys(await store.passwords.all())).toEqual(['007']);
});

test('no password is set if the sheet cannot be written', async () => {
  const { store, flags } = await newStore();
  const { child, ended } = launch(division(reliefs(3), flags));
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/Not every.*EPIPE/) });
  expect(await store.passwords.all()).toEqual({});
});

test('a run that is killed has printed all that it set, and a second run sets the rest', async () => {
  const { store, flags } = await newStore();
  const command = division(reliefs(400), flags);
  const first = launch(command);
  await first.prints(/relief-51,/);
  const cut = rowsIn((await first.stop('SIGKILL')).stdout);
  const set = Object.keys(await store.passwords.all());
  expect(set).toContain('relief-50');
  expect(cut.map(([id]) => id)).toEqual(expect.arrayContaining(set));

  const rest = rowsIn((await lineclear(command)).stdout);
  expect(rest).toHaveLength(400 - set.length);
  const sheets = new Map([...cut, ...rest].map(([id, , , password]) => [id, password]));
  const hashes = await store.passwords.all();
  for (const id of ['relief-1', 'relief-51', 'relief-100', 'relief-400']) {
    expect(await passwordMatches(sheets.get(id), hashes[id]), id).toBe(true);
  }
});

test('a command that makes a new store says so, and where', async () => {
  const data = join(scratch(), 'mistyped');
  const set = () => staff(['password', 'sm-w'], ['--data', data], { input: PASSWORD });
  expect((await set()).stdout).toContain(`Made a new store in ${data}.`);
  expect((await set()).stdout).not.toContain('new store');
  const first = await staff(['first-passwords'], ['--data', `${data}-too`]);
  expect(first.stderr).toContain(`Made a new store in ${data}-too.`);
});

test('an id signs in with the apostrophe that the sheet may put before it', async () => {
  const { a, flags } = await STORES.SQLite();
  await staff(['password', 'sm-w'], flags, { input: PASSWORD });
  expect((await signIn(a, "'sm-w")).status).toBe(200);
  expect((await auditOf(a.store)).at(-1)).toMatchObject({ type: 'signed-in', staff: 'sm-w' });
});
