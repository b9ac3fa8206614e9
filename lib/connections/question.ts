import type { Context } from '@/lib/access/context';
import { incidentNamed } from '@/lib/incidents/read';
import { DAY, HOUR, later, MINUTE, SECOND } from '@/lib/platform/clock';
import { invalid, notFound } from '@/lib/platform/errors';
import type { Asked, Matcher, Subject } from './kinds/types';
import {
  type Capability,
  type CommonQuery,
  type Scope,
  SCOPE_PARTS,
  type ScopeLabels,
  scopeOfLabels,
} from './schema';

/** How long before an incident began something still counts as related to it. Tickets count at any age. */
const LEAD_MS: Partial<Record<Capability, number>> = {
  incidents: HOUR,
  alerts: HOUR,
  logs: 15 * MINUTE,
  metrics: HOUR,
  deployments: DAY,
};
const AFTERMATH_MS = 15 * MINUTE;
/** Loki refuses more than about this by default. */
const LONGEST_RELATED_MS = 30 * DAY;
const ALWAYS_TIMED: Capability[] = ['logs', 'metrics'];

type Window = Pick<Asked, 'from' | 'to'>;

export async function findSubject({ db, actor }: Context, name: string): Promise<Subject> {
  const row = await db.incident.findFirst({
    where: incidentNamed(actor.workspaceId, name),
    include: { event: { select: { labels: true, url: true } } },
  });
  if (!row) throw notFound('incident');
  const { id, number, title, openedAt, resolvedAt, closedAt, event } = row;
  const labels = event.labels as Record<string, string>;
  return { id, number, title, labels, url: event.url, openedAt, resolvedAt: resolvedAt ?? closedAt };
}

const earliest = (...times: Date[]): Date => new Date(Math.min(...times.map(Number)));
const latest = (...times: Date[]): Date => new Date(Math.max(...times.map(Number)));

function usualWindow(capability: Capability, now: Date, given?: Date, incident?: Subject): Window {
  const leadMs = LEAD_MS[capability];
  if (incident && leadMs) {
    const to = given ?? earliest(now, later(incident.resolvedAt ?? now, AFTERMATH_MS));
    return {
      from: latest(later(earliest(incident.openedAt, to), -leadMs), later(to, -LONGEST_RELATED_MS)),
      to,
    };
  }
  if (!ALWAYS_TIMED.includes(capability)) return { to: given };
  return { from: later(given ?? now, -HOUR), to: given ?? now };
}

/** The time that a query is about, with what it leaves out filled in. */
export function windowOf(capability: Capability, query: CommonQuery, now: Date, incident?: Subject): Window {
  if (query.from && query.lastSeconds)
    throw invalid({ field: 'lastSeconds', message: 'Give from or lastSeconds, not both' });
  if (query.lastSeconds) {
    const to = query.to ?? now;
    return { from: later(to, -query.lastSeconds * SECOND), to };
  }
  const { from, to } = usualWindow(capability, now, query.to, incident);
  if (query.from && to && query.from > to)
    throw invalid({ field: 'from', message: `Must not be after the end, which is ${to.toISOString()}` });
  return { from: query.from ?? from, to };
}

/**
 * A scope in one provider's words. Of what an alert's `labels` imply, only the service must be there:
 * an alert has a team or an environment far more often than the series and deployments behind it do.
 */
export function scopeFor(
  names: ScopeLabels,
  given: Scope,
  labels: Record<string, string> = {},
): Pick<Asked, 'scope' | 'matchers'> {
  const implied = scopeOfLabels(labels);
  const parts = SCOPE_PARTS.flatMap((part): Matcher[] => {
    const value = given[part] ?? implied[part];
    return value ? [{ part, name: names[part], value, loose: !given[part] && part !== 'service' }] : [];
  });
  return {
    scope: Object.fromEntries(parts.map(({ part, value }) => [part, value])),
    matchers: parts.filter(({ name }) => name),
  };
}
