import { isDeepStrictEqual } from 'node:util';
import { wakeChannels } from '@/lib/deliveries/wake';
import { rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import { isId } from '@/lib/platform/ids';
import type { Json } from '@/lib/platform/json';
import type { Runtime } from '@/lib/platform/runtime';
import { advance, cancelSteps, type Standing } from './advance';
import { countFailures } from './count-failures';
import { showRuns } from './create';
import { PROGRESS_ROWS, READ_RUN, type StepState, type StoredRun } from './rows';

/** A run under its lock. What is changed in `run` and `steps` is saved. */
export interface OpenRun {
  run: StoredRun;
  steps: StepState[];
  sql: Sql;
  now: Date;
}

const LOCK_STEPS = `
  SELECT ${PROGRESS_ROWS.select('s')}, definition FROM run_steps s WHERE run_id = $1 ORDER BY position FOR NO KEY UPDATE`;

const SAVE = `
  WITH steps AS (UPDATE run_steps s SET ${PROGRESS_ROWS.assignments} FROM ${PROGRESS_ROWS.from('$2')} WHERE s.id = r.id)
  UPDATE runs SET status = $3, error = $4, finished_at = $5, sealed_secrets = $6 WHERE id = $1`;

const SAVE_DATA = `
  UPDATE run_steps SET input = coalesce($2::json, input), output = coalesce($3::json, output), memo = coalesce($4::json, memo)
  WHERE id = $1`;

export type StepData = Partial<Record<'input' | 'output' | 'memo', Json>>;

/** What is left out stays as it is. */
export async function saveStepData(sql: Sql, id: string, { input, output, memo }: StepData): Promise<void> {
  await sql.execute(SAVE_DATA, [id, ...[input, output, memo].map((part) => JSON.stringify(part) ?? null)]);
}

/** Ends the run at once, with whatever is still at work. */
export function endRun({ run, steps, now }: OpenRun, standing: Standing): void {
  cancelSteps(steps, now);
  Object.assign(run, standing, { finishedAt: now });
}

function moveOn(open: OpenRun): void {
  const standing = advance(open.steps, open.now);
  if (standing.status === 'running' || standing.status === 'blocked') Object.assign(open.run, standing);
  else endRun(open, standing);
  // It cannot be retried, so nothing will read them again.
  if (standing.status === 'succeeded') open.run.sealedSecrets = null;
}

/**
 * The one way to change a run. `change` runs under its lock, and the run then moves on as far as it can.
 * Answers whether there is such a run.
 */
export async function changeRun(
  runtime: Runtime,
  workspaceId: string,
  id: string,
  change: (open: OpenRun) => Promise<void> | void,
): Promise<boolean> {
  if (!isId(id)) return false;
  const channelIds = await runtime.sql.transaction(async (sql) => {
    const [run] = await sql.query<StoredRun>(`${READ_RUN} FOR NO KEY UPDATE`, [id, workspaceId]);
    if (!run) return undefined;
    const before = await sql.query<StepState>(LOCK_STEPS, [id]);
    const open = { run, steps: before.map((step) => ({ ...step })), sql, now: runtime.clock.now() };
    const hadEnded = run.finishedAt !== null;
    await change(open);
    if (!run.finishedAt) moveOn(open);
    const changed = open.steps
      .filter((step, index) => !isDeepStrictEqual(step, before[index]))
      .map((step) => ({ ...step, definition: null }));
    await sql.execute(SAVE, [
      id,
      rowsParameter(changed),
      run.status,
      run.error,
      run.finishedAt,
      run.sealedSecrets,
    ]);
    return run.finishedAt && !hadEnded ? countFailures(runtime, sql, run) : [];
  });
  if (!channelIds) return false;
  wakeChannels(runtime, workspaceId, channelIds);
  showRuns(runtime, workspaceId);
  return true;
}
