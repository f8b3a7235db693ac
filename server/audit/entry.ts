/** What the audit log holds. Its entries are chained as a section's are, and none has a secret. */
import { hostname, userInfo } from 'node:os';
import type { Head, Post } from '../../protocol/index.js';
import type { RegisterKey } from '../journal/journal.js';

export const AUDIT_KEY: RegisterKey = 'audit:log';
export const AUDIT_FORMAT = 1;

export const AUDIT_TYPES = [
  'signed-in',
  'sign-in-failed',
  'password-changed',
  'password-change-failed',
  'password-reset',
  'first-password-set',
  'tokens-revoked',
  'network-reloaded',
  'network-refused',
] as const;

export type AuditType = (typeof AUDIT_TYPES)[number];

export interface AuditEvent {
  type: AuditType;
  /** Whom it concerns. Only ever an id from the network file. */
  staff?: string;
  post?: Post;
  /** Where a request came from. */
  address?: string;
  /** Who ran a command, as `user@host`. */
  operator?: string;
  /** Wrong passwords in a row, as one node counted them. */
  failures?: number;
  /** The digest of a network file. */
  network?: string;
  note?: string;
}

/** Ends a person's tokens. Each of a person's cutoffs is later than the last, whatever the clocks say. */
export interface Cutoff {
  atMs: number;
  /** The id of the one sign-in that goes on. */
  spares?: string;
}

export interface AuditEntry extends AuditEvent, Head {
  format: number;
  id: string;
  at: string;
  cutoff?: Cutoff;
  prev: string;
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run as a user who has a number and no name.
    return `uid ${process.getuid?.() ?? 'unknown'}`;
  }
}

/** Whoever is running this process, as the operating system knows them. */
export function thisOperator(): string {
  const { SUDO_USER } = process.env;
  return `${userName()}@${hostname()}${SUDO_USER ? ` (sudo by ${SUDO_USER})` : ''}`;
}
