import { scr2024First } from '../scr-2024/index.js';
import type { Template } from '../template.js';
import { signalFailure } from './signal-failure.js';

export const sr2024First: readonly Template[] = [
  ...scr2024First.filter(({ form }) => form !== signalFailure.form),
  signalFailure,
];
