/** What passes between the two threads: flat lists, which are far quicker to copy than objects. */
import type { Tables } from './tables.js';

export type Operation = Exclude<keyof Tables, 'transaction'>;

export type Call = [ticket: number, operation: Operation, ...values: unknown[]];

/** One value for each ticket, or the error with which they all failed. */
export type Reply = [error: string | undefined, ...ticketsAndValues: unknown[]];

export interface ThreadData {
  path: string;
  checkpoints: boolean;
  /** Counts the calls sent. The thread sleeps on it. */
  doorbell: Int32Array;
}
