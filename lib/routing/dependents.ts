import { z } from 'zod';
import { authorise, type Context } from '@/lib/access/context';
import { recipientsIn } from '@/lib/on-call/shifts';
import { type DbTransaction, type Sql, sqlOf } from '@/lib/platform/db/sql';
import { AppError, parseInput } from '@/lib/platform/errors';
import type { Page } from '@/lib/platform/paging';
import { choiceSchema, idSchema } from '@/lib/platform/schema-parts';
import type { RoutingConfig } from './config';
import { loadRoutingConfig, readRoutingConfig } from './load-config';
import { carrierFor } from './paging';
import { DEPENDED_ON_TYPES, type Dependent } from './policy-schema';

export const dependentsQuerySchema = z.object({ type: choiceSchema(DEPENDED_ON_TYPES), id: idSchema });
type Subject = z.output<typeof dependentsQuerySchema>;

function listed(type: Dependent['type'], items: { id: string; name: string }[]): Dependent[] {
  return items.map(({ id, name }) => ({ type, id, name }));
}

/** Those who name this channel as a carrier, or whom no other channel could reach in its place. */
function peopleCarriedBy({ people, channels }: RoutingConfig, id: string): Dependent[] {
  const others = channels.filter((channel) => channel.id !== id);
  const carried = people.filter(({ contactMethods }) =>
    contactMethods.some(
      (method) => method.channelId === id || (carrierFor(method, channels) && !carrierFor(method, others)),
    ),
  );
  return listed('recipient', carried);
}

function dependentsOf(config: RoutingConfig, { type, id }: Subject, now: Date): Dependent[] {
  const policies = config.policies.filter(({ steps }) =>
    steps.some(({ targets }) => targets.some((target) => target.type === type && target.id === id)),
  );
  const found = listed('escalation-policy', policies);
  const monitors = [...config.monitors.values()].filter(({ channelIds, policyId }) =>
    type === 'channel' ? channelIds.includes(id) : type === 'escalation-policy' && policyId === id,
  );
  found.push(...listed('monitor', monitors));
  if (type === 'channel') found.push(...peopleCarriedBy(config, id));
  if (type === 'recipient') {
    found.push(
      ...listed(
        'schedule',
        config.schedules.filter((schedule) => recipientsIn(schedule, now).includes(id)),
      ),
    );
    found.push(
      ...listed(
        'team',
        config.teams.filter(({ recipientIds }) => recipientIds.includes(id)),
      ),
    );
  }
  return found;
}

// An id is unique enough to be looked for in the text, whichever type of step holds it.
const WORKFLOWS_NAMING = `
  SELECT id::text, name FROM workflows WHERE workspace_id = $1::uuid AND strpos(steps::text, '"' || $2 || '"') > 0 ORDER BY name`;

export async function workflowsNaming(sql: Sql, workspaceId: string, id: string): Promise<Dependent[]> {
  return listed('workflow', await sql.query(WORKFLOWS_NAMING, [workspaceId, id]));
}

/** What an edit would affect. For a policy, also the newest incidents that run under it. */
export async function listDependents(context: Context, input: unknown): Promise<Page<Dependent>> {
  const workspaceId = authorise(context, 'viewer');
  const subject = parseInput(dependentsQuerySchema, input);
  const config = await loadRoutingConfig(context, context.sql, workspaceId);
  const found = dependentsOf(config, subject, context.clock.now());
  found.push(...(await workflowsNaming(context.sql, workspaceId, subject.id)));
  if (subject.type !== 'escalation-policy') return { data: found, nextCursor: null };
  const incidents = await context.db.incident.findMany({
    where: {
      workspaceId,
      status: { in: ['open', 'acknowledged'] },
      escalation: { path: ['policyId'], equals: subject.id },
    },
    select: { id: true, number: true, title: true },
    orderBy: { number: 'desc' },
    take: 50,
  });
  const running = incidents.map(({ id, number, title }) => ({ id, name: `#${number} ${title}` }));
  return { data: [...found, ...listed('incident', running)], nextCursor: null };
}

export async function refuseIfDependedOn(
  { context, transaction }: { context: Context; transaction: DbTransaction },
  subject: Subject & { name: string },
): Promise<void> {
  const [sql, now, { workspaceId }] = [sqlOf(transaction), context.clock.now(), context.actor];
  refuseIfNeeded(subject, [
    ...dependentsOf(await readRoutingConfig(sql, workspaceId, now), subject, now),
    ...(await workflowsNaming(sql, workspaceId, subject.id)),
  ]);
}

export function refuseIfNeeded(
  subject: { name: string },
  dependents: Pick<Dependent, 'type' | 'name'>[],
): void {
  if (dependents.length === 0) return;
  const named = dependents.slice(0, 10).map(({ type, name }) => `the ${type.replace('-', ' ')} “${name}”`);
  if (dependents.length > named.length) named.push(`${dependents.length - named.length} more`);
  throw new AppError(
    'conflict',
    `“${subject.name}” is still needed by ${new Intl.ListFormat('en').format(named)}. Change that first, then delete it.`,
  );
}
