import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createInterface } from 'node:readline';
import { StartupError } from '@/lib/platform/settings';
import { type Account, canEnter } from './account';
import { type Program, programPath } from './binaries';

/** A database folder, with who runs PostgreSQL on it and from which programs. */
export interface Site {
  folder: string;
  account: Account | undefined;
  binaries: string;
}

export interface Launched {
  child: ChildProcess;
  /** The last lines of its error output, as one line. */
  complaint(): string;
}

const WINDOWS = process.platform === 'win32';
const INHERITED_FOLDER = '/proc/self/fd/3';
// Neither Tocsin's secrets nor the user's PG* variables. Next's types insist on NODE_ENV.
const { NODE_ENV, PATH, SystemRoot } = process.env;
const BARE_ENVIRONMENT = { NODE_ENV, PATH, SystemRoot, LC_ALL: 'C' };

/**
 * The folder's path as PostgreSQL sees it. A borrowed account may be shut out of the folders above it,
 * as by root's home. On Linux it is handed the folder already open, so no permission has to be widened.
 */
export function pathForPostgres({ folder, account }: Site): string {
  if (canEnter(account, folder)) return folder;
  if (fs.existsSync('/proc/self/fd')) return INHERITED_FOLDER;
  throw new StartupError(
    `PostgreSQL cannot run as root, and no other account can reach ${folder}: run Tocsin as an ordinary user.`,
  );
}

/** Signals `child` once this process is gone, however it died. Windows ends children by itself. */
export function tieToThisProcess(child: ChildProcess, signal: 'INT' | 'KILL' = 'INT'): void {
  if (WINDOWS || !child.pid) return;
  const watcher = spawn('/bin/sh', ['-c', `read _; kill -${signal} ${child.pid}`], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
    env: BARE_ENVIRONMENT,
  });
  watcher.on('error', () => undefined);
  child.once('exit', () => watcher.kill('SIGKILL'));
}

export function launch(
  site: Site,
  program: Program,
  args: string[],
  onLine?: (line: string) => void,
): Launched {
  const folder = site.account ? [fs.openSync(site.folder, 'r')] : [];
  const child = spawn(programPath(site.binaries, program), args, {
    ...site.account,
    stdio: ['pipe', 'ignore', 'pipe', ...folder],
    // Its own process group: Ctrl-C must not stop the database before its clients.
    detached: !WINDOWS,
    windowsHide: true,
    cwd: WINDOWS ? undefined : '/',
    env: BARE_ENVIRONMENT,
  });
  folder.forEach((descriptor) => fs.closeSync(descriptor));
  tieToThisProcess(child);

  let lines: string[] = [];
  const hear = (line: string): void => {
    lines = [...lines.slice(-2), line.trim()];
    onLine?.(line);
  };
  child.on('error', (error) => hear(error.message));
  child.stdin?.on('error', () => undefined);
  if (child.stderr) createInterface({ input: child.stderr }).on('line', hear);
  return { child, complaint: () => lines.join(' ').replace(/\.$/, '') || 'it gave no reason' };
}

export async function runToEnd(site: Site, program: Program, args: string[], input = ''): Promise<void> {
  const { child, complaint } = launch(site, program, args);
  child.stdin?.end(input);
  const [code] = (await once(child, 'close')) as [number | null];
  if (code !== 0) throw new StartupError(`The embedded database could not be created: ${complaint()}.`);
}
