import { ALERT_DELAYS_MS, mayAlertAtOnce, outlookOf } from '../../protocol/alerts.js';
import { rulebookOf, type Alert, type Entry, type Post } from '../../protocol/index.js';
import type { Register } from '../rooms/register.js';
import { isoTime, type Services } from '../services.js';
import type { Member } from './roster.js';

const SHORTEST_WAIT_MS = Math.min(...Object.values(ALERT_DELAYS_MS));

export type Acknowledgement = NonNullable<Alert['acknowledged']>[number];

/** An alert that ends and comes again keeps its id, but is another occurrence. */
export const occurrenceOf = ({ id, since }: Alert): string => `${since} ${id}`;

const isSame = (one: Alert, other: Alert | undefined): boolean =>
  one.id === other?.id && one.since === other.since && one.posts.length === other.posts.length;

/** The alerts that hold for one register, with their metrics and log lines. */
export class Alerts {
  current: Alert[] = [];
  /** Between these times, the clock alone does not change them. */
  #fromMs = Infinity;
  #untilMs = -Infinity;

  constructor(
    private readonly register: Register,
    private readonly absentSinceMs: (person: Member) => number | undefined,
    private readonly services: Services,
  ) {}

  isDue(nowMs: number): boolean {
    return nowMs < this.#fromMs || nowMs >= this.#untilMs;
  }

  /** Call it after each entry. If false, they are next due before any wait that it began is over. */
  mayHaveChanged(entry: Entry, nowMs: number): boolean {
    this.#untilMs = Math.min(this.#untilMs, nowMs + SHORTEST_WAIT_MS / 2);
    return this.current.length > 0 || mayAlertAtOnce(this.register.state, entry);
  }

  /** True if they have changed. */
  refresh(): boolean {
    const { state } = this.register;
    const { isShared } = this.services;
    const nowMs = (this.#fromMs = this.services.now());
    const before = this.current;
    const { alerts, untilMs } = outlookOf(state, {
      nowMs,
      rulebook: rulebookOf(state.layout),
      absentSinceMs: (post, staff) => this.absentSinceMs({ post, staff }),
    });
    this.#untilMs = untilMs;
    if (alerts.length === before.length && alerts.every((each, i) => isSame(each, before[i]))) {
      return false;
    }
    this.current = alerts.map((alert) => {
      const earlier = before.find((each) => occurrenceOf(each) === occurrenceOf(alert));
      if (!earlier && !isShared) this.announce(alert);
      return earlier?.acknowledged ? { ...alert, acknowledged: earlier.acknowledged } : alert;
    });
    return true;
  }

  /** Once for each occurrence. In a cluster, the nodes settle which of them does it. */
  announce({ kind, since }: Alert): void {
    this.services.metrics.alertsRaised.inc({ kind });
    this.services.log.warn({ register: this.register.key, kind, since }, 'alert');
  }

  /** False if no such alert holds for this post. */
  acknowledge(id: string, post: Post, staff: string): boolean {
    const alert = this.current.find((each) => each.id === id && each.posts.includes(post));
    if (!alert) return false;
    if (this.note(alert, { post, staff, at: isoTime(this.services.now()) })) {
      const { kind, since } = alert;
      this.services.log.info(
        { register: this.register.key, kind, since, post, staff },
        'alert acknowledged',
      );
    }
    return true;
  }

  /** Only a post's first word is kept. True if this was it. */
  note(alert: Alert, acknowledgement: Acknowledgement): boolean {
    const earlier = alert.acknowledged ?? [];
    if (earlier.some(({ post }) => post === acknowledgement.post)) return false;
    alert.acknowledged = [...earlier, acknowledgement];
    return true;
  }
}
