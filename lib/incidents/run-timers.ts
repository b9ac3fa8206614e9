import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import type { Ledger } from './ledger';
import { loadIncidents } from './load';
import { ALERT_ROWS, type AlertRecord } from './records';
import { resolveAlert } from './resolve-alert';
import { withLedger } from './store';
import { fireTimers } from './timers';

/** Keeps the workspace's lock short, so that intake is not held up. */
const PER_TRANSACTION = 500;

// A deleted workspace's incidents outlast it for a few minutes.
const FIND_WORKSPACES = `
  SELECT id FROM (
    SELECT workspace_id AS id FROM incidents WHERE due_at <= $1 UNION SELECT workspace_id FROM alerts WHERE settle_at <= $1
  ) due JOIN workspaces USING (id)`;
const FIND_INCIDENTS = `
  SELECT id FROM (SELECT id, workspace_id, severity, due_at FROM incidents WHERE due_at <= $2 OFFSET 0) due
  WHERE workspace_id = $1 ORDER BY severity DESC, due_at LIMIT ${PER_TRANSACTION}`;
const FIND_ALERTS = `
  SELECT ${ALERT_ROWS.select('a')} FROM (SELECT * FROM alerts WHERE settle_at <= $2 OFFSET 0) a
  WHERE workspace_id = $1 LIMIT ${PER_TRANSACTION}`;

/** Answers whether more may be due. Read under the lock, so a timer fires once and never after an acknowledgement. */
async function fireBatch(ledger: Ledger, sql: Sql): Promise<boolean> {
  const due = await sql.query<{ id: string }>(FIND_INCIDENTS, [ledger.workspaceId, ledger.now]);
  const settled = await sql.query<AlertRecord>(FIND_ALERTS, [ledger.workspaceId, ledger.now]);
  const ids = [...due.map(({ id }) => id), ...settled.map(({ incidentId }) => incidentId)];
  for (const incident of await loadIncidents(sql, ledger, ids)) {
    for (const alert of settled)
      if (alert.incidentId === incident.record.id) resolveAlert(ledger, incident, alert, 'Tocsin');
    fireTimers(ledger, incident);
  }
  return Math.max(due.length, settled.length) === PER_TRANSACTION;
}

/** Fires all that is due: escalation steps, the ends of waits, mutes and snoozes, and flapping alerts that have settled. */
export async function runTimers(runtime: Runtime): Promise<void> {
  let workspaceIds = (await runtime.sql.query<{ id: string }>(FIND_WORKSPACES, [runtime.clock.now()])).map(
    ({ id }) => id,
  );
  while (workspaceIds.length > 0) {
    const unfinished: string[] = [];
    for (const workspaceId of workspaceIds) {
      const hasMore = await withLedger(runtime, workspaceId, fireBatch).catch((error: unknown) =>
        runtime.log.error({ err: error, workspaceId }, 'Could not fire a workspace’s timers'),
      );
      if (hasMore) unfinished.push(workspaceId);
    }
    workspaceIds = unfinished;
  }
}

/** After a change to what mutes: has the worker look at every running incident again. */
export async function reviewRunningIncidents(sql: Sql, workspaceId: string, now: Date): Promise<void> {
  await sql.execute(
    `UPDATE incidents SET due_at = $2::timestamptz WHERE workspace_id = $1::uuid AND status IN ('open', 'acknowledged')`,
    [workspaceId, now],
  );
}
