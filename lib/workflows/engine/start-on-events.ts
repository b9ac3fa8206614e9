import { wakeChannels } from '@/lib/deliveries/wake';
import { announceOwnNotice } from '@/lib/dispatch/own-notices';
import { HOUR, later } from '@/lib/platform/clock';
import { type DbTransaction, sqlOf } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { overloadedNotice } from '../notices';
import { recordOf, type WorkflowRecord } from '../rows';
import { planRun, runnableOf, saveRuns, showRuns, type Start } from '../runs/create';

const PER_TRANSACTION = 200;
/** Each run copies its workflow, and this process must not be kept from its pages for long. */
const BYTES_PER_TRANSACTION = 1_000_000;

type Taken = Pick<Start, 'eventId' | 'incidentId' | 'traceId' | 'chain'>;

export const TRIGGERED = `SELECT DISTINCT workflow_id FROM workflow_triggers`;

const LOCK = `
  SELECT octet_length(concat(steps, variables, sealed_secrets)) AS bytes FROM workflows WHERE id = $1::uuid FOR NO KEY UPDATE`;

const TAKE = `
  WITH taken AS (
    DELETE FROM workflow_triggers WHERE id = ANY(ARRAY(
      SELECT id FROM workflow_triggers WHERE workflow_id = $1::uuid ORDER BY id LIMIT $2
    )) RETURNING *
  ) SELECT e.id::text AS "eventId", e.incident_id::text AS "incidentId", e.trace_id AS "traceId", chain
  FROM taken JOIN events e ON e.id = taken.event_id ORDER BY taken.id`;

/** Counts the events, and says so once an hour. Answers with the channels to wake. */
async function skip(
  runtime: Runtime,
  transaction: DbTransaction,
  workflow: WorkflowRecord,
  count: number,
): Promise<(string | null)[]> {
  const now = runtime.clock.now();
  const isNews = !workflow.overloadedAt || workflow.overloadedAt <= later(now, -HOUR);
  const data = { skippedEvents: { increment: count }, overloadedAt: isNews ? now : undefined };
  await transaction.workflow.update({ where: { id: workflow.id }, data });
  if (!isNews) return [];
  return announceOwnNotice(
    runtime,
    sqlOf(transaction),
    workflow.workspaceId,
    overloadedNotice(runtime, workflow),
  );
}

/** A trigger goes in the transaction that makes its run, so each starts exactly one. */
export async function startOnEvents(runtime: Runtime, workflowId: string): Promise<void> {
  const done = await runtime.db.$transaction(async (transaction) => {
    const sql = sqlOf(transaction);
    const [{ bytes } = { bytes: 1 }] = await sql.query<{ bytes: number }>(LOCK, [workflowId]);
    const most = Math.min(PER_TRANSACTION, Math.ceil(BYTES_PER_TRANSACTION / bytes));
    const taken = await sql.query<Taken>(TAKE, [workflowId, most]);
    const row = await transaction.workflow.findFirst({ where: { id: workflowId, enabled: true } });
    const workflow = row && recordOf(row);
    if (!workflow?.filter) return undefined;
    const where = { workflowId, trigger: 'event', startedAt: { gt: later(runtime.clock.now(), -HOUR) } };
    const room = Math.max(0, workflow.maxRunsPerHour - (await transaction.run.count({ where })));
    const runnable = runnableOf(runtime, workflow);
    const starts = taken
      .slice(0, room)
      .map((each): Start => ({ ...each, trigger: 'event', startedBy: 'Tocsin' }));
    await saveRuns(
      sql,
      starts.map((start) => planRun(runtime, runnable, start)),
    );
    const channelIds =
      taken.length > room ? await skip(runtime, transaction, workflow, taken.length - room) : [];
    return { workspaceId: workflow.workspaceId, channelIds };
  });
  if (!done) return;
  wakeChannels(runtime, done.workspaceId, done.channelIds);
  showRuns(runtime, done.workspaceId);
}
