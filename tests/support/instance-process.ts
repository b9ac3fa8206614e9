import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { PACKAGE_ROOT } from '@/bin/package-paths';
import { isRunning } from '@/bin/service';
import { holdsWithin } from '@/bin/waiting';

export type Environment = Record<string, string | undefined>;
export type TocsinProcess = ReturnType<typeof runProcess>;

const PATIENCE_MS = 60_000;
// The developer's own settings must never point a test at a real database.
const NOT_INHERITED = /^(TOCSIN_|PG|VITEST|npm_|(DATABASE_URL|REDIS_URL|PORT|NODE_ENV|HTTPS_PROXY)$)/i;

/** Runs a command with `env` as its only Tocsin settings, and keeps what it prints. */
export function runProcess(command: string, args: string[], env: Environment, options: SpawnOptions = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const child = spawn(command, args, {
    cwd: PACKAGE_ROOT,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...Object.fromEntries(inherited), ...env } as NodeJS.ProcessEnv,
    ...options,
  });
  let [log, errors] = ['', ''];
  child.stdout?.on('data', (chunk) => (log += chunk));
  child.stderr?.on('data', (chunk) => ((log += chunk), (errors += chunk)));
  /** Resolves with the exit code once the process, and all that share its output, have ended. */
  const ended = once(child, 'close').then(([code]) => code as number | null);

  return {
    child,
    ended,
    log: () => log,
    errors: () => errors,
    /** Waits for `condition`, and fails with the log if the process ends first. */
    async until(what: string, condition: () => boolean | Promise<boolean>) {
      let held = false;
      await holdsWithin(PATIENCE_MS, async () => (held = await condition()) || !isRunning(child));
      if (!held) throw new Error(`Tocsin never got as far as ${what}. It printed:\n${log}`);
    },
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

/** The built `tocsin` command, from `options.cwd` if that is a copy of the project. */
export function runTocsin(args: string[], env: Environment, options: SpawnOptions = {}) {
  return runProcess(process.execPath, [path.join('bin', 'tocsin.js'), ...args], env, options);
}
