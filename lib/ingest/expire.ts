import { ownNotice } from '@/lib/events/store';
import { runIsolated, type TimedWork } from '@/lib/incidents/isolate';
import type { Ledger } from '@/lib/incidents/ledger';
import { ALERT_ROWS, type AlertRecord } from '@/lib/incidents/records';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { describeDuration } from '@/lib/platform/text';
import { applyEvent, arrive } from './apply';
import { FiringAlerts } from './firing-alerts';

const PER_TRANSACTION = 500;
const RESOLVER = 'Tocsin (the alert expired)';

// While Tocsin was down nobody could renew an alert, so one last seen before `$2` gets half its life again.
// Prometheus resends four times in a life. Without this, each outage would resolve everything and page anew.
const EXPIRED = `expires_at <= $1 AND resolved_at IS NULL AND (last_seen_at >= $2
  OR $2::timestamptz + least((expires_at - last_seen_at) / 2, interval '5 minutes') <= $1)`;
const FIND_WORKSPACES = `SELECT DISTINCT workspace_id AS id FROM alerts WHERE ${EXPIRED}`;
const FIND_ALERTS = `
  SELECT ${ALERT_ROWS.select('a')} FROM (SELECT * FROM alerts WHERE ${EXPIRED} OFFSET 0) a
  WHERE workspace_id = $3 AND ($4::uuid IS NULL OR incident_id = $4) LIMIT ${PER_TRANSACTION}`;
const PUT_OFF = `UPDATE alerts SET expires_at = $3 WHERE incident_id = $1 AND expires_at <= $2 AND resolved_at IS NULL`;

/** Answers whether more may be due. Read under the lock, so an alert that was just renewed stays. */
async function expireBatch(ledger: Ledger, sql: Sql, upSince: Date, only: string | null): Promise<boolean> {
  const alerts = await sql.query<AlertRecord>(FIND_ALERTS, [ledger.now, upSince, ledger.workspaceId, only]);
  const events = alerts.map(({ source, dedupKey, title, severity, lastSeenAt }) => {
    const body = `It expired, as it was not sent again for ${describeDuration(ledger.now.getTime() - lastSeenAt.getTime())}.`;
    const content = ownNotice({ type: 'alert', title, severity, body });
    return { lastSeenAt, event: arrive(ledger, { ...content, status: 'resolved', dedupKey }, source) };
  });
  const firing = await FiringAlerts.load(
    sql,
    ledger,
    events.map(({ event }) => event),
  );
  for (const { event, lastSeenAt } of events) {
    const known = firing.alert(event);
    applyEvent(ledger, firing, event, RESOLVER);
    if (known) known.alert.lastSeenAt = lastSeenAt;
  }
  return alerts.length === PER_TRANSACTION;
}

function expiriesOf({ sql: pool, clock }: Runtime, workspaceId: string, upSince: Date): TimedWork {
  return {
    what: 'resolve an alert that has expired',
    run: (ledger, sql, only) => expireBatch(ledger, sql, upSince, only),
    async findIncidentIds() {
      const alerts = await pool.query<AlertRecord>(FIND_ALERTS, [clock.now(), upSince, workspaceId, null]);
      return alerts.map(({ incidentId }) => incidentId);
    },
    putOff: PUT_OFF,
  };
}

/** Resolves the alerts that were not renewed in time. Tocsin has been running without a break since `upSince`. */
export async function expireAlerts(runtime: Runtime, upSince: Date): Promise<void> {
  const workspaces = await runtime.sql.query<{ id: string }>(FIND_WORKSPACES, [runtime.clock.now(), upSince]);
  for (const { id } of workspaces) while (await runIsolated(runtime, id, expiriesOf(runtime, id, upSince)));
}
