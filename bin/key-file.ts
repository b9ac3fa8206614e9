import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { StartupError } from '@/lib/platform/settings';
import type { KeyChange } from '@/lib/secret-key/rotate';
import { renameDurably, writePrivateFile } from './durable-files';

export interface SecretKeys {
  secretKey: string;
  previousSecretKey: string | undefined;
}

const SHORTEST_KEY = 32;

export const keyFileIn = (folder: string): string => path.join(folder, 'secret.key');
const nextKeyFileIn = (folder: string): string => `${keyFileIn(folder)}.next`;

function writeNewKey(file: string): void {
  writePrivateFile(file, `${randomBytes(32).toString('hex')}\n`);
}

function readKey(file: string): string {
  const key = fs.readFileSync(file, 'utf8').trim();
  if (key.length >= SHORTEST_KEY) return key;
  throw new StartupError(`${file} does not hold a secret key: restore it, or set TOCSIN_SECRET_KEY.`);
}

function bothKeys(folder: string): KeyChange {
  return { secretKey: readKey(nextKeyFileIn(folder)), previousSecretKey: readKey(keyFileIn(folder)) };
}

/** After a change of key that was cut short, the database has either of two keys, so both are given. */
export function keptKeys(folder: string, hasData: boolean): SecretKeys {
  const [file, next] = [keyFileIn(folder), nextKeyFileIn(folder)];
  if (!fs.existsSync(file)) {
    if (hasData) {
      throw new StartupError(
        `The secret key that encrypts this database is missing: restore ${file}, or set TOCSIN_SECRET_KEY to the original key.`,
      );
    }
    writeNewKey(file);
  }
  return fs.existsSync(next) ? bothKeys(folder) : { secretKey: readKey(file), previousSecretKey: undefined };
}

/** Puts the next key on disk before anything is encrypted with it. One that is there already may be in use. */
export function beginKeyChange(folder: string): KeyChange {
  if (!fs.existsSync(nextKeyFileIn(folder))) writeNewKey(nextKeyFileIn(folder));
  return bothKeys(folder);
}

/** Only once the database has committed to the next key. */
export function finishKeyChange(folder: string): void {
  renameDurably(nextKeyFileIn(folder), keyFileIn(folder));
}

/** Whatever the folder's key files hold, the present key first. */
export function keysLyingIn(folder: string): string[] {
  const files = [keyFileIn(folder), nextKeyFileIn(folder)].filter((file) => fs.existsSync(file));
  return files.map((file) => fs.readFileSync(file, 'utf8').trim());
}

export interface KeySwap {
  /** Before the database commits to the key. From then on the folder has both. */
  begin(): void;
  /** After it. Answers with the file that keeps the key which was replaced, if one was. */
  finish(): string | undefined;
}

/** For a restored database. The key that it replaces is kept, as other backups may need it. */
export function swapKey(folder: string, key: string): KeySwap {
  const file = keyFileIn(folder);
  const others = keysLyingIn(folder).filter((other) => other !== key);
  const keptIn = `${file}.replaced-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}`;
  return {
    begin() {
      if (others.length > 0) writePrivateFile(keptIn, `${others.join('\n')}\n`);
      if (!fs.existsSync(file)) writePrivateFile(file, `${key}\n`);
      writePrivateFile(nextKeyFileIn(folder), `${key}\n`);
    },
    finish() {
      finishKeyChange(folder);
      return others.length > 0 ? keptIn : undefined;
    },
  };
}
