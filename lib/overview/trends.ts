import { authorise, type Context } from '@/lib/access/context';
import { instantOf, localOfWallMs, localTimeOf, wallMsOf } from '@/lib/on-call/local-time';
import { DAY } from '@/lib/platform/clock';
import { parseInput } from '@/lib/platform/errors';
import { type Day, incidentTrends } from './incident-trends';
import { type Trends, trendsQuerySchema } from './schema';
import { rowsSince } from './window';

const DAYS = 7;
const TOP = 5;

// Each takes the workspace and the start of the first day.

// A key's firing episode and its resolved ones are indexed apart.
const SAME_ALERT =
  'FROM alerts WHERE workspace_id = $1 AND source = noisy.source AND dedup_key = noisy.dedup_key';
const NOISIEST_ALERTS = `
  SELECT source, dedup_key AS "dedupKey", firings, coalesce(
    (SELECT title ${SAME_ALERT} AND resolved_at IS NULL),
    (SELECT title ${SAME_ALERT} AND resolved_at IS NOT NULL ORDER BY resolved_at DESC LIMIT 1)
  ) AS title
  FROM (
    SELECT source, dedup_key, count(*)::int AS firings FROM ${rowsSince('alerts')} a
    GROUP BY 1, 2 HAVING count(*) > 1 ORDER BY 3 DESC, 2, 1 LIMIT ${TOP}
  ) noisy ORDER BY firings DESC, dedup_key, source`;

// An outage's last hour may have no failed check, so downtime is summed over all of a monitor's hours.
const FAILING_MONITORS = `
  SELECT id, name, "failedChecks", (
    SELECT sum(critical_ms)::float8 / 1000 FROM monitor_rollups
    WHERE monitor_id = top.id AND hour >= date_trunc('hour', $2::timestamptz)
  ) AS "downSeconds"
  FROM (
    SELECT m.id, m.name, "failedChecks" FROM (
      SELECT monitor_id, sum(failures)::int AS "failedChecks" FROM monitor_rollups
      WHERE workspace_id = $1 AND failures > 0 AND hour >= date_trunc('hour', $2::timestamptz) GROUP BY 1
    ) r JOIN monitors m ON m.id = r.monitor_id ORDER BY 3 DESC, 2 LIMIT ${TOP}
  ) top ORDER BY 3 DESC, 2`;

const FAILED = `FROM deliveries WHERE workspace_id = $1 AND status = 'failed'`;
const FAILURE_CAUSES = `
  SELECT code, deliveries, (
    SELECT diagnosis->>'cause' ${FAILED} AND finished_at = latest AND diagnosis->>'code' = code LIMIT 1
  ) AS cause
  FROM (
    SELECT diagnosis->>'code' AS code, count(*)::int AS deliveries, max(finished_at) AS latest
    ${FAILED} AND finished_at >= $2 AND diagnosis ? 'code' GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ${TOP}
  ) top ORDER BY deliveries DESC, code`;

const COSTS = `
  SELECT channel_kind AS "channelKind", count(*)::int AS deliveries, sum(units)::int AS units,
    coalesce(sum(cost), 0)::float8 AS cost
  FROM deliveries WHERE workspace_id = $1 AND units IS NOT NULL AND created_at >= $2 GROUP BY 1 ORDER BY 1`;

const RUNS = `
  SELECT r.*, w.name FROM (
    SELECT workflow_id AS id, count(*)::int AS runs, count(*) FILTER (WHERE status = 'succeeded')::int AS succeeded,
      count(*) FILTER (WHERE status = 'failed')::int AS failed
    FROM runs WHERE workspace_id = $1 AND started_at >= $2 AND NOT dry_run GROUP BY 1
  ) r LEFT JOIN workflows w ON w.id = r.id ORDER BY failed DESC, name`;

const ANALYSES = `
  SELECT count(*)::int AS runs, count(fallback_reason)::int AS fallbacks,
    coalesce(sum(input_tokens), 0)::float8 AS "inputTokens", coalesce(sum(output_tokens), 0)::float8 AS "outputTokens"
  FROM analyses WHERE workspace_id = $1 AND created_at >= $2`;

type RunCounts = Omit<Trends['workflows'], 'mostFailing'>;
/** A workflow that was deleted, or never saved, has no name. */
type RunGroup = RunCounts & { id: string; name: string | null };

function workflowHealth(groups: RunGroup[]): Trends['workflows'] {
  const total = (field: keyof RunCounts): number => groups.reduce((sum, group) => sum + group[field], 0);
  return {
    runs: total('runs'),
    succeeded: total('succeeded'),
    failed: total('failed'),
    mostFailing: groups
      .flatMap(({ name, ...group }) => (name !== null && group.failed > 0 ? { ...group, name } : []))
      .slice(0, TOP),
  };
}

/** Today and the days before it, oldest first. A day on which the clocks change is as long as it really is. */
function lastDays(now: Date, timeZone: string): Day[] {
  const today = Math.floor(wallMsOf(localTimeOf(now.getTime(), timeZone)) / DAY);
  const midnight = (day: number): Date => new Date(instantOf(localOfWallMs(day * DAY), timeZone));
  return Array.from({ length: DAYS }, (_, index) => today - DAYS + 1 + index).map((day) => ({
    from: midnight(day),
    to: midnight(day + 1),
  }));
}

export async function getTrends(context: Context, input: unknown): Promise<Trends> {
  const workspaceId = authorise(context, 'viewer');
  const days = lastDays(context.clock.now(), parseInput(trendsQuerySchema, input).timeZone);
  const { from: since } = days[0] as Day;
  const ask = <Row>(statement: string): Promise<Row[]> =>
    context.sql.query<Row>(statement, [workspaceId, since]);
  // One after another, so that an open console takes one of the connections that intake shares.
  return {
    since: since.toISOString(),
    incidents: await incidentTrends(context.sql, workspaceId, days),
    noisiestAlerts: await ask(NOISIEST_ALERTS),
    failingMonitors: await ask(FAILING_MONITORS),
    failureCauses: await ask(FAILURE_CAUSES),
    costs: await ask(COSTS),
    workflows: workflowHealth(await ask(RUNS)),
    analyses: (await ask(ANALYSES))[0] as Trends['analyses'],
  };
}
