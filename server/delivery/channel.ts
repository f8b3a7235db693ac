import { entryFor, maySeeSealed, stateFor } from '../../protocol/index.js';
import type { Alert, Entry, Joined, Presence } from '../../protocol/index.js';
import type { Session } from '../auth/tokens.js';
import type { Register } from '../rooms/register.js';
import { isoTime, type Services } from '../services.js';
import { Alerts, type Acknowledgement } from './alerts.js';
import type { Connection } from './connection.js';
import { packet, type Packet } from './packet.js';
import { keyOf, Roster, type Member } from './roster.js';
import { Subscription } from './subscription.js';

/** What the other nodes of a cluster have said of a register. */
export interface Hearsay {
  elsewhere: Presence;
  leftAtMs(person: Member): number | undefined;
  acknowledgements(alert: Alert): Acknowledgement[];
}

/** The sockets that have joined one register, and all that is pushed to them. */
export class Channel {
  readonly roster: Roster;
  readonly alerts: Alerts;
  readonly #subscriptions = new Set<Subscription>();
  #presence: Presence = [];
  #hearsay: Hearsay | undefined;
  #onNews: () => void = () => undefined;

  constructor(
    private readonly register: Register,
    private readonly services: Services,
  ) {
    this.roster = new Roster(services.now());
    this.alerts = new Alerts(register, (person) => this.#absentSinceMs(person), services);
    this.alerts.refresh();
  }

  get isWatched(): boolean {
    return this.#subscriptions.size > 0;
  }

  /** `onNews` is called when there may be something to tell the other nodes. */
  share(hearsay: Hearsay, onNews: () => void): void {
    this.#onNews = onNews;
    this.adopt(hearsay);
  }

  adopt(hearsay: Hearsay): void {
    this.#hearsay = hearsay;
    this.#refreshPresence();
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
        if (this.roster.leave(session, this.services.now())) this.#rosterChanged();
      },
    );
    if (this.roster.enter(session)) this.#refreshPresence();
    else this.tendAlerts(this.services.now());
    earlier?.end();
    subscriptions.set(register.key, subscription);
    this.#subscriptions.add(subscription);
    this.#onNews();
    answer({
      ok: true,
      at: isoTime(this.services.now()),
      head: register.head,
      state: stateFor(register.state, session.post),
      presence: this.#presence,
      alerts: this.alerts.current,
    });
    subscription.catchUp();
  }

  /** There are two kinds of viewer, so an entry is encoded at most twice. */
  publish(entry: Entry): void {
    let whole: Packet | undefined;
    let unsealed: Packet | undefined;
    const nowMs = this.services.now();
    for (const subscription of this.#subscriptions) {
      if (!subscription.advanceTo(entry.seq)) continue;
      const { connection } = subscription;
      const viewer = connection.session.post;
      const encoded = maySeeSealed(entry, viewer)
        ? (whole ??= packet('entry', entryFor(entry, viewer)))
        : (unsealed ??= packet('entry', entryFor(entry, viewer)));
      connection.send(encoded, nowMs);
    }
    if (this.alerts.mayHaveChanged(entry, nowMs)) this.refreshAlerts();
  }

  /** Sends from the journal what the register has passed over. */
  catchUp(): void {
    for (const subscription of this.#subscriptions) subscription.catchUp();
    this.refreshAlerts();
  }

  tendAlerts(nowMs: number): void {
    if (this.alerts.isDue(nowMs)) this.refreshAlerts();
  }

  refreshAlerts(): void {
    let hasChanged = this.alerts.refresh();
    for (const alert of this.alerts.current) {
      for (const each of this.#hearsay?.acknowledgements(alert) ?? []) {
        if (this.alerts.note(alert, each)) hasChanged = true;
      }
    }
    if (hasChanged) this.#announceAlerts();
  }

  /** False if no such alert holds for this post. */
  acknowledge(alert: string, { post, staff }: Session): boolean {
    const holds = this.alerts.acknowledge(alert, post, staff);
    if (holds) this.#announceAlerts();
    return holds;
  }

  dropAll(reason: 'journal' | 'network-changed'): void {
    for (const { connection } of this.#subscriptions) connection.drop(reason);
  }

  get #section(): string {
    return this.register.state.layout.id;
  }

  #announceAlerts(): void {
    this.#broadcast(packet('alerts', { section: this.#section, alerts: this.alerts.current }));
    this.#onNews();
  }

  #absentSinceMs(person: Member): number | undefined {
    const isPresent = ({ post, staff }: Member): boolean =>
      post === person.post && staff === person.staff;
    if (this.#presence.some(isPresent)) return undefined;
    // One node cannot tell: the person may have been on another until just now.
    return this.services.isShared ? this.#hearsay?.leftAtMs(person) : this.roster.leftAtMs(person);
  }

  #rosterChanged(): void {
    this.#refreshPresence();
    this.#onNews();
  }

  #refreshPresence(): void {
    const members = [...this.roster.local, ...(this.#hearsay?.elsewhere ?? [])];
    const byKey = new Map(members.map((member) => [keyOf(member), member]));
    const before = this.#presence;
    if (byKey.size !== before.length || before.some((member) => !byKey.has(keyOf(member)))) {
      this.#presence = [...byKey.values()];
      this.#broadcast(packet('presence', { section: this.#section, presence: this.#presence }));
    }
    this.refreshAlerts();
  }

  #broadcast(update: Packet): void {
    for (const { connection } of this.#subscriptions) connection.send(update);
  }
}
