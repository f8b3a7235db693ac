import { randomBytes } from 'node:crypto';
import { open, rename, rm, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';

async function syncing(file: FileHandle, work?: () => Promise<void>): Promise<void> {
  try {
    await work?.();
    await file.sync();
  } finally {
    await file.close();
  }
}

export async function syncDirectory(path: string): Promise<void> {
  // Windows cannot open a directory to sync it.
  if (process.platform !== 'win32') await syncing(await open(path));
}

/** Leaves `path` either as it was, or whole, durable and its owner's alone. */
export async function replaceFile(
  path: string,
  write: (file: FileHandle) => Promise<void>,
  check?: (partial: string) => Promise<void>,
): Promise<void> {
  const partial = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const file = await open(partial, 'wx', 0o600);
  try {
    await syncing(file, () => write(file));
    await check?.(partial);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
  await syncDirectory(dirname(path));
}
