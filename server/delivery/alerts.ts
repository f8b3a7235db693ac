import { alertsOf, rulebookOf, type Alert } from '../../protocol/index.js';
import type { Register } from '../rooms/register.js';
import type { Services } from '../services.js';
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
    this.current = alerts;
    return true;
  }
}
