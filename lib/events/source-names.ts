import type { Context } from '@/lib/access/context';
import { isId } from '@/lib/platform/ids';
import { API_SOURCE, MONITOR_SOURCE, OWN_SOURCE } from './store';

/** Gives the name behind the `source` of each of these events or incidents, and null for a deleted one. */
export async function sourceNamer(
  { db, actor }: Context,
  rows: { source: string }[],
): Promise<(source: string) => string | null> {
  const ids = [...new Set(rows.map(({ source }) => source))].filter(isId);
  const where = { workspaceId: actor.workspaceId, id: { in: ids } };
  const found = ids.length > 0 ? await db.source.findMany({ where, select: { id: true, name: true } }) : [];
  const names = new Map([
    [API_SOURCE, 'API'],
    [OWN_SOURCE, 'Tocsin'],
    [MONITOR_SOURCE, 'Monitors'],
    ...found.map(({ id, name }) => [id, name] as const),
  ]);
  return (source) => names.get(source) ?? (isId(source) ? null : source);
}
