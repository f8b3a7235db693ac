import { onTestFinished } from 'vitest';
import { AuditLog } from '../../server/audit/log.js';
import { walk } from '../../server/journal/walk.js';
import { openSqliteStore } from '../../server/index.js';
import { Actor } from '../support/actor.js';
import { startPair } from '../support/cluster.js';
import { startNode } from '../support/node.js';
import { lineclear, NETWORK } from '../support/process.js';
import { scratch } from '../support/scratch.js';

export const [PASSWORD, NEW_PASSWORD] = ['lantern and flag', 'detonator and whistle'];

/** `path` is under `/api/v1/`. With no body, it is a GET. */
export async function call({ url }, path, { body, token, headers } = {}) {
  const response = await fetch(`${url}/api/v1/${path}`, {
    method: body ? 'POST' : 'GET',
    headers: { 'Content-Type': 'application/json', Authorization: `Bearer ${token}`, ...headers },
    body: JSON.stringify(body),
  });
  return { status: response.status, ...(await response.json()) };
}

export const signIn = (node, staff, password = PASSWORD, post = undefined) =>
  call(node, 'sessions', { body: { staff, password, post } });

export const renew = (node, token) => call(node, 'sessions/renew', { token, body: {} });

export const change = (node, token, current = PASSWORD, password = NEW_PASSWORD) =>
  call(node, 'password', { token, body: { current, password } });

/** "good", or the reason with which a socket's handshake is refused. */
export function standing({ url }, token) {
  const { socket } = new Actor(url, token);
  return new Promise((resolve) => {
    socket.on('connect', () => resolve('good'));
    socket.on('connect_error', ({ data }) => resolve(data.reason));
  }).finally(() => socket.disconnect());
}

export async function joined({ url }, token) {
  const actor = new Actor(url, token);
  await actor.join();
  return actor;
}

export async function auditOf({ journal }) {
  const entries = [];
  for await (const page of walk(journal, 'audit:log')) {
    entries.push(...page.map(({ entry }) => entry));
  }
  return entries;
}

export const revoke = ({ store }, staff) =>
  new AuditLog(store.journal).recordCutoff({ type: 'tokens-revoked', staff });

export const staff = (words, flags, options) =>
  lineclear(['staff', ...words, '--network', NETWORK, ...flags], options);

export async function newStore() {
  const data = scratch();
  const store = await openSqliteStore(data);
  onTestFinished(() => store.close());
  return { store, data, flags: ['--data', data] };
}

/** Each gives two nodes, which on SQLite are one, and the flags that name their store. */
export const STORES = {
  async SQLite() {
    const node = await startNode();
    return { a: node, b: node, flags: ['--data', node.data] };
  },
  async Redis() {
    const { redis, a, b } = await startPair();
    return { a, b, flags: redis.flags };
  },
};
