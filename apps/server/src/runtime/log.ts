import pino, { type LogFn } from 'pino';
import type { Settings } from './settings';

/** pino's logger, as a class so that it can be injected by its type. An error goes in the field `err`. */
export abstract class Log {
  abstract debug: LogFn;
  abstract info: LogFn;
  abstract warn: LogFn;
  abstract error: LogFn;
  abstract child(fields: Record<string, unknown>): Log;
  abstract isLevelEnabled(level: string): boolean;
}

/** JSON lines on standard error. */
export function createLog({ logLevel }: Settings): Log {
  const destination = pino.destination({ fd: 2, sync: true });
  // A full disk or a closed pipe must not take the service down with its log.
  destination.on('error', () => undefined);
  return pino(
    {
      level: logLevel,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // Drivers hang their connection, and so its password, on their errors.
      serializers: {
        err: (error: Partial<Error> | undefined) => ({
          type: error?.name,
          message: error?.message,
          stack: error?.stack,
        }),
      },
    },
    destination,
  );
}
