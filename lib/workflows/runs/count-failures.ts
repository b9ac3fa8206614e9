import { announceOwnNotice } from '@/lib/dispatch/own-notices';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { pausedNotice } from '../notices';
import { FAILURES_BEFORE_PAUSE } from '../schema';
import type { RunRecord } from './rows';

const COUNT = `
  UPDATE workflows SET failures_in_a_row = CASE WHEN $2 THEN failures_in_a_row + 1 ELSE 0 END
  WHERE id = $1 AND next_run_at IS NOT NULL RETURNING id, name, failures_in_a_row AS failures`;

const PAUSE = `UPDATE workflows SET paused_at = $2, next_run_at = NULL WHERE id = $1`;

/** For a run that has just ended. Answers with the channels to wake, if that paused its timetable. */
export async function countFailures(runtime: Runtime, sql: Sql, run: RunRecord): Promise<(string | null)[]> {
  if (run.trigger !== 'timetable' || run.status === 'cancelled') return [];
  const [workflow] = await sql.query<{ id: string; name: string; failures: number }>(COUNT, [
    run.workflowId,
    run.status === 'failed',
  ]);
  if (!workflow || workflow.failures < FAILURES_BEFORE_PAUSE) return [];
  await sql.execute(PAUSE, [workflow.id, run.finishedAt]);
  return announceOwnNotice(runtime, sql, run.workspaceId, pausedNotice(runtime, workflow, run.error ?? ''));
}
