/** Every key and channel starts with `lineclear:`. What is in braces picks the hash slot. */
import type { RegisterKey } from '../journal/journal.js';

type Part = 'entries' | 'index' | 'fence' | 'snapshot' | 'notes';

export const keyOf = (register: RegisterKey, part: Part): string =>
  `lineclear:{${register}}:${part}`;

/** The same, as an expression in Lua, given the name of a variable that holds the register. */
export const keyInLua = (variable: string, part: Part): string =>
  `'${keyOf(':', part).replace('{:}', `{' .. ${variable} .. '}`)}'`;

export const EVERY_REGISTER = keyOf('*:*', 'entries');

export const registerIn = (key: string): RegisterKey =>
  key.slice(key.indexOf('{') + 1, key.lastIndexOf('}')) as RegisterKey;

export const STORE_KEYS = {
  archive: 'lineclear:{store}:archive',
  archiveAnswers: 'lineclear:{store}:archive-answers',
  format: 'lineclear:{store}:format',
  passwords: 'lineclear:{store}:passwords',
  network: 'lineclear:{store}:network',
  nodes: 'lineclear:{store}:nodes',
  letters: 'lineclear:{store}:letters',
} as const;

export const probeKey = (tag: number): string => `lineclear:{${tag}}:probe`;

export const throttlePrefix = (name: string): string => `lineclear:throttle:${name}`;

/** Redis keeps its databases' keys apart, but not their channels. */
export const channelPrefix = (database: number): string => `lineclear:${database}`;
