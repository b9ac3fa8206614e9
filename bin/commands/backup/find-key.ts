import fs from 'node:fs';
import type { Header } from '@/lib/backup/format';
import { keyThatOpens } from '@/lib/backup/keys';
import { decodeText } from '@/lib/platform/decode-text';
import { codeOf } from '@/lib/platform/errors';
import type { Settings } from '@/lib/platform/settings';
import { locateDataFolder } from '../../data-folder';
import { keyFileIn, keysLyingIn } from '../../key-file';
import { CommandError, EXIT } from '../shared/exit-codes';

function readKeyFile(file: string): string {
  try {
    return decodeText(fs.readFileSync(file), null).trim();
  } catch (error) {
    throw new CommandError(EXIT.invalid, `Cannot read the key file ${file} (${codeOf(error)}).`);
  }
}

function refuse(advice: string): never {
  throw new CommandError(EXIT.denied, `Nothing was restored, as ${advice}`);
}

/** The key that opens the backup's secrets. Tocsin must be able to start with it afterwards. */
export function findKey(
  { keyCheck, secretKey: carried }: Header,
  settings: Settings,
  keyFile?: string,
): string {
  if (settings.secretKey) {
    const where = carried
      ? 'the `secretKey` in the backup’s first line (`gzip -dc FILE | head -n 1`)'
      : 'the key of the installation that made it, which is in secret.key in its data folder unless it was set';
    return (
      keyThatOpens(keyCheck, [settings.secretKey, settings.previousSecretKey]) ??
      refuse(`TOCSIN_SECRET_KEY does not open this backup’s secrets. Set it to ${where}.`)
    );
  }
  const folder = locateDataFolder(settings);
  const given = keyFile === undefined ? undefined : readKeyFile(keyFile);
  const key = keyThatOpens(keyCheck, [given, carried, ...keysLyingIn(folder)]);
  if (key) return key;
  return refuse(
    `${keyFile ?? keyFileIn(folder)} does not hold the key to this backup’s secrets. Give the key that the installation had when it was made: its secret.key with --key-file, or its TOCSIN_SECRET_KEY.`,
  );
}
