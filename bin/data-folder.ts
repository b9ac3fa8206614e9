import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import envPaths from 'env-paths';
import { codeOf } from '@/lib/platform/errors';
import { type Settings, StartupError } from '@/lib/platform/settings';
import { lockFolder, lockFolderIfFree } from './folder-lock';
import { keptKeys, type SecretKeys } from './key-file';

export interface DataFolder extends SecretKeys {
  path: string;
  databaseFolder: string;
}

export function locateDataFolder({ dataDir }: Settings): string {
  if (!dataDir) return envPaths('tocsin', { suffix: '' }).data;
  // Only a shell expands `~`; service files and quoted values pass it on.
  return path.resolve(dataDir.replace(/^~(?=$|[/\\])/, () => os.homedir()));
}

export const databaseFolderIn = (folder: string): string => path.join(folder, 'database');

function contentsOf(folder: string, { secretKey, previousSecretKey }: Settings): DataFolder {
  const databaseFolder = databaseFolderIn(folder);
  const keys = secretKey ? { secretKey, previousSecretKey } : keptKeys(folder, fs.existsSync(databaseFolder));
  return { path: folder, databaseFolder, ...keys };
}

export function folderFault(folder: string, error: unknown): unknown {
  const code = codeOf(error);
  if (!code) return error;
  return new StartupError(
    `Cannot use ${folder} as the data folder (${code}): set TOCSIN_DATA_DIR to a folder that this user can write to.`,
  );
}

/** Creates the data folder if need be, locks it, and finds or makes the secret key. */
export async function openDataFolder(settings: Settings): Promise<DataFolder> {
  const folder = locateDataFolder(settings);
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    await lockFolder(folder);
    return contentsOf(folder, settings);
  } catch (error) {
    throw folderFault(folder, error);
  }
}

/** A data folder that already has a database. It is locked, unless `holder` names the process that has it. */
export async function visitDataFolder(settings: Settings): Promise<DataFolder & { holder?: string }> {
  const folder = locateDataFolder(settings);
  try {
    if (!fs.statSync(databaseFolderIn(folder), { throwIfNoEntry: false })) {
      throw new StartupError(
        `There is no Tocsin database in ${folder}: run this with the TOCSIN_DATA_DIR or DATABASE_URL that Tocsin runs with.`,
      );
    }
    return { ...(await lockFolderIfFree(folder)), ...contentsOf(folder, settings) };
  } catch (error) {
    throw folderFault(folder, error);
  }
}
