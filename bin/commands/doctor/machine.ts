import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from '@/lib/platform/errors';
import { readSettings, type Settings, StartupError } from '@/lib/platform/settings';
import { locateDataFolder } from '../../data-folder';
import { keptKeys, keyFileIn, type SecretKeys } from '../../key-file';
import { runningPostgresUrl } from '../../postgres/embedded-postgres';
import type { Terminal } from '../shared/terminal';
import { type Check, check, failedWith } from './check';
import { checkDatabase } from './database';

const GIB = 1024 ** 3;
const LOCAL_HOST = /^(localhost|127\.[\d.]+|\[?::1\]?)$/;

function checkSettings({ host, publicUrl }: Settings): Check {
  if (LOCAL_HOST.test(host) || !LOCAL_HOST.test(new URL(publicUrl).hostname))
    return check('settings', 'ok', `Valid. Links lead to ${publicUrl}.`);
  const detail = `Tocsin listens on ${host}, but its links lead to ${publicUrl}, which only this machine can open.`;
  return check('settings', 'warning', detail, 'Set TOCSIN_URL to the address that people use.');
}

function nearestExisting(folder: string): string {
  const parent = path.dirname(folder);
  return fs.existsSync(folder) || parent === folder ? folder : nearestExisting(parent);
}

function checkFolder(folder: string, hasData: boolean): Check {
  const unusable = (why: string | undefined): Check =>
    check(
      'data-folder',
      'failed',
      `${folder} cannot be used (${why}).`,
      'Run this as Tocsin’s user, or set TOCSIN_DATA_DIR to a folder that this user can write to.',
    );
  try {
    const existing = nearestExisting(folder);
    if (!fs.statSync(existing).isDirectory()) return unusable(`${existing} is a file`);
    fs.accessSync(existing, fs.constants.R_OK | fs.constants.W_OK | fs.constants.X_OK);
    if (!hasData)
      return check('data-folder', 'skipped', `${folder} has no database. \`tocsin start\` makes one.`);
    const { bavail, bsize } = fs.statfsSync(folder);
    const detail = `${folder}, with ${((bavail * bsize) / GIB).toFixed(1)} GiB free.`;
    if (bavail * bsize >= GIB) return check('data-folder', 'ok', detail);
    return check(
      'data-folder',
      'warning',
      detail,
      'Free some space: on a full disk no event can be accepted.',
    );
  } catch (error) {
    return unusable(codeOf(error));
  }
}

/** Others can reach the key only if both the folder and the file let them. */
function checkKeyFile(folder: string): Check[] {
  const file = keyFileIn(folder);
  if (process.platform === 'win32' || !fs.existsSync(file)) return [];
  const isExposed = fs.statSync(file).mode & 0o044 && fs.statSync(folder).mode & 0o011;
  return isExposed ? [check('key', 'warning', `Other users can read ${file}.`, `chmod 600 ${file}`)] : [];
}

async function checkEmbedded(settings: Settings): Promise<Check[]> {
  const folder = locateDataFolder(settings);
  const databaseFolder = path.join(folder, 'database');
  const checks = [checkFolder(folder, fs.existsSync(databaseFolder))];
  if (checks.some(({ status }) => status === 'failed' || status === 'skipped')) return checks;

  let keys: SecretKeys;
  try {
    const { secretKey, previousSecretKey } = settings;
    keys = secretKey ? { secretKey, previousSecretKey } : keptKeys(folder, true);
  } catch (error) {
    return [...checks, failedWith('key', error as Error, 'Run this as Tocsin’s user.')];
  }
  const url = runningPostgresUrl(databaseFolder);
  const found = url ? await checkDatabase(url, keys) : [];
  // A server that was killed leaves the file that says it is ready.
  if (!url || found[0]?.detail.startsWith('Cannot connect')) {
    const stopped = check(
      'database',
      'failed',
      'The embedded database is not running.',
      'Run `tocsin start`.',
    );
    return [...checks, stopped, ...checkKeyFile(folder)];
  }
  return [...checks, ...found, ...checkKeyFile(folder)];
}

/** Takes no lock and starts nothing, so it is safe beside a running Tocsin. */
export async function checkMachine(env: Terminal['env']): Promise<Check[]> {
  // On any other version the command has already refused to run.
  const node = check('node', 'ok', `Node.js ${process.versions.node} is supported.`);
  let settings: Settings;
  try {
    settings = readSettings(env);
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    return [
      node,
      check('settings', 'failed', error.message, 'Correct it. docs/running.md lists the settings.'),
    ];
  }
  const { databaseUrl, secretKey = '', previousSecretKey } = settings;
  const storage = databaseUrl
    ? checkDatabase(databaseUrl, { secretKey, previousSecretKey })
    : checkEmbedded(settings);
  return [node, checkSettings(settings), ...(await storage)];
}
