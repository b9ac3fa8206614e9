import type { z } from 'zod';
import type { Context } from '@/lib/access/context';
import { searchHistory } from '@/lib/events/search';
import { findTracedEvent } from '@/lib/events/trace';
import type { Alert, Prisma } from '@/lib/platform/db/generated/client';
import { isId } from '@/lib/platform/ids';
import { containsText, newestFirst } from '@/lib/platform/paging';
import type { alertQuerySchema } from './schema';

// OFFSET 0 keeps it to one index probe for each incident.
const CANDIDATES = `
  SELECT a.id FROM (SELECT DISTINCT incident_id FROM matching WHERE workspace_id = $1) m,
    LATERAL (SELECT id FROM alerts WHERE incident_id = m.incident_id OFFSET 0) a
  UNION ALL SELECT unnest($5::uuid[])`;

const IN_STATUS = { firing: { resolvedAt: null }, resolved: { resolvedAt: { not: null } } };

/** What a search means by an id or a trace id. */
async function namedIds({ db, actor: { workspaceId } }: Context, text: string): Promise<string[]> {
  const { incidentId, dedupKey } = (await findTracedEvent(db, workspaceId, text)) ?? {};
  if (!incidentId || !dedupKey) return isId(text) ? [text] : [];
  const alerts = await db.alert.findMany({ where: { incidentId, dedupKey }, select: { id: true } });
  return alerts.map(({ id }) => id);
}

/** A page of alerts, and one row more if another page follows. */
export async function findAlerts(
  context: Context,
  {
    limit,
    cursor,
    status,
    severity,
    since,
    q,
    incidentId,
    source,
    dedupKey,
  }: z.output<typeof alertQuerySchema>,
): Promise<Alert[]> {
  const { db, sql, actor } = context;
  const { workspaceId } = actor;
  // Firing and resolved alerts are indexed by key apart, so a search by key has to name both.
  const statuses = status ?? (dedupKey ? (['firing', 'resolved'] as const) : undefined);
  const query = newestFirst<Prisma.AlertWhereInput>(
    { limit, cursor },
    {
      workspaceId,
      incidentId,
      source: source || undefined,
      dedupKey: dedupKey || undefined,
      severity: severity && { in: severity },
      firedAt: since && { gte: since },
      OR: statuses?.map((one) => IN_STATUS[one]),
    },
  );
  if (!q) return db.alert.findMany(query);

  const ids = await namedIds(context, q);
  const matches = { OR: [{ title: containsText(q) }, { dedupKey: q }, { id: { in: ids } }] };
  const search = { workspaceId, text: q, table: db.alert, where: query.where, matches };
  return searchHistory<Alert>(
    sql,
    { ...search, key: 'id', candidates: CANDIDATES, values: [ids] },
    query.take,
  );
}
