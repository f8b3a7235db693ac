import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { plain } from '../../cli/terminal.js';
import { Training } from '../../client-sdk/index.js';
import { launch, lineclear, serve } from '../support/process.js';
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

test('the demo prints one address, on loopback, and leaves nothing behind when it is stopped', async () => {
  const temporary = scratch();
  const env = { TMPDIR: temporary, LINECLEAR_HOST: '127.0.0.2' };
  const demo = launch(['demo', '--port', '0'], { env });
  const [, url] = await demo.prints(/served at (\S+)\n/);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await (await fetch(`${url}/metrics`)).text()).toContain('lineclear_sockets 24');
  const { code, stdout, stderr } = await demo.stop('SIGINT');
  expect([code, stderr, stdout.trim().split('\n').length]).toEqual([0, '', 2]);
  expect(readdirSync(temporary)).toEqual([]);
});

test("--all prints every section's register, and stops when it is asked to", async () => {
  const demo = launch(['demo', '--port', '0', '--all']);
  await demo.prints(/MLY-SC .* left at/);
  expect(await demo.stop('SIGINT')).toMatchObject({ code: 0, stderr: '' });
});

test('serve has no training route', async () => {
  const { url } = await serve(scratch());
  const training = new Training(url);
  const calls = [
    () => training.overview(),
    () => training.signIn({ post: 'sm:X' }),
    () => training.leave('sm:X'),
    () => training.episode(true),
    () => training.trouble({ kind: 'obstruction', section: 'W-X', active: true }),
  ];
  for (const call of calls) {
    await expect(call()).rejects.toMatchObject({ refusal: { reason: 'no-such-route' } });
  }
  expect(await (await fetch(url)).text()).not.toContain('data-training');
});

test("people's words cannot drive the terminal", () => {
  expect(plain('a\u001b[2Jb\r\nc\u202Ed रेल')).toBe('a [2Jb  c d रेल');
});

test.each([
  [[], /demo[^]*drill[^]*init[^]*import[^]*serve[^]*staff[^]*export[^]*verify/],
  [['serve'], /--network <file>[^]*LINECLEAR_PORT[^]*LINECLEAR_SECRET/],
  [['staff', 'password'], /standard input/],
])('%j has help', async (command, text) => {
  expect(await lineclear([...command, '--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(text),
  });
});
