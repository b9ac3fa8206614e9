import { fork } from 'node:child_process';
import { StartupError } from '@/lib/platform/settings';
import type { Service } from './service';

export type Role = 'web' | 'worker' | 'migrate';

/** What a role tells its supervisor, once. */
export type Report = { type: 'ready'; notice?: string } | { type: 'fault'; message: string };

export const SUPERVISED_FLAG = '--supervised';
export const DEV_FLAG = '--dev';

/** Left to itself, glibc keeps what each of V8's threads has once used: about 30 MB in each process. */
const THRIFTY_MALLOC = { MALLOC_ARENA_MAX: '1', MALLOC_MMAP_THRESHOLD_: String(2 ** 20) };

/** Node looks up two names at a time by default, so monitors of a dead zone would hold up every page. */
const MORE_LOOKUPS = { UV_THREADPOOL_SIZE: '64' };

/** Each role is a bundle of its own, so that no process loads another's dependencies. */
export function roleEntry(role: Role): URL {
  return new URL(`./${role}.js`, import.meta.url);
}

interface RoleOptions {
  env: NodeJS.ProcessEnv;
  dev: boolean;
  onNotice(notice: string): void;
}

export function forkRole(role: Role, { env, dev, onNotice }: RoleOptions): Service {
  const child = fork(roleEntry(role), [SUPERVISED_FLAG, ...(dev ? [DEV_FLAG] : [])], {
    env: { ...THRIFTY_MALLOC, ...(role === 'worker' && MORE_LOOKUPS), ...env },
    execArgv: dev ? ['--enable-source-maps'] : [],
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    // Its own process group, so that Ctrl-C reaches the supervisor alone and things stop in order.
    detached: process.platform !== 'win32',
  });
  // A role stops when its channel closes, which also happens when the supervisor is killed.
  const askToStop = (): void => void (child.connected && child.disconnect());

  const ready = new Promise<void>((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (code, signal) => {
      reject(
        new StartupError(`The ${role} process ended while starting (${signal ?? `exit code ${code}`}).`),
      );
    });
    child.on('message', (report: Report) => {
      if (report.type === 'fault') reject(new StartupError(report.message));
      if (report.type !== 'ready') return;
      if (report.notice) onNotice(report.notice);
      resolve();
    });
  });
  return { child, ready, askToStop };
}
