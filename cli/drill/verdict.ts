import { isDeepStrictEqual } from 'node:util';
import type { Receipt } from '../../protocol/index.js';
import type { Step } from './file.js';

const shown = (value: unknown): string => (value === undefined ? 'nothing' : JSON.stringify(value));

/** How a receipt differs from what its step expects, if it does. */
export function differenceOf({ refused, gives }: Step, receipt: Receipt): string | undefined {
  const expected = refused ? refused.join(' or ') : 'it to be accepted';
  if (!receipt.ok) {
    if (refused?.includes(receipt.code)) return undefined;
    return `expected ${expected}, but it was refused with ${receipt.code}: ${receipt.message}`;
  }
  if (refused) return `expected ${expected}, but it was accepted`;
  if (!gives) return undefined;
  if (!receipt.authority) return 'expected an authority, but it gave none';
  const authority: Record<string, unknown> = receipt.authority;
  const differences = Object.entries(gives)
    .filter(([key, value]) => !isDeepStrictEqual(authority[key], value))
    .map(([key, value]) => `expected ${key} ${shown(value)}, but it gave ${shown(authority[key])}`);
  return differences.length > 0 ? differences.join('; ') : undefined;
}
