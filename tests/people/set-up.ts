import { scryptSync } from 'node:crypto';
import type { Context } from '@/lib/access/context';
import type { Role } from '@/lib/access/roles';
import { actorForSession } from '@/lib/access/sessions';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';

export const PASSWORD = 'walnut ferry optic mango';
export const NEW_PASSWORD = 'tundra pickle canvas orbit';

/** As if made under much older settings, so that checking it takes no time. */
const OLD_HASH = `scrypt$16$8$1$c2FsdA$${scryptSync(PASSWORD, 'salt', 32, { N: 16 }).toString('base64url')}`;

let count = 0;

export function newEmail() {
  return `person-${++count}@example.com`;
}

export function newVisitor() {
  return { ipAddress: `2001:db8:${++count}::1` };
}

export function tokenIn(text: string) {
  return /token=(\w+)/.exec(text)![1];
}

export function asOperator(context: Context): Context {
  return { ...context, actor: { ...context.actor, operator: true } };
}

export async function addMembership({ db, clock, actor }: Context, userId: string, role: Role = 'viewer') {
  await db.membership.create({
    data: { workspaceId: actor.workspaceId, userId, role, createdAt: clock.now() },
  });
}

/** A member of the context's workspace who has `PASSWORD` and is signed in. */
export async function addPerson(workspace: Context, role: Role = 'viewer', more: object = {}) {
  const email = newEmail();
  const data = {
    id: newId(),
    email,
    name: email,
    passwordHash: OLD_HASH,
    createdAt: workspace.clock.now(),
    ...more,
  };
  const { id } = await workspace.db.user.create({ data });
  await addMembership(workspace, id, role);
  const session = { userId: id, workspaceId: workspace.actor.workspaceId, epoch: 0 };
  const context: Context = { ...workspace, actor: (await actorForSession(workspace, session))! };
  return { id, email, session, context };
}

/** The role that a session has in the context's workspace, if it lets its holder in. */
export async function roleIn(workspace: Context, session: unknown) {
  return (await actorForSession(workspace, session, { pinned: workspace.actor.workspaceId }))?.role;
}

/** Oldest first. */
export async function actionsIn({ db, actor }: Context) {
  const where = { workspaceId: actor.workspaceId };
  return (await db.auditEntry.findMany({ where, orderBy: { id: 'asc' } })).map(({ action }) => action);
}

/** The tables in which a text occurs. */
export async function tablesHolding({ sql }: Runtime, text: string) {
  const rows = await sql.query<{ tablename: string }>(
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public'
     AND strpos(query_to_xml(format('SELECT * FROM public.%I', tablename), true, false, '')::text, $1) > 0`,
    [text],
  );
  return rows.map(({ tablename }) => tablename);
}
