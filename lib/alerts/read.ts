import { authorise, type Context } from '@/lib/access/context';
import { sourceNamer } from '@/lib/events/source-names';
import { contentOf, withoutSnippets } from '@/lib/events/store';
import { toAlertView } from '@/lib/incidents/views';
import type { Alert } from '@/lib/platform/db/generated/client';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { type Page, toPage } from '@/lib/platform/paging';
import { findAlerts } from './find';
import { type AlertDetail, alertQuerySchema, type AlertSummary } from './schema';

/** Looks up what these rows only point to. */
async function summariser(context: Context, rows: Alert[]): Promise<(row: Alert) => AlertSummary> {
  const now = context.clock.now();
  const [nameOf, incidents] = await Promise.all([
    sourceNamer(context, rows),
    context.db.incident.findMany({
      where: { id: { in: rows.map(({ incidentId }) => incidentId) } },
      select: { id: true, number: true },
    }),
  ]);
  const numbers = new Map(incidents.map(({ id, number }) => [id, number]));
  return (row) => ({
    ...toAlertView(row),
    source: row.source,
    sourceName: nameOf(row.source),
    incidentId: row.incidentId,
    incidentNumber: numbers.get(row.incidentId) ?? 0,
    flapping: !row.resolvedAt && row.flappingUntil !== null && row.flappingUntil > now,
    expiresAt: (!row.resolvedAt && row.expiresAt?.toISOString()) || null,
  });
}

export async function listAlerts(context: Context, input: unknown): Promise<Page<AlertSummary>> {
  authorise(context, 'viewer');
  const query = parseInput(alertQuerySchema, input);
  const rows = await findAlerts(context, query);
  return toPage(rows, query, await summariser(context, rows));
}

export async function getAlert(context: Context, id: string): Promise<AlertDetail> {
  const workspaceId = authorise(context, 'viewer');
  const row = isId(id) && (await context.db.alert.findFirst({ where: { id, workspaceId } }));
  if (!row) throw notFound('alert');
  const { incidentId, dedupKey, lastSeenAt } = row;
  const event = await context.db.event.findFirst({
    where: { incidentId, dedupKey, status: 'firing', receivedAt: { lte: lastSeenAt } },
    orderBy: { id: 'desc' },
  });
  return {
    ...(await summariser(context, [row]))(row),
    event: event && { id: event.id, traceId: event.traceId, ...withoutSnippets(contentOf(event)) },
  };
}
