/** Where first passwords are written. Nothing else keeps them. */
import { fstatSync, fsyncSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { codeOf, OperatorError } from '../../server/errors.js';
import { failedAs } from './store.js';

export interface Sheet {
  /** Resolves when the text is as safe as its destination can make it. */
  write(text: string): Promise<void>;
  close(): Promise<void>;
}

export function printedSheet(): Sheet {
  const { stdout } = process;
  // Each write's own callback is given the error.
  stdout.on('error', () => undefined);
  return {
    async write(text) {
      await new Promise<void>((resolve, reject) => {
        stdout.write(text, (error) => (error ? reject(error) : resolve()));
      });
      if (fstatSync(stdout.fd).isFile()) fsyncSync(stdout.fd);
    },
    close: () => Promise.resolve(),
  };
}

/** A new file, for its owner alone. */
export async function savedSheet(path: string): Promise<Sheet> {
  const file = await open(path, 'ax', 0o600).catch((error: unknown) => {
    if (codeOf(error) !== 'EEXIST') return failedAs(`Cannot write ${path}`)(error);
    throw new OperatorError(
      `${path} exists, and may hold the only copy of some passwords. Choose another name.`,
    );
  });
  return {
    async write(text) {
      await file.appendFile(text);
      await file.sync();
    },
    close: () => file.close(),
  };
}
