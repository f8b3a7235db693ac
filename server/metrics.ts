import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import { alertSchema, type Alert } from '../protocol/schemas/wire.js';
import { Counts, Timings } from './tallies.js';

const ALERT_KINDS = alertSchema.shape.kind.options;

/** What the gauges need of a section. */
export interface Kept {
  alerts: readonly Alert[];
  isInDoubt: boolean;
}

/** Every label has a fixed set of values: none names a section, a post or a person. */
export class Metrics {
  isReady = (): boolean => false;
  backlog = (): number => 0;
  /** The sections that this node counts. In a cluster, each is counted by one node. */
  kept = (): Kept[] => [];
  readonly registry = new Registry();
  readonly #registers = [this.registry];

  readonly commits = new Timings(
    'lineclear_commit_seconds',
    'From handing an entry to the journal until it is durable',
    this.registry,
  );
  readonly deliveries = new Timings(
    'lineclear_delivery_seconds',
    "From receiving a command until its entry is sent to this node's sockets",
    this.registry,
  );
  readonly entries = new Counts(
    'lineclear_entries_total',
    'Entries committed, by type',
    'type',
    this.registry,
  );
  readonly refusals = new Counts(
    'lineclear_refusals_total',
    'Socket requests refused, by code',
    'code',
    this.registry,
  );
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
  readonly reloads = new Counter({
    name: 'lineclear_network_reloads_total',
    help: 'Reloads of the network file that this node was asked for, by outcome',
    labelNames: ['outcome'],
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
    this.#gauge('ready', '1 if this node can commit, and has all that its journal holds', () =>
      Number(this.isReady()),
    );
    this.#gauge('backlog', 'Commands that wait, or are with the store', () => this.backlog());
    this.#gauge(
      'sections_in_doubt',
      'Sections that are stopped until their SMs have stated the trains',
      () => this.kept().filter(({ isInDoubt }) => isInDoubt).length,
    );
    const alerts: Gauge = new Gauge({
      name: 'lineclear_alerts',
      help: 'Alerts that hold now, by kind. In a cluster, one node counts each',
      labelNames: ['kind'],
      registers: this.#registers,
      collect: () => {
        for (const kind of ALERT_KINDS) alerts.set({ kind }, 0);
        for (const { kind } of this.kept().flatMap((section) => section.alerts))
          alerts.inc({ kind });
      },
    });
    // Prometheus sees no increase in a series that first appears at 1.
    this.entries.add('register.diverged', 0);
    for (const kind of ALERT_KINDS) this.alertsRaised.inc({ kind }, 0);
    // These include nodejs_eventloop_lag_seconds and its percentiles.
    collectDefaultMetrics({ register: this.registry });
  }

  #gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({
      name: `lineclear_${name}`,
      help,
      registers: this.#registers,
      collect: () => gauge.set(read()),
    });
  }
}
