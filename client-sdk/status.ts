/** Whether what a screen shows can be trusted and, if not, why. */
export type LinkStatus =
  | { state: 'connecting'; reason: 'starting' }
  | { state: 'live'; reason: null }
  | { state: 'stale'; reason: 'disconnected' | 'no-beat' | 'catching-up' }
  | { state: 'signed-out'; reason: 'refused' }
  | { state: 'closed'; reason: 'closed' };

/** One object for each, so that a status can be compared with `===`. */
export const STATUS = {
  starting: { state: 'connecting', reason: 'starting' },
  live: { state: 'live', reason: null },
  disconnected: { state: 'stale', reason: 'disconnected' },
  noBeat: { state: 'stale', reason: 'no-beat' },
  catchingUp: { state: 'stale', reason: 'catching-up' },
  signedOut: { state: 'signed-out', reason: 'refused' },
  closed: { state: 'closed', reason: 'closed' },
} as const satisfies Record<string, LinkStatus>;
