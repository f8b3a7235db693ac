import type { Socket } from 'socket.io';
import type { Directory } from '../../protocol/index.js';
import type { Session, Tokens } from '../auth/tokens.js';
import type { RegisterKey } from '../journal/journal.js';
import { Queue } from '../queue.js';
import type { Services } from '../services.js';
import { Outlet } from './outlet.js';
import { packet, type Packet } from './packet.js';
import type { Subscription } from './subscription.js';

/** A socket with this much waiting behind the system's own buffers is dropped. */
export const UNSENT_LIMIT_BYTES = 1024 * 1024;

const SIGNED_OUT = ['token-expired', 'token-revoked', 'post-withdrawn'] as const;

type DropReason =
  (typeof SIGNED_OUT)[number] | 'not-reading' | 'journal' | 'network-changed' | 'cut-off';

/** One signed-in socket. Everything that the server says to it goes through `send`. */
export class Connection {
  readonly subscriptions = new Map<RegisterKey, Subscription>();
  /** Its joins and pages of catch-up, which take turns. */
  readonly lane = new Queue();
  readonly #outlet: Outlet;
  #isEnded = false;
  /** What the session was last checked against. */
  #directory: Directory | undefined;

  constructor(
    private readonly socket: Socket,
    public session: Session,
    private readonly services: Services,
    private readonly tokens: Tokens,
  ) {
    this.#outlet = new Outlet(socket.request.socket);
  }

  /** Whether it has been sent every entry of every register that it has joined. */
  get hasEverything(): boolean {
    for (const subscription of this.subscriptions.values()) if (subscription.isBehind) return false;
    return true;
  }

  /** Nothing else tests a token on a live socket, so this comes before all traffic, either way. */
  isSignedIn(nowMs: number = this.services.now()): boolean {
    if (this.#directory !== this.services.directory) this.#review();
    if (nowMs >= this.session.expiresAtMs) this.drop('token-expired');
    else if (this.tokens.isRevoked(this.session)) this.drop('token-revoked');
    else if (this.services.isCutOff?.(this.session.staff)) this.drop('cut-off');
    return !this.#isEnded;
  }

  send(packet: Packet, nowMs?: number): void {
    if (!this.isSignedIn(nowMs)) return;
    if (this.#outlet.unsentBytes > UNSENT_LIMIT_BYTES) this.drop('not-reading');
    else this.#outlet.write(packet);
  }

  /** Resolves when the reader has taken what was sent, or has gone. For jobs in the lane alone. */
  writable(): Promise<void> {
    return this.#outlet.writable();
  }

  /** Call it when the socket has disconnected. */
  end(): void {
    this.#isEnded = true;
    this.#outlet.flush();
    for (const subscription of this.subscriptions.values()) subscription.end();
  }

  drop(reason: DropReason): void {
    if (this.#isEnded) return;
    this.#isEnded = true;
    const { post, staff } = this.session;
    this.services.metrics.drops.inc({ reason });
    this.services.log.info({ post, staff, reason }, 'socket dropped');
    // Later, so that no member vanishes from a channel in the middle of a delivery.
    queueMicrotask(() => {
      this.#outlet.flush();
      // A Socket.IO client comes back by itself after a cut link, but not after a disconnect.
      if (SIGNED_OUT.some((each) => each === reason)) this.socket.disconnect(true);
      else this.#outlet.cut();
    });
  }

  #review(): void {
    const { session } = this;
    const { directory } = this.services;
    const before = this.#directory;
    this.#directory = directory;
    session.name = directory.person(session.staff)?.name ?? session.name;
    const fault = this.tokens.faultOf(session);
    if (fault) this.drop(fault);
    else if (before && before !== directory) this.#follow(before, directory);
  }

  #follow(before: Directory, directory: Directory): void {
    const { post } = this.session;
    // A beat must not seem to vouch for a register that is no longer sent.
    for (const { register } of this.subscriptions.values()) {
      if (!directory.mayFollow(post, register.layout.id)) return this.drop('network-changed');
    }
    const sections = directory.sectionsOf(post);
    if (String(before.sectionsOf(post)) !== String(sections))
      this.send(packet('sections', { sections }));
  }
}
