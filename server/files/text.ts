import { readFileSync, statSync } from 'node:fs';
import { codeOf, messageOf, OperatorError } from '../errors.js';

const MIB = 1024 * 1024;

/** Several times the size of a network file for all India. */
export const TEXT_LIMIT_BYTES = 64 * MIB;

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'a part of that path is not a directory',
  EEXIST: 'a file has that name',
  EISDIR: 'it is a directory',
  EACCES: 'permission is denied',
};

export const causeOf = (error: unknown): string => CAUSES[codeOf(error) ?? ''] ?? messageOf(error);

export class UnreadableFile extends OperatorError {
  constructor(
    path: string,
    readonly reason: string,
  ) {
    super(`Cannot read ${path}: ${reason}.`);
  }
}

export function readBytes(path: string, limitBytes: number): Buffer {
  try {
    if (statSync(path).size > limitBytes)
      throw new Error(`it is larger than ${limitBytes / MIB} MiB, which is the limit`);
    return readFileSync(path);
  } catch (error) {
    throw new UnreadableFile(path, causeOf(error));
  }
}

/** A YAML file starts with a byte-order mark or an ASCII character, and either shows UTF-16. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Reads UTF-8 or UTF-16, with any line ending. A code page is not guessed. */
export function readText(path: string): string {
  const bytes = readBytes(path, TEXT_LIMIT_BYTES);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
  const unreadable = text.search(/[\uFFFD\0]/);
  if (unreadable < 0) return text;
  const line = text.slice(0, unreadable).split('\n').length;
  throw new OperatorError(`${path}, line ${line}: this is not UTF-8 text. Save the file as UTF-8.`);
}
