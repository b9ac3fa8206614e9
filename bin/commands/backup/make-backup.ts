import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Writable } from 'node:stream';
import { writeBackup } from '@/lib/backup/write-backup';
import { codeOf } from '@/lib/platform/errors';
import { readSettings } from '@/lib/platform/settings';
import { plural } from '@/lib/platform/text';
import { describeBytes } from '@/lib/system/units';
import { renameDurably } from '../../durable-files';
import { keyFileIn } from '../../key-file';
import { MIGRATIONS_FOLDER } from '../../package-paths';
import { reachDatabase } from '../reach-database';
import type { Call, Result } from '../shared/command';
import { CommandError, EXIT } from '../shared/exit-codes';
import { interruptibly } from './interruptible';

export interface BackupFlags {
  includeKey?: boolean;
  force?: boolean;
}

function chooseFile(given: string, now: Date, force = false): string {
  const isFolder = /[/\\]$/.test(given) || fs.statSync(given, { throwIfNoEntry: false })?.isDirectory();
  const name = `tocsin-${now.toISOString().replace(/[-:]|\.\d+/g, '')}.backup.gz`;
  const file = isFolder ? path.resolve(given, name) : path.resolve(given);
  const existing = fs.lstatSync(file, { throwIfNoEntry: false });
  if (existing && !existing.isFile())
    throw new CommandError(
      EXIT.invalid,
      `${file} is not an ordinary file. To write to a pipe, give - as the file.`,
    );
  if (existing && !force) throw new CommandError(EXIT.conflict, `${file} exists. Add --force to replace it.`);
  return file;
}

function openDraft(draft: string): number {
  try {
    return fs.openSync(draft, 'wx', 0o600);
  } catch (error) {
    throw new CommandError(
      EXIT.invalid,
      `Cannot write in ${path.dirname(draft)} (${codeOf(error)}): choose a folder that exists and that this user can write to.`,
    );
  }
}

/** The file gets its name only once it is whole and on the disk. */
async function intoFile<Written>(
  file: string,
  write: (output: Writable) => Promise<Written>,
): Promise<Written> {
  const draft = `${file}.${randomBytes(4).toString('hex')}.partial`;
  const output = fs.createWriteStream(draft, { fd: openDraft(draft), flush: true });
  const closed = new Promise<void>((resolve) => output.once('close', resolve));
  try {
    const written = await write(output);
    await closed;
    if (output.errored) throw output.errored;
    renameDurably(draft, file);
    return written;
  } finally {
    output.destroy();
    fs.rmSync(draft, { force: true });
  }
}

export function makeBackup({ args: [given = '.'], options, terminal }: Call<BackupFlags>): Promise<Result> {
  const [settings, now] = [readSettings(terminal.env), new Date()];
  if (given === '-' && terminal.stdout.isTTY)
    throw new CommandError(
      EXIT.invalid,
      'A backup is not for a terminal: redirect standard output, or name a file.',
    );

  return interruptibly('No backup was made', (signal) => {
    const file = given === '-' ? null : chooseFile(given, now, options.force);
    return reachDatabase(settings, async ({ databaseUrl, secretKey, previousSecretKey }, embedded) => {
      const write = (output: Writable): ReturnType<typeof writeBackup> =>
        writeBackup(databaseUrl, output, {
          migrationsFolder: MIGRATIONS_FOLDER,
          keys: [secretKey, previousSecretKey],
          includeKey: options.includeKey,
          now,
          signal,
        });
      const { rows, foreignTables } = await (file ? intoFile(file, write) : write(terminal.stdout));
      const bytes = file ? fs.statSync(file).size : null;
      const count = plural(
        Object.values(rows).reduce((sum, each) => sum + each, 0),
        'row',
      );
      const keyPlace = embedded && !settings.secretKey ? keyFileIn(embedded.folder) : 'TOCSIN_SECRET_KEY';
      const lines = [
        bytes ? `Backed up ${count} to ${file} (${describeBytes(bytes)}).` : `Backed up ${count}.`,
        options.includeKey
          ? 'It holds the secret key, so whoever has it can read every secret.'
          : `It cannot be restored without the secret key, which it does not hold: keep a copy of ${keyPlace} too.`,
        ...(foreignTables.length > 0
          ? [`Left out tables that are not Tocsin’s: ${foreignTables.join(', ')}.`]
          : []),
      ];
      return {
        json: { file, bytes, rows, includesKey: Boolean(options.includeKey), foreignTables },
        text: lines.join('\n'),
      };
    });
  });
}
