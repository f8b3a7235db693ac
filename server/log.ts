import { pino, type DestinationStream, type Logger } from 'pino';

export type { Logger };

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/**
 * Log lines are built from ids, posts and codes, and never from a request or a person's own
 * words, which could hold a PN or a password. The redaction is a second guard.
 */
const SECRETS = ['pn', 'readBack', 'lastPns', 'sealed', 'password', 'token', 'authorization'];

const UNWRITTEN_LIMIT_BYTES = 1024 * 1024;

const ignore = (): void => undefined;

/** A full disk or a stalled collector costs log lines, and must never stop the trains. */
function standardOutput(): DestinationStream {
  const { stdout } = process;
  stdout.off('error', ignore).on('error', ignore);
  return { write: (line) => stdout.writableLength < UNWRITTEN_LIMIT_BYTES && stdout.write(line) };
}

export const createLogger = (
  level: LogLevel,
  destination: DestinationStream = standardOutput(),
): Logger =>
  pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      redact: SECRETS.flatMap((key) => [key, `*.${key}`]),
    },
    destination,
  );
