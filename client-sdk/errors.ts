import type { Refusal } from '../protocol/index.js';

/** A sign-in, a join or a read was refused. A refused command is a receipt, not an error. */
export class RefusedError extends Error {
  override readonly name = 'RefusedError';

  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

/** Whether trying again later could go differently. */
export const isPassing = ({ code }: Refusal): boolean =>
  code === 'UNAVAILABLE' || code === 'RATE_LIMITED';
