import { Gauge, type Registry } from 'prom-client';

const HELP = {
  cluster_nodes: 'Running nodes, as this one sees them',
  network_superseded: '1 if the cluster has taken another network file than this node has',
  clock_skew_seconds: "How far this node's clock is known to be from Redis's",
  pubsub_up: '1 if messages between nodes are passing',
  redis_replicas: 'The fewest replicas that are in step with any primary',
  redis_replicas_required: 'How many replicas must hold an entry',
  redis_memory_ratio: 'Memory used over maxmemory, on the fullest primary; 0 with no limit',
  redis_unsafe_settings: 'Settings under which Redis can lose entries',
};

export type Gauges = Record<keyof typeof HELP, Gauge>;

/** The metrics that only a node of a cluster has. */
export const clusterGauges = (registry: Registry): Gauges =>
  Object.fromEntries(
    Object.entries(HELP).map(([name, help]) => [
      name,
      new Gauge({ name: `lineclear_${name}`, help, registers: [registry] }),
    ]),
  ) as Gauges;
