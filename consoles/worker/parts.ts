/**
 * The built files fall into parts, and the worker's address names those that it keeps. So asking for
 * another part, like an upgrade, is an installation: the browser takes it whole or not at all.
 */
const PARTS = ['shell', 'gate', 'hi', 'te', 'office'] as const;

/** `office` is every file. */
export type Part = (typeof PARTS)[number];

export const workerFor = (parts: readonly Part[]): string =>
  `/worker.js?parts=${PARTS.filter((part) => parts.includes(part)).join('.')}`;

export function partsIn(address: string): Part[] {
  const named = new URL(address).searchParams.get('parts')?.split('.') ?? [];
  return PARTS.filter((part) => named.includes(part) || named.includes('office'));
}
