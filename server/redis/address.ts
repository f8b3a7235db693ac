/** `redis[s]://[user:password@]host[:port][,host...][/db][?master=NAME]` */
import { OperatorError } from '../errors.js';

export interface Endpoint {
  host: string;
  port: number;
}

export interface Login {
  username?: string;
  password?: string;
}

export interface Address {
  seeds: Endpoint[];
  isTls: boolean;
  login: Login;
  database: number;
  /** The seeds are Sentinels. */
  sentinel?: { master: string; login: Login };
}

const PORTS = { redis: 6379, sentinel: 26_379 };
const PARAMETERS = ['master', 'sentinel-user', 'sentinel-password'];
const SHAPE = /^(rediss?):\/\/(?:([^/?]*)@)?([^/?@]+)(?:\/(\d{0,4}))?(?:\?(.*))?$/i;

/** The URL may hold a password, so no message quotes it. */
const fault = (cause: string): OperatorError =>
  new OperatorError(
    `The Redis URL ${cause}. Write it as redis://[user:password@]host:port, or with rediss:// ` +
      'for TLS. Percent-encode any of / ? @ % & in a password.',
  );

function decoded(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    throw fault('has a stray %');
  }
}

function endpointOf(text: string, defaultPort: number): Endpoint {
  const [, name, numeric, port = defaultPort] =
    /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::(\d+))?$/i.exec(text.trim()) ?? [];
  const host = name ?? numeric;
  if (!host || Number(port) < 1 || Number(port) > 65_535) throw fault('has a bad host or port');
  return { host, port: Number(port) };
}

export function parseAddress(url: string): Address {
  const [, scheme, credentials, hosts, database, query] = SHAPE.exec(url.trim()) ?? [];
  if (!scheme || !hosts) throw fault('cannot be read');
  // A plus sign in a password is itself, not a space.
  const parameters = new URLSearchParams(query?.replaceAll('+', '%2B'));
  if ([...parameters.keys()].some((key) => !PARAMETERS.includes(key))) {
    throw fault(`has a parameter that is none of ${PARAMETERS.join(', ')}`);
  }
  const [master, username, password] = PARAMETERS.map((key) => parameters.get(key) || undefined);
  const [, user, secret] = /^([^:]*):?(.*)$/.exec(credentials ?? '') ?? [];
  return {
    seeds: hosts.split(',').map((host) => endpointOf(host, PORTS[master ? 'sentinel' : 'redis'])),
    isTls: scheme.toLowerCase() === 'rediss',
    login: { username: decoded(user), password: decoded(secret) },
    database: Number(database ?? 0),
    sentinel: master ? { master, login: { username, password } } : undefined,
  };
}

export const endpointName = ({ host, port }: Endpoint): string =>
  host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;

/** For messages and logs: it has no password. */
export const addressName = ({ seeds }: Address): string =>
  `Redis at ${seeds.map(endpointName).join(', ')}`;
