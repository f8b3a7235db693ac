import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { chain, type Entry } from '../../protocol/index.js';
import { SYSTEM_RECORD, type Journal } from '../journal/journal.js';
import { Queue } from '../queue.js';
import { sha256 } from '../rooms/register.js';
import { isoTime } from '../services.js';
import { AUDIT_FORMAT, AUDIT_KEY, type AuditEntry, type AuditEvent, type Cutoff } from './entry.js';
import { Ledger } from './ledger.js';

const SNAPSHOT_EVERY = 200;

/** Every node and command writes to the one log. One that loses a race waits a random while. */
const RACES = { most: 100, waitMs: 20 };

const TEXT_LIMIT = { address: 64, note: 2000 };

/** The audit log, as one node or command reads and writes it. Others may be writing too. */
export class AuditLog {
  /** Hears each entry that comes after the first catch-up, whoever wrote it. */
  onEntry: (entry: AuditEntry) => void = () => undefined;
  /** Hears that the store no longer holds an entry that it did. */
  onLoss: (seq: number) => void = () => undefined;
  #ledger: Ledger | undefined;
  readonly #reads = new Queue();
  readonly #writes = new Queue();

  constructor(
    private readonly journal: Journal,
    private readonly now: () => number = Date.now,
  ) {}

  /** As of the last catch-up. */
  cutoffOf(staff: string): Cutoff | undefined {
    return this.#ledger?.cutoffs.get(staff);
  }

  async catchUp(): Promise<void> {
    await this.#read();
  }

  /** Resolves when the entry is durable. If it rejects, the entry may still have been written. */
  record(event: AuditEvent): Promise<AuditEntry> {
    return this.#write(event, () => undefined);
  }

  /** The same, and the entry ends the person's tokens, except those of the sign-in that it spares. */
  recordCutoff(event: AuditEvent & { staff: string }, spares?: string): Promise<AuditEntry> {
    return this.#write(event, ({ cutoffs }) => {
      const lastMs = cutoffs.get(event.staff)?.atMs ?? 0;
      return { atMs: Math.max(this.now(), lastMs + 1), spares };
    });
  }

  #read(): Promise<Ledger> {
    return this.#reads.run(async () => {
      const known = this.#ledger;
      if (known && (await known.readOn(this.journal, this.onEntry))) return known;
      this.#ledger = await Ledger.load(this.journal);
      if (known) this.onLoss(known.head.seq);
      return this.#ledger;
    });
  }

  #write(event: AuditEvent, cutoffIn: (ledger: Ledger) => Cutoff | undefined): Promise<AuditEntry> {
    const id = randomUUID();
    return this.#writes.run(async () => {
      for (let lost = 0; lost < RACES.most; lost++) {
        if (lost > 1) await sleep(Math.random() * RACES.waitMs);
        const ledger = (lost === 0 && this.#ledger) || (await this.#read());
        const entry = this.#next(ledger, id, event, cutoffIn(ledger));
        const { seq, prev, hash } = entry;
        const { outcome } = await this.journal.append({
          register: AUDIT_KEY,
          ...{ prev, seq, hash, id, entry: JSON.stringify(entry), record: SYSTEM_RECORD },
          snapshot: seq % SNAPSHOT_EVERY === 0 ? ledger.snapshotAfter(entry) : undefined,
        });
        if (outcome === 'conflict') continue;
        if (ledger.take(entry)) this.onEntry(entry);
        return entry;
      }
      throw new Error('the audit log is too busy, or its last entry is damaged');
    });
  }

  #next({ head }: Ledger, id: string, event: AuditEvent, cutoff?: Cutoff): AuditEntry {
    const draft = {
      ...{ format: AUDIT_FORMAT, seq: head.seq + 1, id, at: isoTime(this.now()) },
      ...event,
      address: event.address?.slice(0, TEXT_LIMIT.address),
      note: event.note?.slice(0, TEXT_LIMIT.note),
      cutoff,
    };
    // The chain asks nothing of an entry but its time.
    return chain(draft as unknown as Entry, head.hash, sha256, randomUUID) as unknown as AuditEntry;
  }
}
