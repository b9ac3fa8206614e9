import type { Context } from '@/lib/access/context';
import type { ProviderPage, ProviderQuery } from '../kinds/types';
import type { Item } from '../schema';
import { Conditions, scopeFields } from './conditions';

/** Word for word as in `events_deployments_idx`, or the index would not be used. */
const IS_DEPLOYMENT = `e.type ~* '^(deploy|change$|azure-devops[.]deployment[.])'`;

const STATUS_WORDS = {
  running: ['started', 'starting', 'running', 'queued', 'pending', 'waiting', 'in-progress', 'in_progress'],
  succeeded: ['succeeded', 'success', 'successful', 'finished', 'completed', 'done', 'deployed'],
  failed: ['failed', 'failure', 'error', 'rejected'],
  cancelled: ['cancelled', 'canceled', 'aborted', 'skipped'],
};

const STATUS = `CASE ${[`e.labels->>'status'`, `substring(e.type FROM '[^.]*$')`]
  .flatMap((said) =>
    Object.entries(STATUS_WORDS).map(
      ([status, words]) => `WHEN lower(${said}) = ANY('{${words.join()}}') THEN '${status}'`,
    ),
  )
  .join(' ')} ELSE 'unknown' END`;

const VERSION_NAMES = ['version', 'release', 'tag', 'commit'];

interface Row extends Pick<Item<'deployments'>, 'id' | 'title' | 'url' | 'status'> {
  at: Date;
  labels: Record<string, string>;
  fields: { label: string; value: string }[];
}

function versionOf({ labels, fields }: Row): string | null {
  const named = (name: string): string | undefined =>
    labels[name] || fields.find(({ label }) => label.toLowerCase() === name)?.value;
  return VERSION_NAMES.map(named).find(Boolean) ?? null;
}

export async function queryDeployments(
  { sql, actor, settings }: Context,
  query: ProviderQuery<'deployments'>,
): Promise<ProviderPage<Item<'deployments'>>> {
  const where = new Conditions()
    .add('e.workspace_id = ?', actor.workspaceId)
    .add('(e.received_at, e.id) < ((SELECT received_at FROM events WHERE id = ?), ?)', query.cursor)
    .add('e.received_at >= ?', query.from)
    .add('e.received_at <= ?', query.to)
    .add(`${STATUS} = ANY(?)`, query.status)
    .containing('e.title', query.search)
    .inScope(query.matchers);
  const rows = await sql.query<Row>(
    `SELECT e.id, e.title, e.url, e.labels, e.fields, e.received_at AS at, ${STATUS} AS status FROM events e
    WHERE ${IS_DEPLOYMENT} AND ${where.sql} ORDER BY e.received_at DESC, e.id DESC LIMIT ${query.limit + 1}`,
    where.values,
  );
  const items = rows.slice(0, query.limit).map((row) => ({
    id: row.id,
    url: row.url ?? `${settings.publicUrl}/events?event=${row.id}`,
    ...scopeFields(row.labels),
    title: row.title,
    version: versionOf(row),
    status: row.status,
    at: row.at.toISOString(),
  }));
  return { items, cursor: rows.length > items.length ? items.at(-1)?.id : null };
}
