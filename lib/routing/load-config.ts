import { loadSchedules } from '@/lib/on-call/load';
import type { Sql } from '@/lib/platform/db/sql';
import { AppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import type { AddressingMonitor, RoutingConfig } from './config';
import { noiseSettingsSchema } from './noise-schema';

function listOf(table: string, columns: string, order: string, condition = 'true'): string {
  return `(SELECT coalesce(json_agg(item), '[]') FROM (
    SELECT id, name, ${columns} FROM ${table} WHERE workspace_id = w.id AND ${condition} ORDER BY ${order}
  ) item)`;
}

// One statement, so that all parts are of one revision.
const READ = `
  SELECT revision, noise,
    ${listOf('channels', 'kind, enabled, filter', 'name')} AS channels,
    ${listOf('recipients', 'time_zone AS "timeZone", contact_methods AS "contactMethods", rules, quiet_hours AS "quietHours"', 'name')} AS people,
    ${listOf('teams', 'recipient_ids AS "recipientIds"', 'name')} AS teams,
    ${listOf('escalation_policies', 'position, filter, steps, repeat, acknowledgement_timeout_seconds AS "acknowledgementTimeoutSeconds"', 'position, id')} AS policies,
    ${listOf('silences', 'filter, starts_at AS "startsAt", ends_at AS "endsAt"', 'id', '(ends_at IS NULL OR ends_at > $2::timestamptz)')} AS silences,
    ${listOf('monitors', 'channel_ids AS "channelIds", policy_id AS "policyId"', 'name', '(cardinality(channel_ids) > 0 OR policy_id IS NOT NULL)')} AS monitors,
    ${listOf('workflows', 'filter, start_on AS "startOn"', 'id', `enabled AND jsonb_typeof(filter) = 'object'`)} AS workflows,
    ${listOf('inhibitions', 'parent, dependants, same_labels AS "sameLabels"', 'id')} AS inhibitions,
    ${listOf('grouping_rules', 'filter, labels, wait_seconds AS "waitSeconds"', 'id')} AS "groupingRules"
  FROM workspaces w WHERE id = $1::uuid`;

type Revised = RoutingConfig & { revision: number };
type Row = Omit<Revised, 'schedules' | 'monitors'> & { monitors: AddressingMonitor[] };

/** Uncached, for inside a change and for other times than now. Silences that ended before `since` are left out. */
export async function readRoutingConfig(sql: Sql, workspaceId: string, since: Date): Promise<Revised> {
  const [row] = await sql.query<Row>(READ, [workspaceId, since]);
  if (!row) throw new AppError('not-found', 'This workspace no longer exists.');
  return {
    ...row,
    noise: noiseSettingsSchema.parse(row.noise),
    silences: row.silences.map((silence) => ({
      ...silence,
      startsAt: new Date(silence.startsAt),
      endsAt: silence.endsAt && new Date(silence.endsAt),
    })),
    monitors: new Map(row.monitors.map((monitor) => [monitor.id, monitor])),
    schedules: await loadSchedules(sql, workspaceId),
  };
}

/** The workspace's configuration, read from the database only when its revision has changed. */
export async function loadRoutingConfig(
  runtime: Runtime,
  sql: Sql,
  workspaceId: string,
  knownRevision?: number,
): Promise<RoutingConfig> {
  const revision =
    knownRevision ??
    (await sql.query<{ revision: number }>('SELECT revision FROM workspaces WHERE id = $1', [workspaceId]))[0]
      ?.revision;
  const cache = runtime.shared('routing-configs', () => new Map<string, Revised>());
  const cached = cache.get(workspaceId);
  if (cached && cached.revision === revision) return cached;
  const config = await readRoutingConfig(sql, workspaceId, runtime.clock.now());
  cache.set(workspaceId, config);
  return config;
}
