import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { SECOND } from '@/lib/platform/clock';
import { codeOf } from '@/lib/platform/errors';
import { StartupError } from '@/lib/platform/settings';
import { holdsWithin } from './waiting';

// Every way of locking here is held by the kernel and ends with the process, so none can go stale.

const BSD_EXCLUSIVE_LOCK = 0x20;

function lockByOpening(file: string): boolean {
  const { O_CREAT, O_RDWR, O_NONBLOCK } = fs.constants;
  try {
    fs.openSync(file, O_CREAT | O_RDWR | O_NONBLOCK | BSD_EXCLUSIVE_LOCK, 0o600);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EAGAIN') return false;
    throw error;
  }
}

/** The lock belongs to the open file, so it outlives the command. Undefined where there is no `flock`. */
function lockByFlock(file: string): boolean | undefined {
  const descriptor = fs.openSync(file, 'a', 0o600);
  const { status } = spawnSync('flock', ['-n', '3'], { stdio: ['ignore', 'ignore', 'ignore', descriptor] });
  if (status === 0) return true;
  fs.closeSync(descriptor);
  return status === 1 ? false : undefined;
}

/** A named pipe on Windows and an abstract socket on Linux. Unlike a file lock, unseen by other containers. */
function lockByListening(folder: string): Promise<boolean> {
  const { dev, ino } = fs.statSync(folder, { bigint: true });
  const prefix = process.platform === 'win32' ? '\\\\.\\pipe\\' : '\0';
  const server = net.createServer((socket) => socket.destroy()).listen(`${prefix}tocsin-${dev}-${ino}`);
  return once(server.unref(), 'listening').then(Boolean, () => false);
}

async function tryLock(file: string): Promise<boolean> {
  if (process.platform === 'darwin') return lockByOpening(file);
  const locked = process.platform === 'win32' ? undefined : lockByFlock(file);
  return locked ?? lockByListening(path.dirname(file));
}

/** Makes this process the folder's only Tocsin for as long as it lives, or answers with the process that is. */
export async function lockFolderIfFree(folder: string): Promise<{ holder?: string }> {
  const file = path.join(folder, 'tocsin.pid');
  // A process that was just killed takes a moment to let go.
  if (!(await holdsWithin(SECOND, () => tryLock(file))))
    return { holder: fs.readFileSync(file, 'utf8').trim() };
  fs.writeFileSync(file, `${process.pid}\n`);
  return {};
}

export async function lockFolder(folder: string): Promise<void> {
  const { holder } = await lockFolderIfFree(folder);
  if (holder === undefined) return;
  throw new StartupError(
    `Another Tocsin (process ${holder}) is already using ${folder}: stop it, or set TOCSIN_DATA_DIR to another folder.`,
  );
}
