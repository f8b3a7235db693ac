import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { alertSchema } from '../protocol/schemas/wire.js';

const SECONDS = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5];

/** Every label has a fixed set of values: none names a section, a post or a person. */
export class Metrics {
  isReady = (): boolean => false;
  sectionsInDoubt = (): number => 0;
  readonly registry = new Registry();
  readonly #registers = [this.registry];

  readonly commitSeconds = new Histogram({
    name: 'lineclear_commit_seconds',
    help: 'From handing an entry to the journal until it is durable',
    buckets: SECONDS,
    registers: this.#registers,
  });
  readonly deliverySeconds = new Histogram({
    name: 'lineclear_delivery_seconds',
    help: "From receiving a command until its entry is written to this node's sockets",
    buckets: SECONDS,
    registers: this.#registers,
  });
  readonly entries = new Counter({
    name: 'lineclear_entries_total',
    help: 'Entries committed, by type',
    labelNames: ['type'],
    registers: this.#registers,
  });
  readonly refusals = new Counter({
    name: 'lineclear_refusals_total',
    help: 'Socket requests refused, by code',
    labelNames: ['code'],
    registers: this.#registers,
  });
  readonly sockets = new Gauge({
    name: 'lineclear_sockets',
    help: 'Signed-in sockets',
    registers: this.#registers,
  });
  readonly drops = new Counter({
    name: 'lineclear_sockets_dropped_total',
    help: 'Sockets that the server closed, by reason',
    labelNames: ['reason'],
    registers: this.#registers,
  });
  readonly alerts = new Gauge({
    name: 'lineclear_alerts',
    help: 'Alerts that hold now, by kind',
    labelNames: ['kind'],
    registers: this.#registers,
  });
  readonly alertsRaised = new Counter({
    name: 'lineclear_alerts_raised_total',
    help: 'Alerts raised, by kind. In a cluster, one node counts each',
    labelNames: ['kind'],
    registers: this.#registers,
  });
  readonly conflicts = new Counter({
    name: 'lineclear_conflicts_total',
    help: 'Commands decided again because another node appended first',
    registers: this.#registers,
  });
  readonly signIns = new Counter({
    name: 'lineclear_sign_ins_total',
    help: 'Attempts to sign in, by outcome',
    labelNames: ['outcome'],
    registers: this.#registers,
  });

  constructor() {
    const ready: Gauge = new Gauge({
      name: 'lineclear_ready',
      help: '1 if this node can commit, and has all that its journal holds',
      registers: this.#registers,
      collect: () => ready.set(Number(this.isReady())),
    });
    const inDoubt: Gauge = new Gauge({
      name: 'lineclear_sections_in_doubt',
      help: 'Sections that are stopped until their SMs have stated the trains',
      registers: this.#registers,
      collect: () => inDoubt.set(this.sectionsInDoubt()),
    });
    // Prometheus sees no increase in a series that first appears at 1.
    this.entries.inc({ type: 'register.diverged' }, 0);
    for (const kind of alertSchema.shape.kind.options) {
      this.alerts.set({ kind }, 0);
      this.alertsRaised.inc({ kind }, 0);
    }
    // These include nodejs_eventloop_lag_seconds and its percentiles.
    collectDefaultMetrics({ register: this.registry });
  }
}
