import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { OpenBackup } from '@/lib/backup/read-backup';
import { CommandError, EXIT } from '../shared/exit-codes';
import type { Terminal } from '../shared/terminal';

type Work<Result> = (open: OpenBackup) => Promise<Result>;

/** A backup is read twice, to check it and then to load it, so one from a pipe is kept in a private folder meanwhile. */
async function throughSpool<Result>(
  input: Readable,
  signal: AbortSignal,
  work: Work<Result>,
): Promise<Result> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tocsin-restore-'));
  const file = path.join(folder, 'backup');
  try {
    await pipeline(input, fs.createWriteStream(file, { mode: 0o600 }), { signal });
    return await work(() => fs.createReadStream(file, { signal }));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export function withBackupInput<Result>(
  file: string,
  terminal: Terminal,
  signal: AbortSignal,
  work: Work<Result>,
): Promise<Result> {
  if (file === '-') {
    if (terminal.stdin.isTTY)
      throw new CommandError(EXIT.invalid, 'Pipe a backup to standard input, or name a file.');
    return throughSpool(terminal.stdin, signal, work);
  }
  const found = fs.statSync(file, { throwIfNoEntry: false });
  if (!found) throw new CommandError(EXIT.invalid, `There is no file ${file}.`);
  if (found.isDirectory())
    throw new CommandError(EXIT.invalid, `${file} is a folder: name one backup in it.`);
  const open = (): Readable => fs.createReadStream(file, { signal });
  return found.isFile() ? work(open) : throughSpool(open(), signal, work);
}
