import { type Logger, pino } from 'pino';
import { codeOf, messageOf } from './errors';

export type Log = Logger;

/** Only these parts: drivers hang queries, parameters and connection details on their errors. */
function describeError(error: unknown): object {
  return {
    message: messageOf(error),
    code: codeOf(error),
    stack: error instanceof Error ? error.stack : undefined,
  };
}

export function createLog(role: string, level: string): Log {
  return pino({
    level,
    base: { role },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    serializers: { err: describeError },
  });
}
