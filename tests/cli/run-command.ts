import { PassThrough, Readable } from 'node:stream';
import type { AddCommand } from '@/bin/commands/shared/command';
import { runProgram } from '@/bin/commands/shared/program';

interface RunOptions {
  env?: Record<string, string | undefined>;
  /** Without it, standard input is a terminal. */
  stdin?: string | Uint8Array;
}

/** Runs a command in this process. Its waits are noted, not waited. */
export async function runCommand(add: AddCommand, argv: string[], { env = {}, stdin }: RunOptions = {}) {
  const run = { code: 0, out: '', err: '', waits: [] as number[] };
  const [stdout, bytes] = [new PassThrough(), [] as Buffer[]];
  stdout.on('data', (chunk) => bytes.push(chunk));
  await runProgram([add], argv, {
    env,
    stdin: Object.assign(Readable.from([Buffer.from(stdin ?? '')]), { isTTY: stdin === undefined }),
    stdout,
    out: (text) => void (run.out += text),
    err: (text) => void (run.err += text),
    wait: async (milliseconds) => void run.waits.push(milliseconds),
    exitWith: (code) => void (run.code = code),
  });
  return {
    ...run,
    bytes: Buffer.concat(bytes),
    json: argv.includes('--json') && run.out ? JSON.parse(run.out) : undefined,
  };
}
