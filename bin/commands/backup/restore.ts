import fs from 'node:fs';
import type { Contents } from '@/lib/backup/format';
import { readBackup, splitMigrations } from '@/lib/backup/read-backup';
import { type Restored, restoreBackup } from '@/lib/backup/restore-backup';
import { migrate, readMigrations } from '@/lib/platform/db/migrate';
import { readSettings, type Settings } from '@/lib/platform/settings';
import { plural } from '@/lib/platform/text';
import { databaseFolderIn, folderFault, locateDataFolder } from '../../data-folder';
import { lockFolderIfFree } from '../../folder-lock';
import { type KeySwap, keyFileIn, swapKey } from '../../key-file';
import { MIGRATIONS_FOLDER } from '../../package-paths';
import { withEmbeddedServer } from '../reach-database';
import type { Call, Result } from '../shared/command';
import { CommandError, EXIT } from '../shared/exit-codes';
import { withBackupInput } from './backup-input';
import { findKey } from './find-key';
import { interruptibly } from './interruptible';

export interface RestoreFlags {
  check?: boolean;
  force?: boolean;
  keyFile?: string;
  disableChannels?: boolean;
}

type Load = (databaseUrl: string, beforeCommit?: () => void) => Promise<Restored>;
type Outcome = Restored & { notes?: string[] };

async function lockDataFolder(settings: Settings): Promise<string> {
  const folder = locateDataFolder(settings);
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { holder } = await lockFolderIfFree(folder);
    if (holder === undefined) return folder;
    throw new CommandError(
      EXIT.conflict,
      `Tocsin (process ${holder}) is running on ${folder}: stop it first.`,
    );
  } catch (error) {
    throw folderFault(folder, error);
  }
}

async function intoEmbedded(settings: Settings, key: string, load: Load): Promise<Outcome> {
  const folder = await lockDataFolder(settings);
  // A key that is given as a setting is never written to disk.
  const swap: KeySwap | undefined = settings.secretKey ? undefined : swapKey(folder, key);
  const restored = await withEmbeddedServer(databaseFolderIn(folder), (url) => load(url, swap?.begin));
  const replaced = swap?.finish();
  return {
    ...restored,
    notes: replaced
      ? [`${keyFileIn(folder)} now holds the backup’s key. The one before is in ${replaced}.`]
      : [],
  };
}

function describeContents({ header, rows }: Contents): string {
  const count = Object.values(rows).reduce((sum, each) => sum + each, 0);
  return `${plural(count, 'row')}, backed up at ${header.createdAt} by Tocsin ${header.tocsinVersion}`;
}

function describeSequel(
  { waitingMessages, openIncidents }: Restored,
  { disableChannels }: RestoreFlags,
): string {
  const waiting = plural(waitingMessages, 'waiting message');
  if (disableChannels) return `Every channel is disabled, so ${waiting} and any new ones will be held.`;
  if (waitingMessages + openIncidents === 0) return 'No message was waiting, and no incident was open.';
  return `Once started, Tocsin takes up ${waiting} and ${plural(openIncidents, 'open incident')}, even if they were dealt with after the backup.`;
}

export function restore({ args: [file = ''], options, terminal }: Call<RestoreFlags>): Promise<Result> {
  const settings = readSettings(terminal.env);
  if (options.keyFile !== undefined && settings.secretKey)
    throw new CommandError(
      EXIT.invalid,
      'Tocsin will run with TOCSIN_SECRET_KEY, so put the backup’s key there, and leave out --key-file.',
    );

  return interruptibly('Nothing was restored', (signal) =>
    withBackupInput(file, terminal, signal, async (open) => {
      const contents = await readBackup(open);
      const { header, rows } = contents;
      splitMigrations(header, await readMigrations(MIGRATIONS_FOLDER));
      const key = findKey(header, settings, options.keyFile);
      const facts = { createdAt: header.createdAt, tocsinVersion: header.tocsinVersion, rows };
      if (options.check)
        return {
          json: { ...facts, restored: false },
          text: `The backup is whole, and the key opens it: ${describeContents(contents)}.`,
        };

      const { force, disableChannels } = options;
      const load: Load = (url, beforeCommit) =>
        restoreBackup(url, open, header, {
          migrationsFolder: MIGRATIONS_FOLDER,
          force,
          disableChannels,
          beforeCommit,
          signal,
        });
      const { notes = [], ...restored }: Outcome = settings.databaseUrl
        ? await load(settings.databaseUrl)
        : await intoEmbedded(settings, key, load);
      const { migrationsApplied } = restored;
      const lines = [
        `Restored ${describeContents(contents)}.`,
        ...(migrationsApplied.length > 0 ? [`Then applied ${migrationsApplied.join(', ')}.`] : []),
        ...notes,
        describeSequel(restored, options),
      ];
      // The queue's tables, which `tocsin start` would make but `tocsin web` would not.
      if (settings.databaseUrl)
        await migrate(settings.databaseUrl, MIGRATIONS_FOLDER).catch(() =>
          lines.push('Run `tocsin migrate` before you start it.'),
        );
      return { json: { ...facts, restored: true, ...restored }, text: lines.join('\n') };
    }),
  );
}
