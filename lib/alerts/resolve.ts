import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { loadIncidents } from '@/lib/incidents/load';
import { ALERT_ROWS, type AlertRecord } from '@/lib/incidents/records';
import { resolveAlert } from '@/lib/incidents/resolve-alert';
import type { BulkActionResult } from '@/lib/incidents/schema';
import { withLedger } from '@/lib/incidents/store';
import { parseInput } from '@/lib/platform/errors';
import { getAlert } from './read';
import { type AlertDetail, bulkAlertActionSchema } from './schema';

const FIND_FIRING = `
  SELECT ${ALERT_ROWS.select('a')} FROM (SELECT * FROM alerts WHERE id = ANY($2::uuid[]) OFFSET 0) a
  WHERE workspace_id = $1 AND resolved_at IS NULL ORDER BY id`;

/** Answers with how many were still firing. A person's word ends even an alert that flaps. */
function resolveFiring(context: Context, ids: string[]): Promise<number> {
  return withLedger(context, authorise(context, 'responder'), async (ledger, sql) => {
    const alerts = await sql.query<AlertRecord>(FIND_FIRING, [ledger.workspaceId, ids]);
    const incidentIds = alerts.map(({ incidentId }) => incidentId);
    const loaded = await loadIncidents(sql, ledger, incidentIds);
    const incidents = new Map(loaded.map((incident) => [incident.record.id, incident]));
    const audits = alerts.flatMap((alert) => {
      const incident = incidents.get(alert.incidentId);
      if (!incident) return [];
      resolveAlert(ledger, incident, alert, context.actor.name);
      return {
        action: 'alert.resolved',
        target: { id: alert.id, name: alert.title },
        before: { status: 'firing' },
        after: { status: 'resolved', incident: incident.record.number },
      };
    });
    await writeAudit(sql, context, ...audits);
    return audits.length;
  });
}

/** One that is already resolved stays as it is, and that is no error. */
export async function resolveOneAlert(context: Context, id: string): Promise<AlertDetail> {
  authorise(context, 'responder');
  const alert = await getAlert(context, id);
  if (alert.resolvedAt) return alert;
  await resolveFiring(context, [alert.id]);
  return getAlert(context, id);
}

export async function actOnAlerts(context: Context, input: unknown): Promise<BulkActionResult> {
  authorise(context, 'responder');
  const { ids } = parseInput(bulkAlertActionSchema, input);
  const changed = await resolveFiring(context, ids);
  return { changed, unchanged: new Set(ids).size - changed };
}
