import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { chain, EMPTY_HEAD, entryFor } from '../../protocol/index.js';
import { verifyExport } from '../../server/records/verify.js';
import { sha256 } from '../../server/rooms/register.js';
import { CONTROL, INSPECTOR, Section, W, X } from '../support/section.js';

function register() {
  const section = Object.assign(new Section('W-X'), { strict: false });
  const entries = [];
  const act = (...args) => {
    section.ok(...args);
    entries.push(chain(section.last, entries.at(-1)?.hash ?? EMPTY_HEAD.hash, sha256, randomUUID));
  };
  act(W, 'duty.take');
  act(X, 'duty.take');
  act(W, 'line-clear.ask', { train: '02728', description: 'माल "గాడీ": null 🚂' });
  act(X, 'line-clear.grant', { train: '02728' });
  act(W, 'danger.raise', { reason: 'Cattle on the line' });
  return entries;
}

const entries = register();
const HEAD = entries[4].hash;
const linesFor = (post) => entries.map((entry) => JSON.stringify(entryFor(entry, post)));
const lines = linesFor(INSPECTOR);
const textOf = (some) => some.map((line) => `${line}\n`).join('');
const verify = (file, head) => verifyExport(Readable.from([Buffer.from(file)]), head);
const withLine = (seq, line) => textOf(lines.with(seq - 1, line));
const changed = (seq, changes) =>
  withLine(seq, JSON.stringify({ ...entries[seq - 1], ...changes }));
const inOrder = (...seqs) => textOf(seqs.map((seq) => lines[seq - 1]));

describe('a whole file verifies', () => {
  const text = textOf(lines);
  const windows = `\uFEFF${text.replaceAll('\n', '\r\n')}`;
  const respaced = entries.map((entry) =>
    JSON.stringify(Object.fromEntries(Object.entries(entry).reverse()), null, 1).replaceAll(
      '\n',
      '',
    ),
  );

  test.each([
    ['as it was written', text],
    ['with no last newline', text.trimEnd()],
    ['with empty lines', text.replaceAll('\n', '\n\n')],
    ['with a mark and CRLF', windows],
    ['as UTF-16', Buffer.from(windows, 'utf16le')],
    ['as UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['as big-endian UTF-16', Buffer.from(windows, 'utf16le').swap16()],
    ['with other spacing and order of fields', textOf(respaced)],
  ])('%s, however it is cut into chunks', async (_, file) => {
    const whole = {
      section: 'W-X',
      head: { seq: 5, hash: HEAD },
      knownSeq: 5,
      sealed: { checked: 1, withheld: 0 },
    };
    expect(await verify(file, HEAD)).toEqual(whole);
    const bytes = [...Buffer.from(file)].map((byte) => Buffer.from([byte]));
    expect(await verifyExport(Readable.from(bytes), HEAD)).toEqual(whole);
  });

  test('for a post that sees no Private Numbers', async () => {
    expect((await verify(textOf(linesFor(CONTROL)), HEAD)).sealed).toEqual({
      checked: 0,
      withheld: 1,
    });
  });

  test('past the head that was given, and as an empty register', async () => {
    expect(await verify(text, entries[2].hash)).toMatchObject({ knownSeq: 3, head: { seq: 5 } });
    expect((await verify('', EMPTY_HEAD.hash)).head).toEqual(EMPTY_HEAD);
  });
});

const rehashed = (seq, changes, prev = entries[seq - 1].prev) =>
  JSON.stringify(chain({ ...entries[seq - 1], ...changes }, prev, sha256, randomUUID));

test.each([
  [/^entry 3 \(line 3\) is altered/, withLine(3, lines[2].replace('02728', '02729'))],
  [/^entry 3 \(line 3\) is altered/, changed(3, { seq: 4 })],
  [/^entry 3 \(line 3\) is altered/, changed(3, { note: 'added' })],
  [/^entry 3 \(line 3\) is altered/, withLine(3, lines[2].replace('{', '{"__proto__":1,'))],
  [/^entry 3 \(line 3\) is altered: it has not the shape/, changed(3, { at: { toString: 1 } })],
  [/^entry 3 \(line 3\) is altered: it lacks/, changed(3, { hash: undefined })],
  [/^entry 3 \(line 3\) is altered: it lacks/, withLine(3, 'null')],
  [/^entry 1 \(line 1\) is altered: it does not begin/, withLine(1, rehashed(1, {}, HEAD))],
  [/^entry 4 \(line 4\) does not follow entry 3/, withLine(3, rehashed(3, { text: 'Other.' }))],
  [/^entry 1 is missing: line 1 has entry 2/, inOrder(2, 3, 4, 5)],
  [/^entry 3 is missing: line 3 has entry 4/, inOrder(1, 2, 4, 5)],
  [/^entry 2 is out of order: it is on line 4, and line 2 has entry 3/, inOrder(1, 3, 4, 2, 5)],
  [/^entry 2 is repeated: line 3/, inOrder(1, 2, 2, 3)],
  [
    /^entry 4 .* sealed part that does not match/,
    changed(4, { sealed: { ...entries[3].sealed, pn: 1 } }),
  ],
  [/^entry 3 .* added field, "sealed"/, changed(3, { sealed: { pn: 47 } })],
  [/^entry 4 .* added field, "sealed"/, changed(4, { sealed: null })],
  [
    /^entry 3 .* added field .* given twice/,
    withLine(3, lines[2].replace('{', '{"text":"Other.",')),
  ],
  [/^entry 3 .* added field/, withLine(3, lines[2].replace('"kind":null', '"kind":1e999'))],
  [/^entry 5 \(line 5\) is cut short/, textOf(lines).slice(0, -40)],
  [/^entry 1 \(line 1\) is cut short/, '{'],
  [/^entry 2 .* another section: X-Y/, withLine(2, rehashed(2, { section: 'X-Y' }))],
  [/^entry 2 \(line 2\) cannot be read: it is over 8 MiB/, `${lines[0]}\n${'x'.repeat(9 << 20)}`],
  [/^it is empty/, '\n'],
  [/^it is a CSV export/, '\uFEFFsection,seq,date\r\n'],
  [/^it is compressed/, Buffer.from([0x1f, 0x8b, 8, 0])],
  [/^it is not a register/, 'name: A division\n'],
])('a bad file is named: %s', async (fault, file) => {
  await expect(verify(file)).rejects.toThrow(fault);
});

test("only the head's hash shows a missing or rewritten tail", async () => {
  expect((await verify(inOrder(1, 2, 3))).head.seq).toBe(3);
  await expect(verify(inOrder(1, 2, 3), HEAD)).rejects.toThrow(
    /^entry 4 and any after it are missing/,
  );
  await expect(verify('', HEAD)).rejects.toThrow(/^entry 1 and any after it are missing/);
  const rewritten = withLine(5, rehashed(5, { at: '2099-01-01T00:00:00.000Z' }));
  await expect(verify(rewritten, HEAD)).rejects.toThrow(
    /^none of its 5 entries has the head's hash/,
  );
});
