import type { Context } from '@/lib/access/context';
import type { Asked, ProviderPage, ProviderQuery } from '../kinds/types';
import type { Item } from '../schema';
import { Conditions, scopeFields } from './conditions';

/** No index knows a scope, so a page looks through this many rows at most, and its cursor goes on from there. */
export const MOST_ROWS_READ = 5000;

/** A table `t` that falls by `key` as it does by `time`. */
interface History {
  table: string;
  key: 'id' | 'number';
  time: string;
  /** What picks the event `e` whose labels a row has. */
  event: string;
  columns: string;
}

interface Found {
  id: string;
  key: string | number;
  at: Date;
  title: string;
  labels: Record<string, string>;
}

async function readHistory<Row>(
  { sql, actor }: Context,
  { table, key, time, event, columns }: History,
  query: Asked,
  narrow: (where: Conditions) => Conditions,
  ofIncidentId?: string,
): Promise<ProviderPage<Row & Found>> {
  const ahead = (): Conditions =>
    new Conditions()
      .add('t.workspace_id = ?', actor.workspaceId)
      .add('t.incident_id = ?', ofIncidentId)
      .add(`t.${key} < ?`, query.cursor)
      .add(`t.${time} <= ?`, query.to);
  const unread = ahead();
  const [edge] = await sql.query<Pick<Found, 'key' | 'at'>>(
    `SELECT t.${key} AS key, t.${time} AS at FROM ${table} t WHERE ${unread.sql}
    ORDER BY t.${key} DESC OFFSET ${MOST_ROWS_READ - 1} LIMIT 1`,
    unread.values,
  );
  const where = narrow(ahead())
    .add(`t.${key} >= ?`, edge?.key)
    .add(`t.${time} >= ?`, query.from)
    .containing('t.title', query.search)
    .inScope(query.matchers);
  const rows = await sql.query<Row & Found>(
    `SELECT t.id, t.${key} AS key, t.${time} AS at, t.title, coalesce(e.labels, '{}') AS labels, ${columns}
    FROM ${table} t LEFT JOIN LATERAL (SELECT labels FROM events WHERE ${event} LIMIT 1) e ON true
    WHERE ${where.sql} ORDER BY t.${key} DESC LIMIT ${query.limit + 1}`,
    where.values,
  );
  const items = rows.slice(0, query.limit);
  const isAtStart = query.from && edge && edge.at < query.from;
  const last = rows.length > items.length ? items.at(-1) : isAtStart ? undefined : edge;
  return { items, cursor: last && String(last.key) };
}

type Episode<Of extends 'incidents' | 'alerts'> = Pick<Item<Of>, 'status' | 'severity'> & {
  resolvedAt: Date | null;
};

const INCIDENTS: History = {
  table: 'incidents',
  key: 'number',
  time: 'opened_at',
  event: 'id = t.event_id',
  columns: 't.status, t.severity, t.resolved_at AS "resolvedAt"',
};

export async function queryIncidents(
  context: Context,
  query: ProviderQuery<'incidents'>,
): Promise<ProviderPage<Item<'incidents'>>> {
  const page = await readHistory<Episode<'incidents'>>(context, INCIDENTS, query, (where) =>
    where
      .add('t.id <> ?', query.incident?.id)
      .add('t.status::text = ANY(?)', query.status)
      .add('t.severity::text = ANY(?)', query.severity),
  );
  const items = page.items.map(({ key, at, resolvedAt, ...row }) => ({
    ...row,
    ...scopeFields(row.labels),
    url: `${context.settings.publicUrl}/incidents/${row.id}`,
    key: `#${key}`,
    openedAt: at.toISOString(),
    resolvedAt: resolvedAt?.toISOString() ?? null,
  }));
  return { ...page, items };
}

const ALERT_STATUS = `CASE WHEN t.resolved_at IS NULL THEN 'firing' ELSE 'resolved' END`;

const ALERTS: History = {
  table: 'alerts',
  key: 'id',
  time: 'fired_at',
  // The cast keeps the search to one key's events. By incident, it would read a whole group for each of its alerts.
  event: `id = coalesce(
    (SELECT event_id FROM incidents WHERE id = t.incident_id AND alert_count = 1),
    (SELECT id FROM events WHERE dedup_key = t.dedup_key AND status = 'firing'
      AND incident_id::text = t.incident_id::text LIMIT 1)
  )`,
  columns: `${ALERT_STATUS} AS status, t.severity, t.resolved_at AS "resolvedAt", t.incident_id AS "incidentId"`,
};

export async function queryAlerts(
  context: Context,
  query: ProviderQuery<'alerts'>,
): Promise<ProviderPage<Item<'alerts'>>> {
  const page = await readHistory<Episode<'alerts'> & { incidentId: string }>(
    context,
    ALERTS,
    query,
    (where) =>
      where.add(`${ALERT_STATUS} = ANY(?)`, query.status).add('t.severity::text = ANY(?)', query.severity),
  );
  const items = page.items.map(({ key: _, at, resolvedAt, ...row }) => ({
    ...row,
    ...scopeFields(row.labels),
    url: `${context.settings.publicUrl}/incidents/${row.incidentId}`,
    firedAt: at.toISOString(),
    resolvedAt: resolvedAt?.toISOString() ?? null,
  }));
  return { ...page, items };
}

const DELIVERIES: History = {
  table: 'deliveries',
  key: 'id',
  time: 'created_at',
  event: 'id = t.event_id',
  columns: 't.channel_name AS channel, t.recipient_name AS recipient, t.status',
};

export async function queryMessages(
  context: Context,
  query: ProviderQuery<'messaging'>,
): Promise<ProviderPage<Item<'messaging'>>> {
  // An incident's own messages are those about it, whatever the labels of the alerts that it gathered.
  const asked = query.incident ? { ...query, matchers: [] } : query;
  const page = await readHistory<Pick<Item<'messaging'>, 'channel' | 'recipient' | 'status'>>(
    context,
    DELIVERIES,
    asked,
    (where) => where.add('lower(t.channel_name) = lower(?)', query.channel),
    query.incident?.id,
  );
  const items = page.items.map(({ id, at, title, channel, recipient, status }) => ({
    id,
    url: `${context.settings.publicUrl}/deliveries?delivery=${id}`,
    at: at.toISOString(),
    text: title,
    channel,
    author: 'Tocsin',
    recipient,
    status,
  }));
  return { ...page, items };
}
