import { authorise, type Context } from '@/lib/access/context';
import { searchHistory } from '@/lib/events/search';
import { sourceNamer } from '@/lib/events/source-names';
import { contentOf, withoutSnippets } from '@/lib/events/store';
import { findTracedEvent } from '@/lib/events/trace';
import type { Incident, Prisma } from '@/lib/platform/db/generated/client';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { containsText, isSet, type Page, toPage } from '@/lib/platform/paging';
import { type IncidentDetail, incidentQuerySchema, type IncidentSummary } from './schema';
import { toAlertView, toEntryView, toIncidentView } from './views';

const SHOWN_ALERTS = 200;
const SHOWN_ENTRIES = 500;

// OFFSET 0 keeps it to one index probe for each event.
const CANDIDATES = `
  SELECT number FROM matching m, LATERAL (SELECT number FROM incidents WHERE event_id = m.id OFFSET 0) i
  WHERE m.workspace_id = $1 UNION ALL SELECT $5::int`;

function numberIn(text: string): number | undefined {
  const digits = /^#?(\d{1,9})$/.exec(text)?.[1];
  return digits ? Number(digits) : undefined;
}

/** The number of the incident that a search names by number, id or trace id, or 0. */
async function numberNamed({ db, actor: { workspaceId } }: Context, text: string): Promise<number> {
  const id = (await findTracedEvent(db, workspaceId, text))?.incidentId ?? text;
  if (!isId(id)) return numberIn(text) ?? 0;
  return (await db.incident.findFirst({ where: { workspaceId, id }, select: { number: true } }))?.number ?? 0;
}

export async function listIncidents(context: Context, input: unknown): Promise<Page<IncidentSummary>> {
  const workspaceId = authorise(context, 'viewer');
  const { limit, cursor, status, severity, since, until, wasAcknowledged, q } = parseInput(
    incidentQuerySchema,
    input,
  );
  const where = {
    workspaceId,
    number: cursor ? { lt: cursor } : undefined,
    status: status && { in: status },
    severity: severity && { in: severity },
    openedAt: { gte: since, lt: until },
    acknowledgedAt: isSet(wasAcknowledged),
  };
  const [table, take, number] = [context.db.incident, limit + 1, await numberNamed(context, q ?? '')];
  const rows = q
    ? await searchHistory<Incident>(
        context.sql,
        {
          workspaceId,
          text: q,
          table,
          key: 'number',
          where,
          matches: { OR: [{ title: containsText(q) }, { number }] },
          candidates: CANDIDATES,
          values: [number],
        },
        take,
      )
    : await table.findMany({ where, orderBy: { number: 'desc' }, take });
  const nameOf = await sourceNamer(context, rows);
  const summarise = (row: Incident): IncidentSummary => ({
    ...toIncidentView(row),
    sourceName: nameOf(row.source),
  });
  return toPage(rows, { limit }, summarise, ({ number }) => String(number));
}

/** An incident may be named by its id or its number. */
export function incidentNamed(workspaceId: string, name: string): Prisma.IncidentWhereInput {
  return isId(name) ? { workspaceId, id: name } : { workspaceId, number: numberIn(name) ?? 0 };
}

export async function getIncident(context: Context, name: string): Promise<IncidentDetail> {
  const row = await context.db.incident.findFirst({
    where: incidentNamed(authorise(context, 'viewer'), name),
    include: {
      event: true,
      alerts: {
        orderBy: [{ resolvedAt: { sort: 'desc', nulls: 'first' } }, { id: 'asc' }],
        take: SHOWN_ALERTS,
      },
      timeline: { orderBy: { position: 'desc' }, take: SHOWN_ENTRIES },
    },
  });
  if (!row) throw notFound('incident');
  const entries = row.timeline.toReversed();
  if (entries[0]?.type !== 'opened') {
    entries.unshift(
      ...(await context.db.timelineEntry.findMany({
        where: { incidentId: row.id },
        orderBy: { position: 'asc' },
        take: 1,
      })),
    );
  }
  return {
    ...withoutSnippets(contentOf(row.event)),
    ...toIncidentView(row),
    sourceName: (await sourceNamer(context, [row]))(row.source),
    traceId: row.event.traceId,
    alerts: row.alerts.map(toAlertView),
    timeline: entries.map(toEntryView),
  };
}
