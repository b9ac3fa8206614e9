import { MONITOR_SOURCE } from '@/lib/events/store';
import type { Sql } from '@/lib/platform/db/sql';
import { considerAsParent } from './announce';
import type { Ledger, Listener, LiveIncident } from './ledger';
import { INCIDENT_ROWS, type IncidentRecord } from './records';

/** A condition on a delivery. What a digest carries is as good as sent. */
export const WITHDRAWABLE = `finished_at IS NULL AND hold_reason IS DISTINCT FROM 'digest'
  AND (is_page OR hold_reason IS NOT DISTINCT FROM 'window')`;

const COLUMNS = `${INCIDENT_ROWS.select('i')}, e.trace_id AS "traceId", e.type AS "eventType", e.labels`;

// A leased message may be arriving at this moment, so its addressee counts as told.
const LOAD = `
  SELECT ${COLUMNS}, (
    SELECT coalesce(json_agg(listener), '[]') FROM (
      SELECT channel_id AS "channelId",
        CASE WHEN address IS NOT NULL THEN json_build_object('address', address, 'sealedAddress', max(sealed_address),
          'recipientId', max(recipient_id::text), 'recipientName', max(recipient_name)) END AS contact,
        bool_or(NOT (${WITHDRAWABLE}) OR coalesce(lease_until > $3, false)) AS told,
        bool_or(${WITHDRAWABLE}) AS waiting, bool_or(is_page) AS paged
      FROM deliveries WHERE incident_id = i.id AND status NOT IN ('suppressed', 'failed')
      GROUP BY channel_id, address ORDER BY min(number)
    ) listener
  ) AS listeners, CASE WHEN i.source = '${MONITOR_SOURCE}' THEN ARRAY(
    SELECT dedup_key FROM alerts WHERE incident_id = i.id AND resolved_at IS NULL ORDER BY id
  ) END AS "monitorIds"
  FROM unnest($2::uuid[]) wanted JOIN incidents i ON i.id = wanted JOIN events e ON e.id = i.event_id
  WHERE i.workspace_id = $1 ORDER BY i.number`;

// Narrowed by what SQL can check cheaply; `considerAsParent` applies the whole filter.
const LOAD_PARENTS = `
  SELECT ${COLUMNS}, '[]'::json AS listeners FROM incidents i JOIN events e ON e.id = i.event_id
  WHERE i.workspace_id = $1 AND i.status IN ('open', 'acknowledged') AND EXISTS (
    SELECT 1 FROM json_to_recordset($2::json) AS rule(severity severity, labels jsonb)
    WHERE i.severity >= rule.severity AND e.labels @> rule.labels
  ) ORDER BY i.number`;

type Row = IncidentRecord &
  Pick<LiveIncident, 'traceId' | 'eventType' | 'labels'> & {
    listeners: Listener[];
    monitorIds?: string[] | null;
  };

function enter(ledger: Ledger, row: Row): LiveIncident {
  const { traceId, eventType, labels, listeners, monitorIds, ...record } = row;
  const incident = {
    record,
    traceId,
    eventType,
    labels,
    listeners,
    monitorIds: monitorIds ?? [],
    planned: [],
  };
  considerAsParent(ledger, incident);
  return incident;
}

/** Call once for each ledger, with every incident that it may change. */
export async function loadIncidents(sql: Sql, ledger: Ledger, ids: string[]): Promise<LiveIncident[]> {
  if (ids.length === 0) return [];
  const rows = await sql.query<Row>(LOAD, [ledger.workspaceId, [...new Set(ids)], ledger.now]);
  return rows.map((row) => enter(ledger, row));
}

export async function loadParents(sql: Sql, ledger: Ledger): Promise<void> {
  const rules = ledger.config.inhibitions.map(({ parent: { minSeverity = 'info', labels = [] } }) => ({
    severity: minSeverity,
    labels: Object.fromEntries(
      labels.filter(({ op, value }) => op === '=' && value).map(({ name, value }) => [name, value]),
    ),
  }));
  if (rules.length === 0) return;
  for (const row of await sql.query<Row>(LOAD_PARENTS, [ledger.workspaceId, JSON.stringify(rules)]))
    enter(ledger, row);
}
