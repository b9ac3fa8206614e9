import type { StatsFs } from 'node:fs';
import { statfs } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '@/lib/platform/errors';
import { percentOf } from './figures';
import type { HostReading } from './schema';

type Disk = HostReading['disks'][number];

const TIMEOUT_MS = 5000;
const FAULTS: Record<string, string> = { ENOENT: 'there is no such path', EACCES: 'permission denied' };

/** A dead network mount holds one of Node's few threads for each call, so it gets only one. */
const pending = new Map<string, Promise<StatsFs>>();

function statOnce(path: string): Promise<StatsFs> {
  const call = pending.get(path) ?? statfs(path).finally(() => pending.delete(path));
  pending.set(path, call);
  return call;
}

function unread(path: string, error: string): Disk {
  return { path, usedPercent: null, totalBytes: null, freeBytes: null, error };
}

export async function readDisk(path: string): Promise<Disk> {
  try {
    const stats = await Promise.race([statOnce(path), sleep(TIMEOUT_MS, undefined, { ref: false })]);
    if (!stats) return unread(path, 'the file system does not answer');
    const { blocks, bfree, bavail, bsize } = stats;
    // As `df` does: blocks that are reserved for root count as neither used nor free.
    const usedPercent = percentOf(blocks - bfree, blocks - bfree + bavail);
    return { path, usedPercent, totalBytes: blocks * bsize, freeBytes: bavail * bsize, error: null };
  } catch (error) {
    const code = codeOf(error) ?? 'unknown error';
    return unread(path, FAULTS[code] ?? code);
  }
}
