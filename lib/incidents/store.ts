import { wakeChannels } from '@/lib/deliveries/wake';
import { DELIVERY_ROWS } from '@/lib/dispatch/plan';
import { EVENT_ROWS } from '@/lib/events/store';
import { rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import { AppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { loadRoutingConfig } from '@/lib/routing/load-config';
import { routeNews } from './announce';
import { Ledger, type LiveIncident } from './ledger';
import { ALERT_ROWS, INCIDENT_ROWS, type IncidentRecord, TIMELINE_ROWS } from './records';

const LOCK_WORKSPACE = `
  SELECT id, revision, last_incident_number AS "lastIncidentNumber" FROM workspaces WHERE id = $1 FOR NO KEY UPDATE`;

const LOAD = `
  SELECT ${INCIDENT_ROWS.select('i')}, e.trace_id AS "traceId", e.type AS "eventType", e.labels,
    ARRAY(
      SELECT DISTINCT channel_id::text FROM deliveries WHERE incident_id = i.id AND status <> 'suppressed'
    ) AS told
  FROM unnest($2::uuid[]) wanted JOIN incidents i ON i.id = wanted JOIN events e ON e.id = i.event_id
  WHERE i.workspace_id = $1 ORDER BY i.number`;

const SAVE = `
  WITH new_events AS (${EVENT_ROWS.insert('$3')}),
    changed_incidents AS (${INCIDENT_ROWS.upsert('$4')}),
    changed_alerts AS (${ALERT_ROWS.upsert('$5')}),
    new_entries AS (${TIMELINE_ROWS.insert('$6')}),
    new_deliveries AS (${DELIVERY_ROWS.insert('$7')})
  UPDATE workspaces SET last_incident_number = $2 WHERE id = $1 AND last_incident_number <> $2`;

const END_ALERTS =
  'UPDATE alerts SET resolved_at = $2 WHERE incident_id = ANY($1::uuid[]) AND resolved_at IS NULL';

type LoadedRow = IncidentRecord & Pick<LiveIncident, 'traceId' | 'eventType' | 'labels'> & { told: string[] };

export async function loadIncidents(
  sql: Sql,
  { workspaceId }: Ledger,
  ids: string[],
): Promise<LiveIncident[]> {
  if (ids.length === 0) return [];
  const rows = await sql.query<LoadedRow>(LOAD, [workspaceId, [...new Set(ids)]]);
  return rows.map(({ traceId, eventType, labels, told, ...record }) => ({
    record,
    traceId,
    eventType,
    labels,
    told: new Set(told),
  }));
}

async function save(sql: Sql, ledger: Ledger): Promise<void> {
  for (const incident of ledger.news.keys()) routeNews(ledger, incident);
  const { events, changedIncidents, changedAlerts, timeline, deliveries } = ledger;
  const sets = [events, changedIncidents, changedAlerts, timeline, deliveries].map(rowsParameter);
  await sql.execute(SAVE, [ledger.workspaceId, ledger.lastIncidentNumber, ...sets]);
  if (ledger.endedEarly.size > 0) await sql.execute(END_ALERTS, [[...ledger.endedEarly], ledger.now]);
}

function spreadNews(runtime: Runtime, { workspaceId, deliveries, events, changedIncidents }: Ledger): void {
  wakeChannels(
    runtime,
    workspaceId,
    deliveries.map(({ channelId }) => channelId),
  );
  if (events.length > 0) runtime.live.publish(workspaceId, 'events', 'incidents', 'overview');
  if (changedIncidents.size > 0) runtime.live.publish(workspaceId, 'incidents', 'overview');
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
    const [workspace] = await sql.query<{ id: string; revision: number; lastIncidentNumber: number }>(
      LOCK_WORKSPACE,
      [workspaceId],
    );
    if (!workspace) throw new AppError('not-found', 'This workspace no longer exists.');
    const config = await loadRoutingConfig(runtime, sql, workspace);
    const ledger = new Ledger(workspaceId, config, runtime.clock.now(), workspace.lastIncidentNumber);
    const result = await work(ledger, sql);
    await save(sql, ledger);
    return { ledger, result };
  });
  spreadNews(runtime, done.ledger);
  return done.result;
}
