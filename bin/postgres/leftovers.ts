import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { SECOND } from '@/lib/platform/clock';
import { StartupError } from '@/lib/platform/settings';
import { holdsWithin } from '../waiting';

/** Shown in the title of every process of the server on `folder`, and of no server on a copy of it. */
export function clusterName(folder: string): string {
  const { dev, ino } = fs.statSync(folder, { bigint: true });
  return `tocsin-${dev.toString(36)}-${ino.toString(36)}-db`;
}

function commandLine(pid: string): string {
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8');
  } catch {
    return '';
  }
}

function processList(): string[] {
  if (process.platform === 'win32') return [];
  if (process.platform === 'linux') {
    const pids = fs.readdirSync('/proc').filter(Number);
    return pids.map((pid) => `${pid} ${commandLine(pid)}`);
  }
  return spawnSync('ps', ['-axww', '-o', 'pid=,command='], { encoding: 'utf8' }).stdout?.split('\n') ?? [];
}

// By title, never by a stored pid, which may since belong to a zombie or to another program.
function processesOf(name: string): number[] {
  const marks = [`cluster_name=${name}`, `postgres: ${name}:`];
  return processList()
    .filter((line) => marks.some((mark) => line.includes(mark)))
    .map((line) => parseInt(line));
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch {
    // It has just ended.
  }
}

/** Ends what is left of an earlier server on `folder`, which would keep a new one from starting. */
export async function endLeftovers(folder: string): Promise<void> {
  const name = clusterName(folder);
  // They normally leave unasked.
  for (const next of ['SIGQUIT', 'SIGKILL', undefined] as const) {
    if (await holdsWithin(2 * SECOND, () => processesOf(name).length === 0)) return;
    if (next) processesOf(name).forEach((pid) => signal(pid, next));
  }
  throw new StartupError(
    `An earlier PostgreSQL on ${folder} will not end: stop process ${processesOf(name).join(', ')} and start again.`,
  );
}
