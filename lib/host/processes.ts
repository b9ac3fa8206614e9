import { execFile } from 'node:child_process';
import { totalmem } from 'node:os';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { AppError } from '@/lib/platform/errors';
import { percentOf } from './figures';
import { type HostQuery, type HostReading, TOP_PROCESSES } from './schema';

type Processes = Pick<HostReading, 'processes' | 'topByCpu' | 'topByMemory'>;
type Running = HostReading['topByCpu'][number];

/** Linux keeps no more of a name than this. */
const KEPT_NAME_LENGTH = 15;

/** systeminformation guesses a name from the command line, and at times picks an argument. These are the system's own. */
async function programNames(): Promise<Map<number, string>> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=', '-o', 'comm='], {
    timeout: 10_000,
    maxBuffer: 16 * 1024 * 1024,
  }).catch(() => ({ stdout: '' }));
  return new Map(
    [...stdout.matchAll(/^ *(\d+) +(.+)$/gm)].map(([, pid, name = '']) => [
      Number(pid),
      name.startsWith('/') ? basename(name) : name,
    ]),
  );
}

/** CPU use is that since the previous call. */
async function listRunning(): Promise<Running[]> {
  const { list } = await (await import('systeminformation/processes')).processes();
  const names = process.platform === 'win32' ? undefined : await programNames();
  return list.flatMap(({ pid, cpu, memRss, state, name: guessed }) => {
    const name = names ? names.get(pid) : guessed;
    if (!name || state === 'zombie') return [];
    const figures = { cpuPercent: percentOf(cpu, 100), memoryPercent: percentOf(memRss * 1024, totalmem()) };
    return { name: name.slice(0, 200), pid, ...figures };
  });
}

function isNamed(actual: string, wanted: string): boolean {
  const [name, asked] = [actual.toLowerCase(), wanted.toLowerCase()];
  return name === asked || name === `${asked}.exe` || name === asked.slice(0, KEPT_NAME_LENGTH);
}

/** Measures the processes over the time that `sample` takes, and answers with its result too. */
export async function readProcesses<Sample>(
  { processes: wanted = [], top = true }: HostQuery,
  sample: () => Promise<Sample>,
): Promise<[Sample, Processes]> {
  if (top) await listRunning();
  const sampled = await sample();
  const running = top || wanted.length > 0 ? await listRunning() : [];
  if (wanted.length > 0 && running.length === 0) {
    throw new AppError(
      'unavailable',
      'Processes cannot be listed without ps. Install it (procps on Debian).',
    );
  }
  const busiest = (figure: 'cpuPercent' | 'memoryPercent'): Running[] =>
    top ? running.toSorted((a, b) => b[figure] - a[figure]).slice(0, TOP_PROCESSES) : [];
  const processes = [...new Set(wanted)].map((name) => ({
    name,
    running: running.filter((each) => isNamed(each.name, name)).length,
  }));
  return [sampled, { processes, topByCpu: busiest('cpuPercent'), topByMemory: busiest('memoryPercent') }];
}
