import type { ChildProcess } from 'node:child_process';
import { SECOND } from '@/lib/platform/clock';
import { holdsWithin } from './waiting';

/** A child process that has been started. */
export interface Service {
  child: ChildProcess;
  /** Resolves once it serves, and rejects with the reason if it ends before that. */
  ready: Promise<void>;
  askToStop(): void;
}

const STOP_WITHIN_MS = 30 * SECOND;

export function isRunning(child: ChildProcess): boolean {
  return child.pid !== undefined && child.exitCode === null && child.signalCode === null;
}

export async function stopService({ child, askToStop }: Service): Promise<void> {
  if (isRunning(child)) askToStop();
  if (!(await holdsWithin(STOP_WITHIN_MS, () => !isRunning(child)))) child.kill('SIGKILL');
}
