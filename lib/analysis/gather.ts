import { authorise, type Context } from '@/lib/access/context';
import { queryCapability } from '@/lib/connections/query';
import { OWN_PROVIDER, scopeOfLabels } from '@/lib/connections/schema';
import { contentOf, MONITOR_SOURCE } from '@/lib/events/store';
import { type HostReading, hostReadingSchema } from '@/lib/host/schema';
import { incidentNamed } from '@/lib/incidents/read';
import { HOUR, later } from '@/lib/platform/clock';
import { notFound } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import type { Deployment, Evidence, Subject } from './evidence';
import { findNeighbours, findPast } from './related-incidents';

const MOST_DEPLOYMENTS = 10;

// A monitor's alerts have its id as their key, and a host monitor remembers its last reading.
const FIND_MONITORED_HOSTS = `
  SELECT memory FROM monitors WHERE workspace_id = $1 AND kind = 'host' AND id = ANY(ARRAY(
    SELECT dedup_key FROM alerts WHERE incident_id = $2 AND source = '${MONITOR_SOURCE}' AND resolved_at IS NULL LIMIT 10
  )::uuid[])`;

/** The incident with this id or number. */
export async function incidentSubject(context: Context, name: string): Promise<Required<Subject>> {
  const where = incidentNamed(authorise(context, 'viewer'), name);
  const row = await context.db.incident.findFirst({ where, include: { event: true } });
  if (!row) throw notFound('incident');
  const { type, title, body, severity, labels, fields } = contentOf(row.event);
  return {
    type,
    title,
    body,
    severity,
    labels,
    fields,
    beganAt: row.openedAt,
    incident: { id: row.id, number: row.number },
  };
}

/** Wherever they lie: a step's own reading, or the last one of a host monitor. */
function hostsIn(value: unknown): HostReading[] {
  if (Array.isArray(value)) return value.flatMap(hostsIn);
  if (!isRecord(value)) return [];
  const reading = 'hostname' in value ? hostReadingSchema.safeParse(value).data : undefined;
  return reading ? [reading] : Object.values(value).flatMap(hostsIn);
}

async function findDeployments(
  context: Context,
  { labels, beganAt }: Subject,
  localOnly: boolean,
): Promise<Deployment[]> {
  const { service, environment } = scopeOfLabels(labels);
  const { data } = await queryCapability(context, 'deployments', {
    provider: localOnly ? OWN_PROVIDER.id : undefined,
    scope: { service },
    from: later(beganAt, -HOUR).toISOString(),
    to: beganAt.toISOString(),
  });
  // A deployment that names no environment may have been to any.
  return data
    .filter((found) => !environment || !found.environment || found.environment === environment)
    .map(({ title, at, url }) => ({ title, at: new Date(at), url, isSameService: Boolean(service) }))
    .sort((a, b) => b.at.getTime() - a.at.getTime())
    .slice(0, MOST_DEPLOYMENTS);
}

export async function gatherEvidence(
  context: Context,
  subject: Subject,
  gathered: unknown,
  localOnly = false,
): Promise<Evidence> {
  const { sql, actor } = context;
  const [deployments, past, neighbours, monitored] = await Promise.all([
    findDeployments(context, subject, localOnly),
    findPast(sql, actor.workspaceId, subject),
    findNeighbours(sql, actor.workspaceId, subject),
    sql.query(FIND_MONITORED_HOSTS, [actor.workspaceId, subject.incident?.id ?? null]),
  ]);
  const hosts = new Map(hostsIn([gathered, monitored]).map((host) => [host.hostname, host]));
  return { subject, hosts: [...hosts.values()], deployments, past, neighbours, gathered };
}
