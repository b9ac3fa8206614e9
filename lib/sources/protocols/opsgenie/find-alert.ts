import { normaliseEvent } from '@/lib/events/normalise';
import type { Alert, Incident, Prisma } from '@/lib/platform/db/generated/client';
import { AppError, invalid } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import type { Visit } from '../admit';

export const NO_SUCH_ALERT = 'Alert does not exist';

/** From the request's address. `type` is its `identifierType`. */
export interface Identifier {
  value: string;
  type: string | null;
}

export type FoundAlert = Alert & { incident: Incident };

function conditionFor({ value, type }: Identifier): Prisma.AlertWhereInput | undefined {
  switch (type?.trim().toLowerCase() || 'id') {
    case 'id':
      return isId(value) ? { id: value } : undefined;
    case 'alias':
      return { dedupKey: normaliseEvent({ dedupKey: value }).dedupKey ?? '', resolvedAt: null };
    case 'tiny':
      return /^\d{1,9}$/.test(value) ? { incident: { number: Number(value) }, resolvedAt: null } : undefined;
    default:
      throw invalid({ field: 'identifierType', message: 'Must be id, alias or tiny.' });
  }
}

/** Only among the source's own alerts. As at Opsgenie, an alias or a tiny id names only one that is open. */
export async function findAlert(
  { runtime, source }: Visit,
  identifier: Identifier,
): Promise<FoundAlert | null> {
  const condition = conditionFor(identifier);
  if (!condition) return null;
  return runtime.db.alert.findFirst({
    where: { workspaceId: source.workspaceId, source: source.id, ...condition },
    include: { incident: true },
    orderBy: { id: 'asc' },
  });
}

/** What `GET /v2/alerts/:identifier` shows, as far as Tocsin knows it. */
export async function describeAlert(visit: Visit, identifier: Identifier): Promise<object> {
  const alert = await findAlert(visit, identifier);
  if (!alert) throw new AppError('not-found', NO_SUCH_ALERT);
  const { incident } = alert;
  return {
    id: alert.id,
    tinyId: String(incident.number),
    alias: alert.dedupKey,
    message: alert.title,
    status: alert.resolvedAt ? 'closed' : 'open',
    acknowledged: incident.acknowledgedAt !== null,
    priority: { critical: 'P1', warning: 'P3', info: 'P5' }[alert.severity],
    count: alert.eventCount,
    createdAt: alert.firedAt.toISOString(),
    lastOccurredAt: alert.lastSeenAt.toISOString(),
  };
}
