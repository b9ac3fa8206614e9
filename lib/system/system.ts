import { authorise, authoriseOperator, type Context } from '@/lib/access/context';
import { countWorkers } from '@/lib/platform/health';
import type { Runtime } from '@/lib/platform/runtime';
import { readBacklog } from './backlog';
import { noticeWorkspace } from './health-notices';
import { readHeartbeat } from './outgoing-heartbeat';
import { readProcesses, readQueue } from './processes';
import { takeReadings } from './readings';
import type { SystemStatus, SystemView } from './schema';

const READ_DATABASE = `
  SELECT split_part(current_setting('server_version'), ' ', 1) AS version,
    pg_database_size(current_database())::float8 AS "sizeBytes",
    (SELECT min((SELECT received_at FROM events WHERE workspace_id = w.id ORDER BY id LIMIT 1)) FROM workspaces w) AS oldest`;

type DatabaseRow = SystemView['database'] & { oldest: Date | null };

/** One query at a time, so that it never takes more than one connection from intake. */
async function readSystem(runtime: Runtime): Promise<SystemView> {
  const { db, sql, settings } = runtime;
  const [processes, backlog] = [await readProcesses(runtime), await readBacklog(runtime)];
  const states = await db.healthCheck.findMany();
  const [{ oldest, ...database }] = (await sql.query<DatabaseRow>(READ_DATABASE)) as [DatabaseRow];
  return {
    processes,
    checks: takeReadings(runtime, processes, backlog).map(({ name, unit, value, threshold }) => ({
      name,
      unit,
      value,
      threshold,
      degradedSince: states.find((state) => state.name === name)?.degradedAt?.toISOString() ?? null,
    })),
    noticeWorkspace: await noticeWorkspace(runtime),
    queue: await readQueue(runtime),
    backlog,
    database,
    retention: {
      historyDays: settings.retentionDays,
      auditDays: settings.auditRetentionDays,
      oldestEventAt: oldest?.toISOString() ?? null,
    },
    heartbeat: await readHeartbeat(runtime),
  };
}

export async function getSystem(context: Context): Promise<SystemView> {
  authoriseOperator(context);
  return readSystem(context);
}

/** The one fact about the installation that everyone in it needs. */
export async function getSystemStatus(context: Context): Promise<SystemStatus> {
  authorise(context, 'viewer');
  return { workerAlive: (await countWorkers(context)) > 0 };
}
