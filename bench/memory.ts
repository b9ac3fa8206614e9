import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { familyOfPid } from '@/tests/support/process-table';
import { rounded, type Scenario } from './figures';
import { idleTimes } from './load';
import { startTocsin, type Tocsin } from './tocsin';

const REST_MS = 60_000;

export type Memory = Record<'web' | 'worker' | 'database' | 'other', number>;

function partOf(command: string): keyof Memory {
  if (command.includes('/web.js')) return 'web';
  if (command.includes('/worker.js')) return 'worker';
  return /(^|\/)postgres[: ]/.test(command) ? 'database' : 'other';
}

function megabytesOf(pid: number): number {
  try {
    const kibibytes = /^Pss:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1];
    return (Number(kibibytes) * 1024) / 1e6;
  } catch {
    // It ended in the meantime.
    return 0;
  }
}

/** Proportional set size in MB, so that shared pages count once. Linux only. */
export function memoryOf({ instance }: Tocsin): Memory {
  if (process.platform !== 'linux') throw new Error('Memory is measured on Linux only.');
  const memory = { web: 0, worker: 0, database: 0, other: 0 };
  for (const { pid, command } of familyOfPid(instance.pid)) memory[partOf(command)] += megabytesOf(pid);
  return memory;
}

/** At rest after some use, rather than straight after the start, when less is loaded. */
export const idleMemory: Scenario = async () => {
  const tocsin = await startTocsin();
  try {
    await idleTimes(tocsin, 100);
    for (const route of ['/overview', '/incidents', '/deliveries']) await tocsin.api('GET', route);
    await (await fetch(`${tocsin.instance.url}/sign-in`)).text();
    await sleep(REST_MS);
    const parts = Object.entries(memoryOf(tocsin));
    const value = parts.reduce((sum, [, size]) => sum + size, 0);
    const detail = parts.map(([part, size]) => `${part} ${rounded(size)}`).join(', ');
    return [{ name: 'All processes, idle', value, unit: 'MB', detail, atMost: 500 }];
  } finally {
    await tocsin.stop();
  }
};
