import { MESSAGE_TYPE, REPORT_TYPE, REQUEST_TYPE } from '@/lib/events/enclosures';
import { later, SECOND } from '@/lib/platform/clock';
import { opaque, type Sql } from '@/lib/platform/db/sql';
import { newId } from '@/lib/platform/ids';
import type { Job } from './job';

/** How long a dead worker's messages wait. A live one renews its leases. */
export const LEASE_MS = 15 * SECOND;

/** Conditions on a delivery `d`, with the time in `$2`. One withdrawn while on its way still counts as unfinished. */
export const UNLEASED = '(d.lease_until IS NULL OR d.lease_until <= $2)';
export const EARLIER_UNFINISHED = `
  SELECT 1 FROM deliveries earlier
  WHERE earlier.incident_id = d.incident_id AND earlier.channel_id = d.channel_id AND earlier.number < d.number
    AND (earlier.finished_at IS NULL OR earlier.lease_until > $2) AND earlier.address IS NOT DISTINCT FROM d.address`;

/** An application's own message, or one recipient's part of a report. Thousands may wait, each for its addressees alone. */
export const IS_BULK = `(d.severity = 'info' AND (d.type = '${REQUEST_TYPE}' OR (d.type = '${REPORT_TYPE}' AND d.address IS NOT NULL)))`;

/** A workflow's ordinary message, of which a storm of alerts may bring hundreds. */
export const IS_FOLLOW_UP = `(d.type = '${MESSAGE_TYPE}' AND d.severity = 'info')`;
const GOES_LAST = `(${IS_BULK} OR ${IS_FOLLOW_UP})`;

const CRITICAL_FIRST = 'd.severity DESC, d.due_at, d.number';

// Planning takes longer than leasing one message, and with these values in sight it is done anew each time.
const CHANNEL = opaque('$1::uuid');
const IS_DUE = `d.due_at <= ${opaque('$2::timestamptz')}`;

function chosen(condition: string, order: string, limit = '$3::int'): string {
  return `ARRAY(
    SELECT id FROM deliveries d
    WHERE d.channel_id = ${CHANNEL} AND ${condition} AND ${UNLEASED}
      AND (d.incident_id IS NULL OR NOT EXISTS (${EARLIER_UNFINISHED}))
    ORDER BY ${order} LIMIT ${opaque(limit)} FOR NO KEY UPDATE SKIP LOCKED
  )`;
}

function leaseStatement(ids: string, order: string): string {
  return `
    WITH leased AS (
      UPDATE deliveries SET lease_id = $4, lease_until = $5
      WHERE id = ANY(${ids})
      RETURNING *
    )
    SELECT d.id, d.type, d.trace_id AS "traceId", d.created_at AS "createdAt", d.incident_id AS "incidentId", d.snapshot,
      d.address, d.sealed_address AS "sealedAddress", d.recipient_id AS "recipientId",
      d.attempt_count - d.replayed_after AS failures, d.give_up_at AS "giveUpAt",
      (SELECT json_build_object('type', type, 'title', title, 'body', body, 'severity', severity, 'labels', labels,
          'fields', fields, 'url', url, 'findings', findings, 'enclosures', enclosures)
        FROM events WHERE id = d.event_id) AS content,
      CASE WHEN d.type <> 'incident.opened' THEN (
        SELECT provider_ref FROM deliveries sent
        WHERE sent.incident_id = d.incident_id AND sent.channel_id = d.channel_id AND sent.provider_ref IS NOT NULL
          AND sent.address IS NOT DISTINCT FROM d.address
        ORDER BY sent.number DESC LIMIT 1
      ) END AS thread
    FROM leased d ORDER BY ${order}`;
}

// The least tried goes first, so that one message that always fails cannot keep a channel paused.
const LEAST_TRIED = 'd.attempt_count, d.severity DESC, d.number';
const IS_PAUSED = `d.workspace_id = (SELECT workspace_id FROM channels WHERE id = $1) AND d.status = 'held' AND d.hold_reason = 'paused'`;

// Two walks along the index, where ordering by GOES_LAST would sort the whole backlog.
const OTHERS = chosen(`${IS_DUE} AND NOT ${GOES_LAST}`, CRITICAL_FIRST);
const BULK = chosen(`${IS_DUE} AND ${GOES_LAST}`, CRITICAL_FIRST, '$6::int');
const BULK_LAST = `(
  SELECT others || (${BULK})[1 : $6::int - cardinality(others)] FROM (SELECT ${OTHERS} AS others OFFSET 0) first
)::uuid[]`;

const STATEMENTS = {
  due: leaseStatement(chosen(IS_DUE, CRITICAL_FIRST), CRITICAL_FIRST),
  paced: leaseStatement(BULK_LAST, `${GOES_LAST}, ${CRITICAL_FIRST}`),
  probe: leaseStatement(chosen(IS_PAUSED, LEAST_TRIED), LEAST_TRIED),
};

/**
 * Takes up to `limit` of a channel's messages, critical first, and none whose incident has an earlier one unsent.
 * `paced` takes bulk messages and follow-ups last, and only until it has `bulkLimit` in all.
 */
export async function lease(
  sql: Sql,
  which: keyof typeof STATEMENTS,
  channelId: string,
  now: Date,
  limit: number,
  bulkLimit = limit,
): Promise<Job[]> {
  const [leaseId, leaseUntil] = [newId(), later(now, LEASE_MS)];
  const values = [channelId, now, limit, leaseId, leaseUntil];
  const rows = await sql.query<Job>(STATEMENTS[which], which === 'paced' ? [...values, bulkLimit] : values);
  return rows.map((row) => Object.assign(row, { leaseId, leaseUntil }));
}

// A lease that ran out on a withdrawn message is not renewed, as later ones about its incident may have gone out.
const SET_LEASES = `
  UPDATE deliveries d SET lease_until = $3 FROM unnest($1::uuid[], $2::uuid[]) AS own(id, lease_id)
  WHERE d.id = own.id AND d.lease_id = own.lease_id
    AND ($4::timestamptz IS NULL OR d.finished_at IS NULL OR d.lease_until > $4) RETURNING d.id`;

async function setLeases(sql: Sql, jobs: Job[], until: Date | null, now: Date | null): Promise<Set<string>> {
  if (jobs.length === 0) return new Set();
  const rows = await sql.query<{ id: string }>(SET_LEASES, [
    jobs.map(({ id }) => id),
    jobs.map(({ leaseId }) => leaseId),
    until,
    now,
  ]);
  return new Set(rows.map(({ id }) => id));
}

export async function renewLeases(sql: Sql, jobs: Job[], now: Date): Promise<void> {
  const until = later(now, LEASE_MS);
  const renewed = await setLeases(sql, jobs, until, now);
  for (const job of jobs) if (renewed.has(job.id)) job.leaseUntil = until;
}

export async function releaseLeases(sql: Sql, jobs: Job[]): Promise<void> {
  await setLeases(sql, jobs, null, null);
}
