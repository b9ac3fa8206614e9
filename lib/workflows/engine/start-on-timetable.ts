import { nextOccurrence } from '@/lib/platform/cron';
import { sqlOf } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { recordOf } from '../rows';
import { planRun, runnableOf, saveRuns, showRuns } from '../runs/create';

/** Takes the time. A timetable waits while its last run is at work, so that slow runs do not pile up. */
export const TIMETABLES_DUE = `
  SELECT id FROM workflows w WHERE next_run_at <= $1::timestamptz AND NOT EXISTS (
    SELECT 1 FROM runs WHERE workspace_id = w.workspace_id AND status = 'running'
      AND workflow_id = w.id AND trigger = 'timetable' OFFSET 0
  )`;

const LOCK = `${TIMETABLES_DUE} AND id = $2::uuid FOR NO KEY UPDATE SKIP LOCKED`;

/** However many times were missed, one run makes up for them. */
export async function startOnTimetable(runtime: Runtime, id: string): Promise<void> {
  const now = runtime.clock.now();
  const workspaceId = await runtime.db.$transaction(async (transaction) => {
    const sql = sqlOf(transaction);
    if ((await sql.query(LOCK, [now, id])).length === 0) return undefined;
    const workflow = recordOf(await transaction.workflow.findUniqueOrThrow({ where: { id } }));
    const { timetable } = workflow;
    const nextRunAt = timetable && nextOccurrence(timetable.cron, timetable.timeZone, now);
    await transaction.workflow.update({ where: { id }, data: { nextRunAt } });
    const start = { trigger: 'timetable', startedBy: 'Tocsin' } as const;
    await saveRuns(sql, [planRun(runtime, runnableOf(runtime, workflow), start)]);
    return workflow.workspaceId;
  });
  if (workspaceId) showRuns(runtime, workspaceId);
}
