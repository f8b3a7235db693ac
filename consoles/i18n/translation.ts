import type { Key } from './en/index.js';

/** All that one language needs. */
export interface Translation {
  screens: Partial<Record<Key, string>>;
}
