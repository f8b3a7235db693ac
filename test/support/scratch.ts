import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A directory that lasts until the test ends. */
export function scratch() {
  const directory = mkdtempSync(join(tmpdir(), 'lineclear-test-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

export function scratchFile(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
