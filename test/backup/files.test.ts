import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { planRestore } from '../../server/backup/index.js';
import { sha256 } from '../../server/rooms/register.js';
import { scratch, scratchFile } from '../support/scratch.js';
import { CONTROL, directoryOf } from '../support/section.js';
import { contentsOf, fails, FIXTURE, restore, serve, sqlite, succeeds } from './support.js';

const BYTES = readFileSync(FIXTURE);
const TEXT = gunzipSync(BYTES).toString();
const LINES = TEXT.split(/(?<=\n)/);

const plan = (file) => planRestore(file, directoryOf().network);
const planOf = (bytes) => plan(scratchFile('given.backup', bytes));
const packed = (lines) => gzipSync(lines.join(''));
const replaced = (from, to) => gzipSync(TEXT.replace(from, to));

/** With a trailer that fits the lines, so that only a deeper check can find the fault. */
function resealed(change) {
  const lines = change(LINES.slice(0, -1));
  const count = (kind) => lines.filter((line) => JSON.parse(line).kind === kind).length;
  const counts = Object.fromEntries(['register', 'entry', 'password'].map((k) => [k, count(k)]));
  return packed([
    ...lines,
    JSON.stringify({ kind: 'end', counts, digest: sha256(lines.join('')) }),
  ]);
}

test('a backup of format 1 restores, and a server starts on it', async () => {
  const place = sqlite();
  expect(await succeeds(restore(FIXTURE, place))).toContain(
    'Restored 111 entries in 2 registers, and 1 password',
  );
  const { registers, passwords } = await contentsOf(place);
  const saved = LINES.map((line) => JSON.parse(line)).filter(({ kind }) => kind === 'entry');
  const texts = ['section:W-X', 'section:X-Y'].flatMap((key) => registers[key].texts.slice(0, -1));
  expect(texts).toEqual(saved.map(({ entry }) => entry));
  expect(Object.keys(passwords)).toEqual(['sm-w']);
  expect((await (await serve(place)).actor(CONTROL).join()).state).toMatchObject({
    trains: [{ train: '57601', step: 'departed' }],
    danger: { trainsInDoubt: true },
  });
});

test('one that was unpacked and packed again is as good', async () => {
  const { digest } = (await plan(FIXTURE)).backup;
  expect((await planOf(gzipSync(TEXT, { level: 1 }))).backup.digest).toBe(digest);
  expect((await planOf(resealed((lines) => lines))).backup.digest).toBe(digest);
});

test('a fault in the last line is found before a store is made', async () => {
  const place = sqlite();
  const file = scratchFile('cut.backup', packed(LINES.slice(0, -1)));
  await fails(restore(file, place), `Cannot restore ${file}: it is cut short`);
  expect(existsSync(place.data)).toBe(false);
});

test.each([
  ['empty', '', /it is empty/],
  ['some other file', 'name: Drill division', /not a lineclear backup/],
  ['unpacked', TEXT, /which is a gzip file/],
  ['some other gzip file', gzipSync('{"seq":1}\n'), /not a lineclear backup/],
  ['a gzip file of nothing', gzipSync(''), /not a lineclear backup/],
  ['one endless line', gzipSync(Buffer.alloc(9 * 2 ** 20)), /a line of over 8 MiB/],
  ['of a newer format', replaced('"format":1,', '"format":2,'), /format 2, which needs a newer/],
  ['cut in the middle', BYTES.subarray(0, BYTES.length / 2), /cut short/],
  ['cut by one byte', BYTES.subarray(0, -1), /cut short/],
  ['cut within a line', gzipSync(TEXT.slice(0, -20)), /cut short/],
  ['altered in an entry', replaced('57601', '57602'), /entry 103 of section:W-X is missing or alt/],
  ['altered in a receipt', replaced('{\\"ok\\":true', '{\\"ok\\":null'), /match its digest/],
  ['altered in a password', replaced('"staff":"sm-w"', '"staff":"sm-x"'), /match its digest/],
  ['altered in its counts', replaced('"password":1', '"password":2'), /digest and counts/],
  ['short of an entry', packed(LINES.toSpliced(5, 1)), /entry 4 of section:W-X is missing/],
  ['garbled in a line', packed(LINES.with(5, 'null\n')), /line 6 cannot be read/],
  ['two backups joined', Buffer.concat([BYTES, BYTES]), /comes after its end/],
  ['short of a register line', resealed((all) => all.toSpliced(1, 1)), /belongs to no register/],
  ['short of its entries', resealed((all) => all.slice(0, 2)), /W-X has no entries/],
  ['short of its snapshot’s entry', resealed((all) => all.slice(0, 9)), /snapshot of section:W-X/],
  ['doubled', resealed((all) => [...all, ...all.slice(1)]), /has section:W-X twice/],
])('a file that is %s is refused, with the cause', async (_, bytes, cause) => {
  await expect(planOf(bytes)).rejects.toThrow(cause);
});

test('a flipped bit anywhere past the gzip header is refused', async () => {
  for (let at = 10; at < BYTES.length; at += 499) {
    const bytes = Buffer.from(BYTES);
    bytes[at] ^= 4;
    await expect(planOf(bytes)).rejects.toThrow(/damaged|cut short|not a lineclear backup/);
  }
});

test('what is not a file is refused', async () => {
  await expect(plan(scratch())).rejects.toThrow('it is a directory');
  await expect(plan(`${scratch()}/absent`)).rejects.toThrow('there is no such file');
});
