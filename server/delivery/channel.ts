import { entryFor, maySeeSealed, stateFor, type Entry, type Joined } from '../../protocol/index.js';
import type { Session } from '../auth/tokens.js';
import type { Register } from '../rooms/register.js';
import { isoTime, type Services } from '../services.js';
import { Alerts } from './alerts.js';
import type { Connection } from './connection.js';
import { packet, type Packet } from './packet.js';
import { Roster } from './roster.js';
import { Subscription } from './subscription.js';

/** The sockets that have joined one register, and all that is pushed to them. */
export class Channel {
  readonly #subscriptions = new Set<Subscription>();
  readonly #roster: Roster;
  readonly #alerts: Alerts;

  constructor(
    private readonly register: Register,
    private readonly services: Services,
  ) {
    this.#roster = new Roster(services.now());
    this.#alerts = new Alerts(register, this.#roster, services);
    this.#alerts.refresh();
  }

  /** Answers with the state at the head and then, in the same step, starts the entries. */
  join(
    connection: Connection,
    afterSeq: number | undefined,
    answer: (joined: Joined) => void,
  ): void {
    const { register } = this;
    const { session, subscriptions } = connection;
    const earlier = subscriptions.get(register.key);
    const subscription = new Subscription(
      connection,
      register,
      afterSeq ?? register.head.seq,
      () => {
        this.#subscriptions.delete(subscription);
        subscriptions.delete(register.key);
        if (this.#roster.leave(session, this.services.now())) this.#announcePresence();
      },
    );
    if (this.#roster.enter(session)) this.#announcePresence();
    earlier?.end();
    subscriptions.set(register.key, subscription);
    this.#subscriptions.add(subscription);
    answer({
      ok: true,
      at: isoTime(this.services.now()),
      head: register.head,
      state: stateFor(register.state, session.post),
      presence: this.#roster.presence,
      alerts: this.#alerts.current,
    });
    subscription.catchUp();
  }

  /** There are two kinds of viewer, so an entry is encoded at most twice. */
  publish(entry: Entry): void {
    let whole: Packet | undefined;
    let unsealed: Packet | undefined;
    for (const subscription of this.#subscriptions) {
      const viewer = subscription.connection.session.post;
      const encode = (): Packet => packet('entry', entryFor(entry, viewer));
      subscription.offer(entry.seq, () =>
        maySeeSealed(entry, viewer) ? (whole ??= encode()) : (unsealed ??= encode()),
      );
    }
    this.refreshAlerts();
  }

  refreshAlerts(): void {
    if (this.#alerts.refresh()) this.#announceAlerts();
  }

  /** False if no such alert holds for this post. */
  acknowledge(alert: string, { post, staff }: Session): boolean {
    const holds = this.#alerts.acknowledge(alert, post, staff);
    if (holds) this.#announceAlerts();
    return holds;
  }

  dropAll(): void {
    for (const { connection } of this.#subscriptions) connection.drop('journal');
  }

  get #section(): string {
    return this.register.state.layout.id;
  }

  #announceAlerts(): void {
    this.#broadcast(packet('alerts', { section: this.#section, alerts: this.#alerts.current }));
  }

  #announcePresence(): void {
    this.#broadcast(
      packet('presence', { section: this.#section, presence: this.#roster.presence }),
    );
    this.refreshAlerts();
  }

  #broadcast(update: Packet): void {
    for (const { connection } of this.#subscriptions) connection.send(update);
  }
}
