import { hostname } from 'node:os';
import { format, stripVTControlCharacters } from 'node:util';
import type { Settings } from '@/lib/platform/settings';
import { exitWithFault } from './lifecycle';

const LEVELS = { log: 'info', info: 'info', warn: 'warn', error: 'error' } as const;

/**
 * With `TOCSIN_LOG_FORMAT=json`, turns what a process says in sentences into log lines: its own, Next's and a crash's.
 * No level hides them, as the set-up link is among them.
 */
export function applyLogFormat({ logFormat }: Settings, role: string): void {
  if (logFormat !== 'json') return;
  const source = { role, host: hostname(), pid: process.pid };
  for (const [method, level] of Object.entries(LEVELS)) {
    console[method as keyof typeof LEVELS] = (...parts: unknown[]): void => {
      const msg = stripVTControlCharacters(format(...parts))
        .replace(/\s*\n\s*/g, ' ')
        .trim();
      process.stdout.write(`${JSON.stringify({ level, time: new Date(), ...source, msg })}\n`);
    };
  }
  process.on('uncaughtException', exitWithFault);
}
