/** The lines of a file of any size, in bounded memory. */

const NEWLINE = 0x0a;

/** Hundreds of times the size of a large entry or snapshot. */
const LINE_LIMIT_BYTES = 8 * 1024 * 1024;
export const OVER_LINE_LIMIT = 'over 8 MiB';

/** Enough to tell any encoding's mark. */
const MARK_BYTES = 2;

/** Each with its newline, which only the last may lack. */
export async function* splitLines(
  chunks: AsyncIterable<Buffer>,
  tooLong: () => Error,
): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    rest = Buffer.concat([rest, chunk]);
    for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
      yield rest.subarray(0, end + 1);
      rest = rest.subarray(end + 1);
    }
    if (rest.length > LINE_LIMIT_BYTES) throw tooLong();
  }
  if (rest.length > 0) yield rest;
}

function utf16In([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first === 0x7b && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second === 0x7b)) return 'utf-16be';
  return undefined;
}

/** Windows PowerShell saves a program's output as UTF-16. */
export async function* asUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (let chunk of chunks) {
    if (start) {
      chunk = start = Buffer.concat([start, chunk]);
      if (start.length < MARK_BYTES) continue;
      const encoding = utf16In(start);
      if (encoding) decoder = new TextDecoder(encoding);
      start = undefined;
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  yield start ?? Buffer.from(decoder?.decode() ?? '');
}
