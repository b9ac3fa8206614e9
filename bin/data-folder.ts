import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import envPaths from 'env-paths';
import { codeOf } from '@/lib/platform/errors';
import { type Settings, StartupError } from '@/lib/platform/settings';
import { writePrivateFile } from './durable-files';
import { lockFolder } from './folder-lock';

export interface DataFolder {
  path: string;
  databaseFolder: string;
  secretKey: string;
}

const SHORTEST_KEY = 32;

function locate({ dataDir }: Settings): string {
  if (!dataDir) return envPaths('tocsin', { suffix: '' }).data;
  // Only a shell expands `~`; service files and quoted values pass it on.
  return path.resolve(dataDir.replace(/^~(?=$|[/\\])/, () => os.homedir()));
}

function keptKey(file: string, hasData: boolean): string {
  if (!fs.existsSync(file)) {
    if (hasData) {
      throw new StartupError(
        `The secret key that encrypts this database is missing: restore ${file}, or set TOCSIN_SECRET_KEY to the original key.`,
      );
    }
    writePrivateFile(file, `${randomBytes(32).toString('hex')}\n`);
  }
  const key = fs.readFileSync(file, 'utf8').trim();
  if (key.length >= SHORTEST_KEY) return key;
  throw new StartupError(`${file} does not hold a secret key: restore it, or set TOCSIN_SECRET_KEY.`);
}

/** Creates the data folder if need be, locks it, and finds or makes the secret key. */
export async function openDataFolder(settings: Settings): Promise<DataFolder> {
  const folder = locate(settings);
  const databaseFolder = path.join(folder, 'database');
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    await lockFolder(folder);
    const keyFile = path.join(folder, 'secret.key');
    const secretKey = settings.secretKey ?? keptKey(keyFile, fs.existsSync(databaseFolder));
    return { path: folder, databaseFolder, secretKey };
  } catch (error) {
    const code = codeOf(error);
    if (!code) throw error;
    throw new StartupError(
      `Cannot use ${folder} as the data folder (${code}): set TOCSIN_DATA_DIR to a folder that this user can write to.`,
    );
  }
}
