import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const made = new Set<string>();

export function removeDirectory(path: string): void {
  made.delete(path);
  rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}

/** A directory that goes when this process exits, if it has not been removed by then. */
export function makeDirectory(name: string): string {
  const path = mkdtempSync(join(tmpdir(), `lineclear-${name}-`));
  made.add(path);
  return path;
}

export const removeDirectories = (): void => made.forEach(removeDirectory);

process.once('exit', removeDirectories);
