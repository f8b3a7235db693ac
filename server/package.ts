import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A file that ships with the package, whether it is run from a checkout or installed. */
export const packagePath = (path: string): string =>
  join(dirname(createRequire(import.meta.url).resolve('lineclear/package.json')), path);
