import { alertsOf, rulebookOf, type Alert, type Post } from '../../protocol/index.js';
import type { Register } from '../rooms/register.js';
import { isoTime, type Services } from '../services.js';
import type { Roster } from './roster.js';

const isSame = (one: Alert, other: Alert | undefined): boolean =>
  one.id === other?.id && one.posts.length === other.posts.length;

/** The alerts that hold for one register, with their metrics and log lines. */
export class Alerts {
  current: Alert[] = [];

  constructor(
    private readonly register: Register,
    private readonly roster: Roster,
    private readonly services: Services,
  ) {}

  /** True if they have changed. */
  refresh(): boolean {
    const { state, key: register } = this.register;
    const { log, metrics } = this.services;
    const before = this.current;
    const alerts = alertsOf(state, {
      nowMs: this.services.now(),
      rulebook: rulebookOf(state.layout),
      absentSinceMs: (post, staff) => this.roster.absentSinceMs(post, staff),
    });
    if (alerts.length === before.length && alerts.every((each, i) => isSame(each, before[i]))) {
      return false;
    }
    for (const { kind } of before) metrics.alerts.dec({ kind });
    for (const { kind, id, since } of alerts) {
      metrics.alerts.inc({ kind });
      if (!before.some((alert) => alert.id === id)) log.warn({ register, kind, since }, 'alert');
    }
    this.current = alerts.map((alert) => {
      const acknowledged = before.find(({ id }) => id === alert.id)?.acknowledged;
      return acknowledged ? { ...alert, acknowledged } : alert;
    });
    return true;
  }

  /** False if no such alert holds for this post. Only a post's first word is kept. */
  acknowledge(id: string, post: Post, staff: string): boolean {
    const alert = this.current.find((each) => each.id === id && each.posts.includes(post));
    if (!alert) return false;
    const earlier = alert.acknowledged ?? [];
    if (earlier.some((each) => each.post === post)) return true;
    alert.acknowledged = [...earlier, { post, staff, at: isoTime(this.services.now()) }];
    const { kind, since } = alert;
    this.services.log.info(
      { register: this.register.key, kind, since, post, staff },
      'alert acknowledged',
    );
    return true;
  }
}
