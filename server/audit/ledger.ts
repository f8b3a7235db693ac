import { EMPTY_HEAD, type Head } from '../../protocol/index.js';
import { OperatorError } from '../errors.js';
import type { Journal } from '../journal/journal.js';
import { damagedAt, jsonIn } from '../journal/walk.js';
import { AUDIT_FORMAT, AUDIT_KEY, type AuditEntry, type Cutoff } from './entry.js';

const PAGE = 500;

interface Saved {
  format: number;
  cutoffs: [staff: string, cutoff: Cutoff][];
}

const entryIn = (text = ''): AuditEntry | undefined => jsonIn(text) as AuditEntry | undefined;

/**
 * What the audit log comes to: its head, and each person's latest cutoff. It checks no hash, since
 * an altered sign-in of last week must not stop the trains. `walk` finds that.
 */
export class Ledger {
  private constructor(
    public head: Head,
    readonly cutoffs: Map<string, Cutoff>,
  ) {}

  static empty = (): Ledger => new Ledger(EMPTY_HEAD, new Map());

  /** From the snapshot if that is of one of the log's entries, and otherwise from the start. */
  static async load(journal: Journal): Promise<Ledger> {
    const snapshot = await journal.snapshot(AUDIT_KEY);
    const saved = snapshot && (jsonIn(snapshot.state) as Saved | undefined);
    if (snapshot && saved?.format === AUDIT_FORMAT) {
      const ledger = new Ledger(snapshot, new Map(saved.cutoffs));
      if (await ledger.readOn(journal)) return ledger;
    }
    const ledger = Ledger.empty();
    await ledger.readOn(journal);
    return ledger;
  }

  /** False if the journal no longer holds this head, as after a failover that lost entries. */
  async readOn(journal: Journal, onEntry?: (entry: AuditEntry) => void): Promise<boolean> {
    for (let isFull = true; isFull;) {
      const from = this.head;
      const texts = await journal.read(AUDIT_KEY, Math.max(0, from.seq - 1), PAGE);
      isFull = texts.length === PAGE;
      if (from.seq > 0 && entryIn(texts.shift())?.hash !== from.hash) return false;
      texts.map(entryIn).forEach((entry, index) => {
        const seq = from.seq + index + 1;
        if (entry?.seq !== seq) throw damagedAt(AUDIT_KEY, seq);
        if (this.take(entry)) onEntry?.(entry);
      });
    }
    return true;
  }

  /** False for an entry that is not the next, which a read and a write may both bring. */
  take({ format, seq, hash, staff, cutoff }: AuditEntry): boolean {
    if (seq !== this.head.seq + 1) return false;
    if (format > AUDIT_FORMAT) {
      throw new OperatorError(
        `The audit log has format ${format}, which needs a newer version of lineclear.`,
      );
    }
    this.head = { seq, hash };
    if (staff !== undefined && cutoff) this.cutoffs.set(staff, cutoff);
    return true;
  }

  snapshotAfter(entry: AuditEntry): string {
    const next = new Ledger(this.head, new Map(this.cutoffs));
    next.take(entry);
    return JSON.stringify({ format: AUDIT_FORMAT, cutoffs: [...next.cutoffs] } satisfies Saved);
  }
}
