import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { runIsolated, type TimedWork } from './isolate';
import type { Ledger } from './ledger';
import { loadIncidents } from './load';
import { ALERT_ROWS, type AlertRecord } from './records';
import { resolveAlert } from './resolve-alert';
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
  WHERE workspace_id = $1 AND ($3::uuid IS NULL OR id = $3) ORDER BY severity DESC, due_at LIMIT ${PER_TRANSACTION}`;
const FIND_ALERTS = `
  SELECT ${ALERT_ROWS.select('a')} FROM (SELECT * FROM alerts WHERE settle_at <= $2 OFFSET 0) a
  WHERE workspace_id = $1 AND ($3::uuid IS NULL OR incident_id = $3) LIMIT ${PER_TRANSACTION}`;
const PUT_OFF = `
  WITH settling AS (UPDATE alerts SET settle_at = $3 WHERE incident_id = $1 AND settle_at <= $2)
  UPDATE incidents SET due_at = $3 WHERE id = $1 AND due_at <= $2`;

interface Due {
  incidentIds: string[];
  settled: AlertRecord[];
  isFull: boolean;
}

async function findDue(sql: Sql, workspaceId: string, now: Date, only: string | null): Promise<Due> {
  const due = await sql.query<{ id: string }>(FIND_INCIDENTS, [workspaceId, now, only]);
  const settled = await sql.query<AlertRecord>(FIND_ALERTS, [workspaceId, now, only]);
  return {
    incidentIds: [...due.map(({ id }) => id), ...settled.map(({ incidentId }) => incidentId)],
    settled,
    isFull: Math.max(due.length, settled.length) === PER_TRANSACTION,
  };
}

/** Answers whether more may be due. Read under the lock, so a timer fires once and never after an acknowledgement. */
async function fireBatch(ledger: Ledger, sql: Sql, only: string | null): Promise<boolean> {
  const { incidentIds, settled, isFull } = await findDue(sql, ledger.workspaceId, ledger.now, only);
  for (const incident of await loadIncidents(sql, ledger, incidentIds)) {
    for (const alert of settled)
      if (alert.incidentId === incident.record.id) resolveAlert(ledger, incident, alert, 'Tocsin');
    fireTimers(ledger, incident);
  }
  return isFull;
}

function timersOf({ sql, clock }: Runtime, workspaceId: string): TimedWork {
  return {
    what: 'run an incident’s timers',
    run: fireBatch,
    findIncidentIds: async () => (await findDue(sql, workspaceId, clock.now(), null)).incidentIds,
    putOff: PUT_OFF,
  };
}

/** Fires all that is due: escalation steps, the ends of waits, mutes and snoozes, and flapping alerts that have settled. */
export async function runTimers(runtime: Runtime): Promise<void> {
  let workspaceIds = (await runtime.sql.query<{ id: string }>(FIND_WORKSPACES, [runtime.clock.now()])).map(
    ({ id }) => id,
  );
  while (workspaceIds.length > 0) {
    const unfinished: string[] = [];
    for (const workspaceId of workspaceIds)
      if (await runIsolated(runtime, workspaceId, timersOf(runtime, workspaceId)))
        unfinished.push(workspaceId);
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
