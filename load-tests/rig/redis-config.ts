/** The lines of the configuration files. */
import { randomBytes } from 'node:crypto';
import { type Certificate } from './certificate.js';
import { HOST } from './ports.js';

export const MASTER_NAME = 'lineclear';

/** All that a node may do on a server that holds registers. */
export const APPLICATION_RULES =
  '~lineclear:* &lineclear:* -@all +@connection +@read +@write +@scripting +@pubsub -@dangerous ' +
  '+time +info +config|get +cluster|slots +cluster|nodes';

/** All that a node may do on a sentinel. */
export const SENTINEL_RULES =
  '&* -@all +@connection +subscribe +psubscribe +unsubscribe +punsubscribe ' +
  '+sentinel|master +sentinel|replicas +sentinel|sentinels +sentinel|get-master-addr-by-name';

export interface User {
  username: string;
  password: string;
}

export interface Security {
  certificate?: Certificate;
  users?: { admin: User; application: User };
}

export type Settings = Record<string, string | number>;

export const makeUser = (username: string): User => ({
  username,
  password: randomBytes(12).toString('hex'),
});

const linesOf = (settings: Settings): string[] =>
  Object.entries(settings).map(([name, value]) => `${name} ${value === '' ? '""' : value}`);

function accessLines(port: number, { certificate, users }: Security, rules: string): string[] {
  const listening: Settings = certificate
    ? {
        port: 0,
        'tls-port': port,
        'tls-cert-file': `"${certificate.cert}"`,
        'tls-key-file': `"${certificate.key}"`,
        'tls-ca-cert-file': `"${certificate.ca}"`,
        'tls-auth-clients': 'no',
        'tls-replication': 'yes',
        'tls-cluster': 'yes',
      }
    : { port };
  const accounts = users && [
    // Redis replays a script's writes from its AOF as this user, and drops those that he may not make.
    'user default off ~* &* +@all',
    `user ${users.admin.username} on >${users.admin.password} ~* &* +@all`,
    `user ${users.application.username} on >${users.application.password} ${rules}`,
  ];
  return [`bind ${HOST}`, ...linesOf(listening), ...(accounts ?? [])];
}

/** How a replica signs in to its primary. */
export const replicationLogin = ({ users }: Security): Record<string, string> => ({
  masteruser: users?.admin.username ?? '',
  masterauth: users?.admin.password ?? '',
});

export const dataConfig = (port: number, security: Security, settings: Settings): string[] => [
  ...accessLines(port, security, APPLICATION_RULES),
  ...linesOf({
    save: '',
    appendonly: 'yes',
    appendfsync: 'always',
    'maxmemory-policy': 'noeviction',
    'repl-diskless-sync-delay': 0,
    'repl-ping-replica-period': 1,
    ...replicationLogin(security),
    ...settings,
  }),
];

export const clusterSettings = (busPort: number, failureTimeoutMs: number): Settings => ({
  'cluster-enabled': 'yes',
  'cluster-port': busPort,
  'cluster-node-timeout': failureTimeoutMs,
  // A replica stands for election however long its link has been down.
  'cluster-replica-validity-factor': 0,
  'cluster-allow-replica-migration': 'no',
});

export interface Watch {
  primaryPort: number;
  quorum: number;
  failureTimeoutMs: number;
}

export function sentinelConfig(port: number, security: Security, watch: Watch): string[] {
  const admin = security.users?.admin;
  const login = admin && [
    `sentinel auth-user ${MASTER_NAME} ${admin.username}`,
    `sentinel auth-pass ${MASTER_NAME} ${admin.password}`,
    `sentinel sentinel-user ${admin.username}`,
    `sentinel sentinel-pass ${admin.password}`,
  ];
  return [
    ...accessLines(port, security, SENTINEL_RULES),
    `sentinel monitor ${MASTER_NAME} ${HOST} ${watch.primaryPort} ${watch.quorum}`,
    `sentinel down-after-milliseconds ${MASTER_NAME} ${watch.failureTimeoutMs}`,
    `sentinel failover-timeout ${MASTER_NAME} ${2 * watch.failureTimeoutMs}`,
    ...(login ?? []),
  ];
}
