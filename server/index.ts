export { setPassword } from './auth/passwords.js';
export { backUp, planRestore, restore } from './backup/index.js';
export type { BackupSummary, RestorePlan } from './backup/index.js';
export { OperatorError } from './errors.js';
export { readNetwork } from './files/network.js';
export type {
  Append,
  AppendResult,
  CommandRecord,
  Journal,
  Passwords,
  RegisterKey,
  Snapshot,
  Store,
} from './journal/journal.js';
export { openRedisStore, type RedisOptions } from './journal/redis/store.js';
export { openSqliteStore, type SqliteOptions } from './journal/sqlite/store.js';
export { createLogger, type Logger, type LogLevel } from './log.js';
export type { Reloaded } from './network/summary.js';
export { startServer, type RunningServer, type ServerOptions } from './start.js';
