import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { AppError, notFound, parseInput } from '@/lib/platform/errors';
import type { Ledger, LiveIncident } from './ledger';
import { loadIncidents } from './load';
import { incidentNamed } from './read';
import { toIncidentView } from './views';
import type { IncidentRecord } from './records';
import { type BulkActionResult, bulkActionSchema, type IncidentAction, type IncidentView } from './schema';
import { withLedger } from './store';
import { isPast, STATUS_AFTER, transition } from './transitions';

/** Answers whether it changed the incident. */
type Change = (ledger: Ledger, incident: LiveIncident) => boolean;

/** What the audit log compares. */
function standingOf({ status, assignee, reopenAt }: IncidentRecord): object {
  return { status, assignee, reopenAt: reopenAt?.toISOString() ?? null };
}

function changeIncidents(
  context: Context,
  ids: string[],
  action: string,
  change: Change,
  details?: object,
): Promise<{ found: IncidentRecord[]; changed: number }> {
  return withLedger(context, authorise(context, 'responder'), async (ledger, sql) => {
    const incidents = await loadIncidents(sql, ledger, ids);
    const audits = incidents.flatMap((incident) => {
      const { id, number, title } = incident.record;
      const before = standingOf(incident.record);
      if (!change(ledger, incident)) return [];
      return [
        {
          action,
          target: { id, name: `#${number} ${title}` },
          before,
          after: { ...standingOf(incident.record), ...details },
        },
      ];
    });
    await writeAudit(sql, context, ...audits);
    return { found: incidents.map(({ record }) => record), changed: audits.length };
  });
}

/** Changes the incident with this id or number, and writes `action` to the audit log with any `details`. */
export async function changeIncident(
  context: Context,
  name: string,
  action: string,
  change: Change,
  details?: object,
): Promise<IncidentView> {
  const where = incidentNamed(authorise(context, 'responder'), name);
  const row = await context.db.incident.findFirst({ where, select: { id: true } });
  const [record] = row ? (await changeIncidents(context, [row.id], action, change, details)).found : [];
  if (!record) throw notFound('incident');
  return toIncidentView(record);
}

export function alreadyEnded({ number, status, resolvedBy }: IncidentRecord): AppError {
  const how = status === 'closed' ? 'it is closed' : `it was resolved by ${resolvedBy}`;
  return new AppError('conflict', `Incident #${number} has already ended: ${how}.`);
}

/** Asking for the state that it is already in changes nothing and is no error. */
export function actOnIncident(context: Context, name: string, action: IncidentAction): Promise<IncidentView> {
  return changeIncident(context, name, `incident.${STATUS_AFTER[action]}`, (ledger, incident) => {
    if (isPast(incident.record.status, STATUS_AFTER[action])) throw alreadyEnded(incident.record);
    return transition(ledger, incident, action, context.actor.name);
  });
}

export async function actOnIncidents(context: Context, input: unknown): Promise<BulkActionResult> {
  authorise(context, 'responder');
  const { action, ids } = parseInput(bulkActionSchema, input);
  const { changed } = await changeIncidents(
    context,
    ids,
    `incident.${STATUS_AFTER[action]}`,
    (ledger, incident) => transition(ledger, incident, action, context.actor.name),
  );
  return { changed, unchanged: new Set(ids).size - changed };
}
