import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { plain } from '../../cli/terminal.js';
import { launch, lineclear } from '../support/process.js';
import { scratch } from '../support/scratch.js';

test('the demo works an obstruction from TSL back to normal, with one wrong read-back', async () => {
  const { code, stdout, stderr } = await lineclear([
    'demo',
    '--port',
    '0',
    '--speed',
    '4',
    '--once',
  ]);
  const register = stdout.replace(/\s+\|?\s+/g, ' ').replace(/\s+/g, ' ');
  const story = [
    'arrived complete',
    'The up line is blocked',
    'Temporary single line working is in force',
    'T/A 1425 No. 1',
    'PN_MISMATCH',
    'T/D 602 No. 1 is issued to up train',
    'T/510 No. 1',
    'Wrong-line working has ended',
    'is issued to down train',
    'We end temporary single line working',
    'T/409 No. 1',
  ];
  expect([code, stderr]).toEqual([0, '']);
  expect(register).toMatch(RegExp(story.join('.*')));
  expect(register.match(/PN_MISMATCH/g)).toHaveLength(1);
});

test('the demo serves while it runs, and leaves nothing behind when it is stopped', async () => {
  const temporary = scratch();
  const demo = launch(['demo', '--port', '0'], { env: { TMPDIR: temporary } });
  const [, url] = await demo.prints(/served at (\S+)[^]*Line Clear is granted/);
  expect(await (await fetch(`${url}/metrics`)).text()).toContain('lineclear_sockets 24');
  expect(await demo.stop('SIGINT')).toMatchObject({ code: 0, stderr: '' });
  expect(readdirSync(temporary)).toEqual([]);
});

// The limit is below the 15 s for which a colleague who was left behind would keep trying.
test('the demo stops while its staff are still connecting', { timeout: 12_000 }, async () => {
  const demo = launch(['demo', '--port', '0']);
  await demo.prints(/served at/);
  expect(await demo.stop('SIGINT')).toMatchObject({ code: 0, stderr: '' });
});

test("people's words cannot drive the terminal", () => {
  expect(plain('a\u001b[2Jb\r\nc\u202Ed रेल')).toBe('a [2Jb  c d रेल');
});

test.each([
  [[], /demo[^]*serve[^]*drill[^]*staff/],
  [['serve'], /--network <file>[^]*LINECLEAR_PORT[^]*LINECLEAR_SECRET/],
  [['staff', 'password'], /standard input/],
])('%j has help', async (command, text) => {
  expect(await lineclear([...command, '--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(text),
  });
});
