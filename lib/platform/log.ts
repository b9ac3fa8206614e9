import { hostname } from 'node:os';
import { type DestinationStream, type LogFn, type Logger, pino } from 'pino';
import { SECOND } from './clock';
import { codeOf, messageOf } from './errors';

export type Log = Logger;

const WINDOW_MS = 10 * SECOND;
const MOST_ALIKE = 20;

/** Only these parts: drivers hang queries, parameters and connection details on their errors. */
function describeError(error: unknown): object {
  return {
    message: messageOf(error),
    code: codeOf(error),
    stack: error instanceof Error ? error.stack : undefined,
  };
}

/** Lines are alike in their message and in these, so that one failing channel or duty hides no other. */
interface Likeness {
  channelId?: unknown;
  duty?: unknown;
  status?: unknown;
}

type Hook = (this: Log, args: Parameters<LogFn>, write: LogFn) => void;

/** Lets a few alike lines through in each window, and says at its end how many more there were. */
function limitRepeats(): Hook {
  const counts = new Map<string, number>();
  return function (args, write) {
    const [first, second] = args as unknown[];
    const { channelId, duty, status }: Likeness = (typeof first === 'object' && first) || {};
    const likeness = { like: typeof first === 'string' ? first : second, channelId, duty, status };
    const key = JSON.stringify(likeness);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    if (count <= MOST_ALIKE) write.apply(this, args);
    if (count > 1) return;
    setTimeout(() => {
      const leftOut = (counts.get(key) ?? 0) - MOST_ALIKE;
      counts.delete(key);
      if (leftOut > 0) write.call(this, { ...likeness, leftOut }, 'Left out repeats of a line');
    }, WINDOW_MS).unref();
  };
}

export function createLog(role: string, level: string, destination?: DestinationStream): Log {
  return pino(
    {
      level,
      base: { role, host: hostname(), pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
      hooks: level === 'debug' ? {} : { logMethod: limitRepeats() },
    },
    destination,
  );
}
