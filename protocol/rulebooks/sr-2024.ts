import type { Rulebook } from './rulebook.js';
import { scr2024 } from './scr-2024.js';

/** Southern Railway, by its correction memo 04/2024. Where that is silent, as `scr-2024`. */
export const sr2024: Rulebook = {
  ...scr2024,
  id: 'sr-2024',
  signalFailure: { ...scr2024.signalFailure, rule: 'SR 9.12(i)' },
  forms: { ...scr2024.forms, edition: 'sr-2024/1' },
};
