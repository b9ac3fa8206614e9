import { wakeChannels } from '@/lib/deliveries/wake';
import { observePlan } from '@/lib/dispatch/observe';
import { DELIVERY_ROWS, withdrawnBecause } from '@/lib/dispatch/plan';
import { EVENT_ROWS } from '@/lib/events/store';
import { rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import { AppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { loadRoutingConfig } from '@/lib/routing/load-config';
import { earliest } from '@/lib/routing/mute';
import { WORKFLOWS_DUTY } from '@/lib/routing/workflow-listeners';
import { saveTriggers } from '@/lib/routing/workflow-triggers';
import { routeAllNews } from './announce';
import { Ledger } from './ledger';
import { loadParents, WITHDRAWABLE } from './load';
import { ALERT_ROWS, INCIDENT_ROWS, TIMELINE_ROWS } from './records';
import { nextTimer } from './timers';
import { triggersIn } from './workflow-triggers';

const LOCK_WORKSPACE = `
  SELECT revision, last_incident_number AS "lastIncidentNumber" FROM workspaces WHERE id = $1 FOR NO KEY UPDATE`;

const SAVE = `
  WITH new_events AS (${EVENT_ROWS.insert('$3')}),
    changed_incidents AS (${INCIDENT_ROWS.upsert('$4')}),
    changed_alerts AS (${ALERT_ROWS.upsert('$5')}),
    new_entries AS (${TIMELINE_ROWS.insert('$6')}),
    new_deliveries AS (${DELIVERY_ROWS.insert('$7')})
  UPDATE workspaces SET last_incident_number = $2 WHERE id = $1 AND last_incident_number <> $2`;

const END_ALERTS = `
  UPDATE alerts SET resolved_at = $2, settle_at = NULL WHERE incident_id = ANY($1::uuid[]) AND resolved_at IS NULL`;

const WITHDRAW = `
  UPDATE deliveries SET status = 'suppressed', hold_reason = NULL, due_at = NULL, finished_at = $2, diagnosis = r.diagnosis
  FROM json_to_recordset($1::json) AS r(incident uuid, diagnosis jsonb) WHERE incident_id = r.incident AND ${WITHDRAWABLE}`;

const HURRY = `
  UPDATE deliveries SET status = 'pending', hold_reason = NULL, due_at = $2, is_page = true
  FROM json_to_recordset($1::json) AS r(incident uuid, channel uuid)
  WHERE incident_id = r.incident AND channel_id = r.channel AND hold_reason = 'window'`;

const REVIEW_DEPENDANTS = `
  UPDATE incidents SET due_at = $3
  WHERE workspace_id = $1 AND status IN ('open', 'acknowledged') AND mute->>'parentId' = ANY($2::text[])`;

async function save(sql: Sql, ledger: Ledger): Promise<void> {
  routeAllNews(ledger);
  const { workspaceId, now, events, changedIncidents, changedAlerts, timeline, deliveries } = ledger;
  // A review that was asked for and has not happened yet stays due.
  for (const record of changedIncidents)
    record.dueAt = earliest(nextTimer(record), record.dueAt && record.dueAt <= now ? record.dueAt : null);

  const withdrawals = [...ledger.withdrawals].map(([incident, cause]) => ({
    incident,
    diagnosis: withdrawnBecause(cause),
  }));
  if (withdrawals.length > 0) await sql.execute(WITHDRAW, [rowsParameter(withdrawals), now]);
  if (ledger.hurried.length > 0) await sql.execute(HURRY, [rowsParameter(ledger.hurried), now]);
  const sets = [events, changedIncidents, changedAlerts, timeline, deliveries].map(rowsParameter);
  await sql.execute(SAVE, [workspaceId, ledger.lastIncidentNumber, ...sets]);
  if (ledger.endedEarly.size > 0) await sql.execute(END_ALERTS, [[...ledger.endedEarly], now]);
  const endedParents = [...ledger.parents.values()]
    .filter(({ record }) => record.resolvedAt)
    .map(({ record }) => record.id);
  if (endedParents.length > 0) await sql.execute(REVIEW_DEPENDANTS, [workspaceId, endedParents, now]);
}

function spreadNews(runtime: Runtime, { workspaceId, deliveries, events, changedIncidents }: Ledger): void {
  wakeChannels(
    runtime,
    workspaceId,
    deliveries.map(({ channelId }) => channelId),
  );
  if (events.length > 0) runtime.live.publish(workspaceId, 'events', 'incidents', 'overview');
  if (changedIncidents.size > 0) runtime.live.publish(workspaceId, 'incidents', 'overview', 'deliveries');
}

/**
 * The one way to change alerts and incidents. `work` runs under the workspace's lock, which makes
 * deduplication exact across processes; its changes commit with the deliveries that they cause.
 */
export async function withLedger<Result>(
  runtime: Runtime,
  workspaceId: string,
  work: (ledger: Ledger, sql: Sql) => Promise<Result>,
): Promise<Result> {
  const done = await runtime.sql.transaction(async (sql) => {
    const [workspace] = await sql.query<{ revision: number; lastIncidentNumber: number }>(LOCK_WORKSPACE, [
      workspaceId,
    ]);
    if (!workspace) throw new AppError('not-found', 'This workspace no longer exists.');
    const config = await loadRoutingConfig(runtime, sql, workspaceId, workspace.revision);
    const ledger = new Ledger(workspaceId, config, runtime.clock.now(), workspace.lastIncidentNumber);
    await loadParents(sql, ledger);
    const result = await work(ledger, sql);
    await save(sql, ledger);
    const triggers = triggersIn(ledger);
    await saveTriggers(sql, triggers);
    return { ledger, result, startsWorkflows: triggers.length > 0 };
  });
  spreadNews(runtime, done.ledger);
  if (done.startsWorkflows) runtime.wakeups.send([WORKFLOWS_DUTY]);
  observePlan(runtime, done.ledger.events, done.ledger.deliveries);
  return done.result;
}
