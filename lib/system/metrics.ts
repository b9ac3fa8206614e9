import type { Context } from '@/lib/access/context';
import { SECOND } from '@/lib/platform/clock';
import { counterMetrics } from './counter-metrics';
import { expose, type Family, type Sample } from './exposition';
import { PROCESS_ROLES, type ProcessView, type SystemView } from './schema';
import { getSystem } from './system';

// By workspace and status, as the index is, so that incidents which are over are never read.
const COUNT_INCIDENTS = `
  WITH active AS MATERIALIZED (
    SELECT counts.* FROM workspaces w, LATERAL (
      SELECT status, severity, count(*) FROM incidents
      WHERE workspace_id = w.id AND status IN ('open', 'acknowledged') GROUP BY status, severity
    ) counts
  )
  SELECT status, severity, coalesce(sum(count), 0)::int AS value
  FROM unnest('{open,acknowledged}'::incident_status[]) status CROSS JOIN unnest(enum_range(NULL::severity)) severity
    LEFT JOIN active USING (status, severity)
  GROUP BY status, severity ORDER BY status, severity`;

const COUNT_PAUSED = `
  SELECT c.kind, (count(s.paused_at) FILTER (WHERE c.enabled))::int AS value
  FROM channels c JOIN channel_states s ON s.channel_id = c.id GROUP BY c.kind ORDER BY c.kind`;

function gauge(name: string, help: string, samples: Sample[] | number | null): Family {
  return {
    name,
    type: 'gauge',
    help,
    samples: typeof samples === 'number' ? [{ value: samples }] : (samples ?? []),
  };
}

function secondsAt(time: string): number {
  return Date.parse(time) / SECOND;
}

function processMetrics(processes: ProcessView[]): Family[] {
  // A container that was just restarted has the host name and process id of the one before, which is listed later.
  const living = processes.filter(
    ({ alive, role, host, pid }, index) =>
      alive &&
      index ===
        processes.findIndex((other) => other.role === role && other.host === host && other.pid === pid),
  );
  const each = (valueOf: (process: ProcessView) => number): Sample[] =>
    living.map((process) => ({
      labels: { role: process.role, host: process.host, pid: process.pid },
      value: valueOf(process),
    }));
  return [
    gauge(
      'tocsin_processes',
      'Processes that are alive.',
      PROCESS_ROLES.map((role) => ({
        labels: { role },
        value: living.filter((process) => process.role === role).length,
      })),
    ),
    gauge(
      'tocsin_process_resident_memory_bytes',
      'Resident memory of each process.',
      each(({ memoryBytes }) => memoryBytes),
    ),
    gauge(
      'tocsin_process_event_loop_lag_seconds',
      'Longest stall of each process in ten seconds.',
      each(({ eventLoopLagMs }) => eventLoopLagMs / SECOND),
    ),
    gauge(
      'tocsin_process_start_time_seconds',
      'When each process started, in Unix time.',
      each(({ startedAt }) => secondsAt(startedAt)),
    ),
    gauge(
      'tocsin_build_info',
      'Always 1, for each version that is running.',
      [...new Set(living.map(({ version }) => version))].map((version) => ({
        labels: { version },
        value: 1,
      })),
    ),
  ];
}

function systemMetrics({ backlog, queue, checks, database, heartbeat }: SystemView): Family[] {
  return [
    gauge(
      'tocsin_deliveries_waiting',
      'Deliveries that are not finished.',
      (['pending', 'retrying', 'held'] as const).map((status) => ({
        labels: { status },
        value: backlog[status],
      })),
    ),
    gauge(
      'tocsin_oldest_due_delivery_age_seconds',
      'How long the oldest delivery that could be sent has waited for a worker.',
      backlog.deliveryLagMs / SECOND,
    ),
    gauge(
      'tocsin_oldest_due_timer_age_seconds',
      'How late the oldest escalation step or other timer is.',
      backlog.timerLagMs / SECOND,
    ),
    gauge(
      'tocsin_queue_lag_seconds',
      'How long the latest trial wake-up took to reach a worker.',
      queue.lagMs === null ? null : [{ labels: { backend: queue.backend }, value: queue.lagMs / SECOND }],
    ),
    gauge(
      'tocsin_health_degraded',
      'Whether each check is in an episode of health.degraded.',
      checks.map(({ name, degradedSince }) => ({ labels: { check: name }, value: degradedSince ? 1 : 0 })),
    ),
    gauge('tocsin_database_size_bytes', 'Size of the database on disk.', database.sizeBytes),
    gauge(
      'tocsin_heartbeat_last_sent_timestamp_seconds',
      'When the outgoing heartbeat last got through, in Unix time.',
      heartbeat.status !== 'off' && heartbeat.lastSentAt ? secondsAt(heartbeat.lastSentAt) : null,
    ),
  ];
}

/** The whole installation, whichever process is asked. No label names a workspace, a channel or a person. */
export async function getMetrics(context: Context): Promise<string> {
  const system = await getSystem(context);
  const incidents = await context.sql.query<{ status: string; severity: string; value: number }>(
    COUNT_INCIDENTS,
  );
  const paused = await context.sql.query<{ kind: string; value: number }>(COUNT_PAUSED);
  return expose([
    ...(await counterMetrics(
      context,
      paused.map(({ kind }) => kind),
    )),
    gauge(
      'tocsin_incidents_active',
      'Incidents that are open or acknowledged.',
      incidents.map(({ value, ...labels }) => ({ labels, value })),
    ),
    gauge(
      'tocsin_channels_paused',
      'Enabled channels that are paused.',
      paused.map(({ value, ...labels }) => ({ labels, value })),
    ),
    ...systemMetrics(system),
    ...processMetrics(system.processes),
  ]);
}
