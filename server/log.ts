import { pino, type DestinationStream, type Logger } from 'pino';

export type { Logger };

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/**
 * Log lines are built from ids, posts and codes, and never from a request or a person's own
 * words, which could hold a PN or a password. The redaction is a second guard.
 */
const SECRETS = ['pn', 'readBack', 'lastPns', 'sealed', 'password', 'token', 'authorization'];

export const createLogger = (level: LogLevel, destination?: DestinationStream): Logger =>
  pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      redact: SECRETS.flatMap((key) => [key, `*.${key}`]),
    },
    destination,
  );
