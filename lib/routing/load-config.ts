import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import type { RoutableChannel, RoutingConfig } from './route';

/** The workspace's configuration at `revision`, read from the database only when that has changed. */
export async function loadRoutingConfig(
  runtime: Runtime,
  sql: Sql,
  { id, revision }: { id: string; revision: number },
): Promise<RoutingConfig> {
  const cache = runtime.shared(
    'routing-configs',
    () => new Map<string, RoutingConfig & { revision: number }>(),
  );
  const cached = cache.get(id);
  if (cached?.revision === revision) return cached;
  const channels = await sql.query<RoutableChannel>(
    'SELECT id, name, kind, enabled, filter FROM channels WHERE workspace_id = $1 ORDER BY name',
    [id],
  );
  const config = { revision, channels };
  cache.set(id, config);
  return config;
}
