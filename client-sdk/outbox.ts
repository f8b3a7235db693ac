import { LIMITS, neverExpires, refuse, type Command, type Receipt } from '../protocol/index.js';
import { isPassing } from './errors.js';
import type { WireSocket } from './link.js';

const RESEND_MS = { afterRefusal: 500, afterSilence: 5000 };
const OUTBOX_LIMIT = 1000;

/** A slow disk must not hold up a danger. */
const BEFORE_SEND_MS = 500;

/** Room for Socket.IO's own framing. */
const COMMAND_BYTES = LIMITS.messageBytes - 64;

export interface Pending {
  command: Command;
  /** `held`: not yet sent. `sending`: sent once. `unknown`: it may or may not have taken effect. */
  status: 'held' | 'sending' | 'unknown';
}

interface Slot extends Pending {
  receipt: Promise<Receipt>;
  settle(receipt: Receipt): void;
  /** It waits for `beforeSend`. */
  isBarred: boolean;
  timer?: ReturnType<typeof setTimeout>;
}

/** The server closes a socket that sends too much, and sending it again would never end. */
function unsendable(command: Command): Receipt | undefined {
  try {
    const text = JSON.stringify(command);
    // No unit of a string takes more than three bytes.
    if (text.length * 3 <= COMMAND_BYTES) return;
    if (new TextEncoder().encode(text).length <= COMMAND_BYTES) return;
  } catch {
    // It cannot be written as JSON.
  }
  return refuse('malformed', {
    faults: [`a command must be JSON of at most ${COMMAND_BYTES} bytes`],
  });
}

/** Resolves when `work` has ended in any way, or has had its time. */
function attempt(work: () => Promise<void>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, BEFORE_SEND_MS);
    const end = (): void => resolve(clearTimeout(timer));
    new Promise((begin) => begin(work())).then(end, end);
  });
}

/** Sends each command, always under the same id, until the server gives its one true outcome. */
export class Outbox {
  readonly #slots = new Set<Slot>();
  #socket: WireSocket | undefined;
  #lastBarred: Promise<unknown> | undefined;

  constructor(
    private readonly onChange: () => void,
    /** Told before the command leaves `pending`. */
    private readonly onAccepted?: (command: Command, seq: number) => void,
    private readonly beforeSend?: () => Promise<void>,
  ) {}

  get pending(): Pending[] {
    return [...this.#slots].map(({ command, status, isBarred }) => {
      const isOnItsWay = isBarred && status === 'held' && this.#socket;
      return { command, status: isOnItsWay ? 'sending' : status };
    });
  }

  /** One that may have been sent before. If it is here already, it keeps its place. */
  settle(command: Command): Promise<Receipt> {
    const known = [...this.#slots].find((slot) => slot.command.id === command.id);
    return known?.receipt ?? this.post(command, 'unknown');
  }

  post(command: Command, status: 'held' | 'unknown'): Promise<Receipt> {
    const refusal =
      this.#slots.size >= OUTBOX_LIMIT
        ? refuse(status === 'held' ? 'rate-limited' : 'unavailable', {})
        : unsendable(command);
    if (refusal) return Promise.resolve(refusal);
    let settle!: Slot['settle'];
    const receipt = new Promise<Receipt>((resolve) => (settle = resolve));
    const slot: Slot = { command, status, receipt, settle, isBarred: false };
    this.#slots.add(slot);
    if (this.beforeSend && status === 'held') this.#sendAfter(slot, this.beforeSend);
    else this.#send(slot);
    this.onChange();
    return receipt;
  }

  /** Given a socket, sends all that waits, in order. Given none, what was sent is now in doubt. */
  use(socket: WireSocket | undefined): void {
    this.#socket = socket;
    for (const slot of this.#slots) this.#send(slot);
    if (this.#slots.size > 0) this.onChange();
  }

  close(): void {
    for (const slot of this.#slots) {
      this.#settle(slot, refuse(slot.status === 'held' ? 'not-live' : 'unavailable', {}));
    }
  }

  #sendAfter(slot: Slot, beforeSend: () => Promise<void>): void {
    slot.isBarred = true;
    this.#lastBarred = Promise.all([this.#lastBarred, attempt(beforeSend)]).then(() => {
      slot.isBarred = false;
      if (this.#slots.has(slot)) this.#send(slot);
    });
  }

  #send(slot: Slot): void {
    if (slot.isBarred) return;
    clearTimeout(slot.timer);
    if (slot.status === 'sending') slot.status = 'unknown';
    if (!this.#socket) return;
    if (slot.status === 'held') slot.status = 'sending';
    this.#sendLater(slot, RESEND_MS.afterSilence);
    this.#socket.emit('command', slot.command, (receipt) => this.#answered(slot, receipt));
  }

  #sendLater(slot: Slot, delayMs: number): void {
    clearTimeout(slot.timer);
    slot.timer = setTimeout(() => {
      this.#send(slot);
      this.onChange();
    }, delayMs);
  }

  #answered(slot: Slot, receipt: Receipt): void {
    if (!this.#slots.has(slot)) return;
    if (receipt.ok || !isPassing(receipt)) return this.#settle(slot, receipt);
    // `RATE_LIMITED` speaks for one attempt alone, so it is final only for the first.
    const hadNoEffect = receipt.code === 'RATE_LIMITED' && slot.status === 'sending';
    if (hadNoEffect && !neverExpires(slot.command.type)) return this.#settle(slot, receipt);
    slot.status = hadNoEffect ? 'held' : 'unknown';
    this.#sendLater(slot, RESEND_MS.afterRefusal);
    this.onChange();
  }

  #settle(slot: Slot, receipt: Receipt): void {
    clearTimeout(slot.timer);
    if (receipt.ok) this.onAccepted?.(slot.command, receipt.seq);
    this.#slots.delete(slot);
    slot.settle(receipt);
    this.onChange();
  }
}
