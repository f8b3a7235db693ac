export { OwnLogs, type LogsOptions, type Withheld } from './alone/logs.js';
export type { OwnLog } from './alone/own-log.js';
export type { KeptLog, LogStore, Progress } from './alone/store.js';
export { Client } from './client.js';
export type { ClientEvents, ClientOptions, Identity, JoinOptions } from './client.js';
export { connect } from './connect.js';
export { RefusedError } from './errors.js';
export type { Divergence, SectionEvents } from './feed.js';
export { signIn } from './http.js';
export type { Credentials } from './keyring.js';
export { isUsable } from './memory.js';
export type { Confirmed, Memory } from './memory.js';
export type { Pending } from './outbox.js';
export type { Section } from './section.js';
export type { LinkStatus } from './status.js';
export { Training } from './training.js';

export { CHECKS, EMPTY_HEAD, wordingOf } from '../protocol/index.js';
export type {
  Action,
  Alert,
  Authority,
  Command,
  CommandBody,
  Entry,
  Head,
  Presence,
  Receipt,
  Refusal,
  State,
} from '../protocol/index.js';
