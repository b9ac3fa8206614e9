import type { z } from 'zod';
import type { Context } from '@/lib/access/context';
import { MOST_CANDIDATES, searchHistory } from '@/lib/events/search';
import type { Delivery } from '@/lib/platform/db/generated/client';
import { isId } from '@/lib/platform/ids';
import { containsText, isSet, newestFirst, type PageQuery } from '@/lib/platform/paging';
import type { deliveryFilterSchema } from './schema';

// OFFSET 0 keeps it to one index probe for each event.
const CANDIDATES = `
  SELECT d.id FROM (SELECT id FROM matching WHERE workspace_id = $1 UNION ALL SELECT unnest($5::uuid[])) e,
    LATERAL (SELECT id FROM deliveries WHERE event_id = e.id OFFSET 0) d
  UNION ALL SELECT unnest($5::uuid[])
  UNION ALL SELECT d.id FROM unnest($6::uuid[]) channel, LATERAL (
    SELECT id FROM deliveries WHERE channel_id = channel AND id <= $4 ORDER BY id DESC LIMIT ${MOST_CANDIDATES}
  ) d`;

/** A page of the delivery log, and one row more if another page follows. */
export async function findDeliveries(
  { db, sql, actor: { workspaceId } }: Context,
  {
    status,
    severity,
    channelKind,
    since,
    until,
    failedSince,
    code,
    billed,
    q,
    ...ids
  }: z.output<typeof deliveryFilterSchema>,
  page: PageQuery,
): Promise<Delivery[]> {
  const query = newestFirst(page, {
    workspaceId,
    ...ids,
    status: status && { in: status },
    severity: severity && { in: severity },
    channelKind: channelKind || undefined,
    createdAt: { gte: since, lt: until },
    diagnosis: code ? { path: ['code'], equals: code } : undefined,
    units: isSet(billed),
    AND: failedSince && { status: 'failed' as const, finishedAt: { gte: failedSince } },
  });
  if (!q) return db.delivery.findMany(query);

  const channels = await db.channel.findMany({
    where: { workspaceId, name: containsText(q) },
    select: { id: true },
  });
  const [namedIds, channelIds] = [isId(q) ? [q] : [], channels.map(({ id }) => id)];
  const matches = {
    OR: [
      { title: containsText(q) },
      { traceId: q.toLowerCase() },
      { id: { in: namedIds } },
      { eventId: { in: namedIds } },
      { channelId: { in: channelIds } },
    ],
  };
  const search = { workspaceId, text: q, table: db.delivery, where: query.where, matches };
  return searchHistory<Delivery>(
    sql,
    { ...search, key: 'id', candidates: CANDIDATES, values: [namedIds, channelIds] },
    query.take,
  );
}
