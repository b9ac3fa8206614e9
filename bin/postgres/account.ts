import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { StartupError } from '@/lib/platform/settings';

export interface Account {
  uid: number;
  gid: number;
}

const CANDIDATES = ['postgres', 'nobody', 'daemon'];
// Node takes ids as signed 32-bit numbers, which macOS's `nobody` exceeds.
const LARGEST_ID = 2 ** 31 - 1;

function lookUp(name: string): Account | undefined {
  const id = (flag: string): number => parseInt(spawnSync('id', [flag, name], { encoding: 'utf8' }).stdout);
  const [uid, gid] = [id('-u'), id('-g')];
  return uid > 0 && Math.max(uid, gid) <= LARGEST_ID ? { uid, gid } : undefined;
}

/** PostgreSQL refuses to run as root, so root lends it another account. Everyone else runs it themselves. */
export function accountFor(databaseFolder: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const owner = fs.statSync(databaseFolder, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  for (const name of CANDIDATES) {
    const account = lookUp(name);
    if (account) return account;
  }
  throw new StartupError(
    'PostgreSQL cannot run as root and there is no `postgres` or `nobody` account for it: add one, or run Tocsin as an ordinary user.',
  );
}

export function canEnter(account: Account | undefined, folder: string): boolean {
  return !account || spawnSync('/bin/sh', ['-c', 'test -x "$0"', folder], account).status === 0;
}

export function everythingIn(folder: string): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return [...names.map((name) => path.join(folder, name)), folder];
}

/** The folder itself changes hands last, so an interrupted hand-over is done again. */
export function handOver(folder: string, account: Account | undefined): void {
  if (!account || fs.statSync(folder).uid === account.uid) return;
  for (const file of everythingIn(folder)) fs.lchownSync(file, account.uid, account.gid);
}
