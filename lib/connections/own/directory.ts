import type { Context } from '@/lib/access/context';
import type { Filter } from '@/lib/routing/filter-schema';
import { filterMismatch } from '@/lib/routing/match-filter';
import { contains, slicePage } from '../kinds/slice';
import type { Asked, Matcher, ProviderPage } from '../kinds/types';
import { EVENT_SCOPE_LABELS, type Item } from '../schema';
import { Conditions } from './conditions';
import { SEEN_SERVICES } from './seen-services';

function seenIn({ actor }: Context, matchers: Matcher[]): Conditions {
  // `SEEN_SERVICES` reads the first value.
  return new Conditions().add('?::uuid IS NOT NULL', actor.workspaceId).inScope(matchers, (part) => part);
}

export async function queryServices(context: Context, query: Asked): Promise<ProviderPage<Item<'services'>>> {
  const where = seenIn(context, query.matchers)
    .add('service > ?', query.cursor)
    .containing('service', query.search);
  const rows = await context.sql.query<{ name: string; teams: string[]; environments: string[]; at: Date }>(
    `SELECT service AS name, array_remove(array_agg(DISTINCT team), '') AS teams,
      array_remove(array_agg(DISTINCT environment), '') AS environments, max(last_seen_at) AS at
    FROM ${SEEN_SERVICES} seen WHERE ${where.sql} GROUP BY service ORDER BY service LIMIT ${query.limit + 1}`,
    where.values,
  );
  const items = rows.slice(0, query.limit).map(({ at, ...row }) => ({
    id: row.name,
    url: `${context.settings.publicUrl}/connections/explore?${new URLSearchParams({ capability: 'incidents', service: row.name })}`,
    ...row,
    lastSeenAt: at.toISOString(),
  }));
  return { items, cursor: rows.length > items.length ? items.at(-1)?.id : null };
}

/** In lower case, or nothing where any team will do. A service's teams are those that its events name. */
async function teamNames(context: Context, { scope, matchers }: Asked): Promise<string[] | undefined> {
  if (scope.team) return [scope.team.toLowerCase()];
  if (matchers.length === 0) return undefined;
  const where = seenIn(context, matchers);
  const rows = await context.sql.query<{ team: string }>(
    `SELECT DISTINCT team FROM ${SEEN_SERVICES} seen WHERE ${where.sql}`,
    where.values,
  );
  return rows.map(({ team }) => team.toLowerCase());
}

export async function queryTeams(context: Context, query: Asked): Promise<ProviderPage<Item<'teams'>>> {
  const { db, actor, settings } = context;
  const wanted = await teamNames(context, query);
  const teams = await db.team.findMany({
    where: { workspaceId: actor.workspaceId },
    orderBy: { name: 'asc' },
  });
  const page = slicePage(
    teams.filter(
      ({ name }) => contains(name, query.search) && (wanted?.includes(name.toLowerCase()) ?? true),
    ),
    query,
  );
  const people = await db.recipient.findMany({
    where: { id: { in: page.items.flatMap(({ recipientIds }) => recipientIds) } },
    select: { id: true, name: true, email: true },
    orderBy: { name: 'asc' },
  });
  const items = page.items.map(({ id, name, recipientIds }) => ({
    id,
    url: `${settings.publicUrl}/recipients/teams`,
    name,
    members: people
      .filter((person) => recipientIds.includes(person.id))
      .map(({ id: _, ...person }) => person),
  }));
  return { ...page, items };
}

/** A workflow is for any scope that its filter's labels do not rule out. */
function isFor(filter: Filter | null, matchers: Matcher[]): boolean {
  const labels = Object.fromEntries(
    matchers.flatMap(({ part, value }) => EVENT_SCOPE_LABELS[part].map((name) => [name, value])),
  );
  const aboutScope = filter?.labels?.filter(({ name }) => Object.hasOwn(labels, name));
  return !filterMismatch({ labels: aboutScope }, { type: '', severity: 'info', labels });
}

export async function queryPlans(
  { db, actor, settings }: Context,
  query: Asked,
): Promise<ProviderPage<Item<'plans'>>> {
  const workflows = await db.workflow.findMany({
    where: { workspaceId: actor.workspaceId },
    select: { id: true, name: true, description: true, filter: true, steps: true },
    orderBy: { name: 'asc' },
  });
  const plans = workflows
    .filter(({ name, description }) => contains(`${name}\n${description}`, query.search))
    .filter(({ filter }) => isFor(filter as Filter | null, query.matchers))
    .map(({ id, name, description, steps }) => ({
      id,
      url: `${settings.publicUrl}/workflows/${id}`,
      name,
      description: description || null,
      steps: (steps as { id: string; name?: string; type: string }[]).map((step) => ({
        id: step.id,
        name: step.name || step.id,
        type: step.type,
      })),
    }));
  return slicePage(plans, query);
}
