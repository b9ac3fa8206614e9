import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import type { Sql } from '@/lib/platform/db/sql';
import type { Request } from './requests';
import type { Sending } from './standing';

const READ = `
  SELECT id, number::text, workspace_id AS "workspaceId", event_id AS "eventId", incident_id AS "incidentId",
    trace_id AS "traceId", type, title, severity, snapshot, channel_id AS "channelId", channel_name AS "channelName",
    address, status, hold_reason AS "holdReason", diagnosis, warnings, created_at AS "createdAt",
    finished_at IS NOT NULL AS "isFinished", coalesce(lease_until > $2, false) AS "isLeased"
  FROM deliveries d WHERE event_id = ANY($1::uuid[]) ORDER BY d.number`;

const CALL_BACK = `
  UPDATE deliveries d SET status = 'suppressed', hold_reason = NULL, due_at = NULL, finished_at = $2, diagnosis = r.diagnosis
  FROM json_to_recordset($1::json) AS r(id uuid, diagnosis jsonb)
  WHERE d.id = r.id AND d.status <> 'delivered' AND d.finished_at IS NULL AND (d.lease_until IS NULL OR d.lease_until <= $2)
  RETURNING d.id`;

/** The deliveries of these requests by event, oldest first. */
export async function readSendings(
  sql: Sql,
  requests: Request[],
  now: Date,
): Promise<Map<string | null, Sending[]>> {
  const byEvent = new Map<string | null, Sending[]>();
  for (const sending of await sql.query<Sending>(READ, [
    requests.flatMap(({ eventId }) => eventId ?? []),
    now,
  ]))
    byEvent.set(sending.eventId, [...(byEvent.get(sending.eventId) ?? []), sending]);
  return byEvent;
}

/** Ends those that are unsent and that no worker holds, and changes the objects to match. Answers with these. */
export async function callBack(sql: Sql, wanted: Map<Sending, Diagnosis>, now: Date): Promise<Set<Sending>> {
  if (wanted.size === 0) return new Set();
  const rows = [...wanted].map(([{ id }, diagnosis]) => ({ id, diagnosis }));
  const ids = new Set(
    (await sql.query<{ id: string }>(CALL_BACK, [JSON.stringify(rows), now])).map(({ id }) => id),
  );
  const ended = [...wanted].filter(([{ id }]) => ids.has(id));
  for (const [sending, diagnosis] of ended)
    Object.assign(sending, { status: 'suppressed', holdReason: null, isFinished: true, diagnosis });
  return new Set(ended.map(([sending]) => sending));
}
