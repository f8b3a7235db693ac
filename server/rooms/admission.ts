/**
 * Decides whose command goes next. Only so many are with the store at once, which keeps each turn
 * of the event loop short. Sections that must wait take turns, and a danger does not wait.
 */
import { neverExpires, refuse, type Command, type Receipt } from '../../protocol/index.js';
import type { Session } from '../auth/tokens.js';
import type { Room } from './room.js';

export const AT_ONCE = 128;

/** Past this many in all, a section may have one command here and no more. */
export const BACKLOG_LIMIT = 10_000;
const LINE_LIMIT = 1000;

/** A section whose line is this far behind has its new commands refused. */
const BEHIND_MS = 1000;

/** A command that the store has not answered by now is of unknown outcome. */
const PATIENCE_MS = 4000;
const SWEEP_MS = 100;

/** One that has not gone to a sound store by now is refused, since it might not be answered in time. */
const TURN_MS = PATIENCE_MS - BEHIND_MS;

export interface Errand {
  command: Command;
  session: Session;
  /** It may be called twice. Only the first counts. */
  answer(receipt: Receipt): void;
  /** The outcome is unknown. */
  fail(error: unknown): void;
}

interface Ticket {
  errand: Errand;
  receivedMs: number;
  isUrgent: boolean;
}

/** One section's commands, which keep their order. */
interface Line {
  room: Room;
  /** The first is with the store, if the line is running. */
  tickets: Ticket[];
  urgent: number;
  startedMs: number;
}

export class Admission {
  /** The commands that wait or are with the store. */
  backlog = 0;
  readonly #lines = new Map<Room, Line>();
  /** Each in the order of entry. */
  readonly #running = new Set<Line>();
  readonly #waiting = new Set<Line>();
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_MS).unref();
  #isFillDue = false;
  #onIdle: (() => void) | undefined;

  constructor(private readonly canCommit: () => boolean) {}

  submit(room: Room, errand: Errand): void {
    const receivedMs = performance.now();
    const isUrgent = neverExpires(errand.command.type);
    const earlier = this.#lines.get(room);
    if (earlier && this.#isFull(earlier, isUrgent, receivedMs)) {
      const isBusy = !isUrgent && this.#isStoreSound(receivedMs);
      return errand.answer(isBusy ? refuse('overloaded', {}) : refuse('unavailable', {}));
    }
    const line = earlier ?? { room, tickets: [], urgent: 0, startedMs: 0 };
    if (!earlier) this.#lines.set(room, line);
    line.tickets.push({ errand, receivedMs, isUrgent });
    line.urgent += Number(isUrgent);
    this.backlog++;
    if (!this.#running.has(line)) this.#offer(line);
  }

  /** Resolves when every command that it has taken is settled. */
  async close(): Promise<void> {
    if (this.backlog > 0) await new Promise<void>((resolve) => (this.#onIdle = resolve));
    clearInterval(this.#sweeper);
  }

  #isFull({ tickets, urgent }: Line, isUrgent: boolean, nowMs: number): boolean {
    if (isUrgent) return urgent > 0 && tickets.length >= LINE_LIMIT;
    if (tickets.length >= LINE_LIMIT || this.backlog >= BACKLOG_LIMIT) return true;
    return nowMs - (tickets[0]?.receivedMs ?? nowMs) > BEHIND_MS && this.#isStoreSound(nowMs);
  }

  /** If it is not, the wait is an outage, and no fault of the load. */
  #isStoreSound(nowMs: number): boolean {
    const [oldest] = this.#running;
    return this.canCommit() && nowMs - (oldest?.startedMs ?? nowMs) < BEHIND_MS;
  }

  #offer(line: Line): void {
    if (line.urgent > 0 || (this.#running.size < AT_ONCE && this.#waiting.size === 0)) {
      this.#waiting.delete(line);
      this.#run(line);
    } else {
      this.#waiting.add(line);
    }
  }

  #run(line: Line): void {
    const [ticket] = line.tickets;
    if (!ticket) return;
    const { errand, receivedMs } = ticket;
    line.startedMs = performance.now();
    this.#running.add(line);
    line.room.submit(errand.command, errand.session, receivedMs).then(
      (receipt) => {
        errand.answer(receipt);
        this.#finish(line);
      },
      (error: unknown) => {
        errand.fail(error);
        this.#finish(line);
      },
    );
  }

  #finish(line: Line): void {
    this.#running.delete(line);
    line.urgent -= Number(line.tickets.shift()?.isUrgent);
    this.backlog--;
    if (line.tickets.length > 0) this.#offer(line);
    else this.#lines.delete(line.room);
    if (this.backlog === 0) this.#onIdle?.();
    if (this.#waiting.size === 0 || this.#isFillDue) return;
    // After the sockets have been read again, for there may be a danger on one of them.
    this.#isFillDue = true;
    setImmediate(() => this.#fill());
  }

  #fill(): void {
    this.#isFillDue = false;
    for (const line of this.#waiting) {
      if (this.#running.size >= AT_ONCE) return;
      this.#waiting.delete(line);
      this.#run(line);
    }
  }

  /** Answers those that have waited too long, so neither a slow node nor a hung store keeps a backlog. */
  #sweep(): void {
    const nowMs = performance.now();
    const lateMs = nowMs - PATIENCE_MS;
    const shedMs = this.#isStoreSound(nowMs) ? nowMs - TURN_MS : -Infinity;
    for (const line of this.#lines.values()) {
      const { tickets } = line;
      if ((tickets[0]?.receivedMs ?? Infinity) > nowMs - TURN_MS) continue;
      line.tickets = tickets.filter(({ errand, receivedMs, isUrgent }, place) => {
        const stays = isUrgent || (place === 0 && this.#running.has(line));
        const isShed = !stays && receivedMs <= shedMs;
        if (!isShed && receivedMs > lateMs) return true;
        errand.answer(isShed ? refuse('overloaded', {}) : refuse('unavailable', {}));
        return stays;
      });
      this.backlog -= tickets.length - line.tickets.length;
      if (line.tickets.length > 0) continue;
      this.#waiting.delete(line);
      this.#lines.delete(line.room);
    }
  }
}
