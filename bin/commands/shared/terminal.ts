import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';

/** All that a command touches of its process, so that tests can run one in theirs. */
export interface Terminal {
  env: Record<string, string | undefined>;
  readonly stdin: Readable & { isTTY?: boolean };
  /** For bytes. Text goes through `out`. */
  readonly stdout: Writable & { isTTY?: boolean };
  out(text: string): void;
  err(text: string): void;
  wait(milliseconds: number): Promise<void>;
  exitWith(code: number): void;
}

function writerTo(stream: NodeJS.WriteStream): (text: string) => void {
  return (text) => {
    // A reader such as `head` may hang up early.
    if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
    stream.write(text);
  };
}

export const processTerminal: Terminal = {
  env: process.env,
  get stdin() {
    return process.stdin;
  },
  stdout: process.stdout,
  out: writerTo(process.stdout),
  err: writerTo(process.stderr),
  wait: sleep,
  exitWith: (code) => void (process.exitCode = code),
};

/** Alerts are written by others, and must not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/\r\n/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}
