import { messageOf } from '../errors.js';
import type { Logger } from '../log.js';
import type { AuditEvent } from './entry.js';
import type { AuditLog } from './log.js';

const EACH_UP_TO = 10;

/** Every id that the network file lacks shares one count. */
const UNKNOWN = '';

const isPowerOfTwo = (count: number): boolean => Number.isInteger(Math.log2(count));

/**
 * Enters wrong passwords in the audit log: a person's first ten in a row, then the 16th, the 32nd
 * and so on. Only a right password starts the count again, so a stranger's billion guesses at one
 * id make 36 entries.
 */
export class Failures {
  readonly #inARow = new Map<string, number>();

  constructor(
    private readonly audit: AuditLog,
    private readonly log: Logger,
  ) {
    audit.onEntry = ({ type, staff = UNKNOWN }) => {
      if (type !== 'signed-in' && type !== 'password-changed') return;
      this.#inARow.delete(staff);
      this.#inARow.delete(UNKNOWN);
    };
  }

  of(staff: string): number | undefined {
    return this.#inARow.get(staff);
  }

  /** Nobody waits for the entry, or the time that an answer takes would show which ids exist. */
  add(event: AuditEvent): void {
    const { staff = UNKNOWN } = event;
    const failures = (this.of(staff) ?? 0) + 1;
    this.#inARow.set(staff, failures);
    if (failures > EACH_UP_TO && !isPowerOfTwo(failures)) return;
    this.audit.record({ ...event, failures }).catch((error: unknown) => {
      this.log.error({ type: event.type, cause: messageOf(error) }, 'not in the audit log');
    });
  }
}
