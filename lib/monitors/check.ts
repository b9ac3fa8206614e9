import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { CheckResult } from './kinds/kind';
import { runCheck } from './kinds/run-check';
import type { Probe } from './open';
import type { MonitorRecord } from './rows';

/** Past the minute that a kind may take. */
export const LONGEST_CHECK_MS = 75 * SECOND;

/** Always ends with a result: a monitor that Tocsin cannot run must not pass for a healthy one. */
export async function checkOnce(
  runtime: Runtime,
  { kind, config }: Probe,
  { workspaceId, memory }: Pick<MonitorRecord, 'workspaceId' | 'memory'>,
): Promise<CheckResult> {
  let timer: NodeJS.Timeout | undefined;
  const stuck = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('The check did not end.')), LONGEST_CHECK_MS).unref();
  });
  try {
    const context = { runtime, workspaceId, config, memory, now: runtime.clock.now() };
    return await Promise.race([runCheck(kind, context), stuck]);
  } catch (err) {
    runtime.log.error({ err, workspaceId, kind: kind.id }, 'Could not run a monitor’s check');
    return { status: 'critical', summary: 'Tocsin could not run this check. Its log has the details.' };
  } finally {
    clearTimeout(timer);
  }
}
