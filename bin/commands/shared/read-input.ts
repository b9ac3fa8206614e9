import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { decodeText } from '@/lib/platform/decode-text';
import { codeOf } from '@/lib/platform/errors';
import { plural } from '@/lib/platform/text';
import { asCommandError, CommandError, EXIT } from './exit-codes';
import type { Terminal } from './terminal';

/** As much as the server takes in one request. */
const MAX_INPUT_BYTES = 5 * 1024 * 1024;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not read it',
};

async function readAll(stream: Readable, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_INPUT_BYTES) throw new CommandError(EXIT.invalid, `${name} is over the limit of 5 MiB.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** As compilers write them, so that editors and CI systems link each to its line. */
export function byLine(error: unknown, file: string): unknown {
  const name = file === '-' ? 'stdin' : file;
  const refusal = asCommandError(error);
  if (!refusal?.fieldErrors[0]?.line) return error;
  const lines = refusal.fieldErrors.map(
    ({ line, column, field, message }) => `${name}:${line}:${column}: ${field && `${field}: `}${message}`,
  );
  const total = `${plural(lines.length, 'problem')} listed. Nothing was changed.`;
  return new CommandError(refusal.exitCode, [...lines, total].join('\n'), refusal.fieldErrors);
}

/** The text of a file, or of standard input for `-`, in whatever encoding it was saved. */
export async function readInput(file: string, terminal: Terminal): Promise<string> {
  const name = file === '-' ? 'Standard input' : file;
  try {
    const bytes = await readAll(file === '-' ? terminal.stdin : createReadStream(file), name);
    // Zero bytes mean UTF-16. One legacy code page cannot be told from another.
    if (!isUtf8(bytes) && !bytes.includes(0))
      terminal.err(`Warning: ${name} is not UTF-8, so letters beyond ASCII may be misread.\n`);
    return decodeText(bytes);
  } catch (error) {
    const code = codeOf(error);
    if (!code) throw error;
    throw new CommandError(EXIT.invalid, `${name} cannot be read: ${REASONS[code] ?? code}.`);
  }
}
