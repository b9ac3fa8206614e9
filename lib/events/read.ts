import { authorise, type Context } from '@/lib/access/context';
import type { Event } from '@/lib/platform/db/generated/client';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { containsText, newestFirst, type Page, toPage } from '@/lib/platform/paging';
import { eventQuerySchema, type EventView } from './schema';
import { searchHistory } from './search';
import { sourceNamer } from './source-names';
import { contentOf, withoutSnippets } from './store';

function toView(row: Event, nameOf: (source: string) => string | null): EventView {
  return {
    id: row.id,
    traceId: row.traceId,
    receivedAt: row.receivedAt.toISOString(),
    source: row.source,
    sourceName: nameOf(row.source),
    ...withoutSnippets(contentOf(row)),
    status: row.status as EventView['status'],
    dedupKey: row.dedupKey,
    groupKey: row.groupKey,
    shortened: (row.shortened ?? []) as string[],
    outcome: row.outcome as EventView['outcome'],
    skipped: (row.skipped ?? []) as unknown as EventView['skipped'],
    incidentId: row.incidentId,
  };
}

export async function listEvents(context: Context, input: unknown): Promise<Page<EventView>> {
  const workspaceId = authorise(context, 'viewer');
  const { incidentId, outcome, severity, q, ...page } = parseInput(eventQuerySchema, input);
  const query = newestFirst(page, {
    workspaceId,
    incidentId,
    outcome: outcome && { in: outcome },
    severity: severity && { in: severity },
  });
  const table = context.db.event;
  const rows = q
    ? await searchHistory<Event>(
        context.sql,
        {
          workspaceId,
          text: q,
          table,
          key: 'id',
          where: query.where,
          matches: { OR: [{ title: containsText(q) }, { traceId: q.toLowerCase() }, { dedupKey: q }] },
          candidates: 'SELECT id FROM matching WHERE workspace_id = $1',
        },
        query.take,
      )
    : await table.findMany(query);
  const nameOf = await sourceNamer(context, rows);
  return toPage(rows, page, (row) => toView(row, nameOf));
}

export async function findEvent(context: Context, id: string): Promise<Event> {
  const workspaceId = authorise(context, 'viewer');
  const row = isId(id) && (await context.db.event.findFirst({ where: { id, workspaceId } }));
  if (!row) throw notFound('event');
  return row;
}

export async function getEvent(context: Context, id: string): Promise<EventView> {
  const row = await findEvent(context, id);
  return toView(row, await sourceNamer(context, [row]));
}
