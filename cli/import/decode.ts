import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';

const SAMPLE_BYTES = 4096;

const MARKS = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
  ['utf-8', 'efbbbf'],
] as const;

export const WINDOWS_1252 = 'windows-1252';

/** Half the bytes of a header are zero in UTF-16, and which half gives the order. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) * 20 <= sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Windows-1252 next to never makes more sound UTF-8 letters than broken ones. */
function isDamagedUtf8(bytes: Buffer): boolean {
  let balance = 0;
  for (const letter of bytes.toString('utf8')) {
    if (letter > '\x7F') balance += letter === '\uFFFD' ? -1 : 1;
  }
  return balance >= 0;
}

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const declared = MARKS.find(([, mark]) => start.startsWith(mark))?.[0] ?? unmarkedUtf16(bytes);
  return declared ?? (isUtf8(bytes) || isDamagedUtf8(bytes) ? 'utf-8' : WINDOWS_1252);
}

/** Node 20's own decoder takes Windows-1252 for Latin-1, and loses its dashes and apostrophes. */
export function decode(bytes: Buffer): { text: string; encoding: string } {
  const encoding = encodingOf(bytes);
  return { text: iconv.decode(bytes, encoding), encoding };
}
