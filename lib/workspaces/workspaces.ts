import type { CreatedApiKey } from '@/lib/access/api-key-schema';
import { createApiKey } from '@/lib/access/api-keys';
import { writeAudit } from '@/lib/access/audit';
import { configure } from '@/lib/access/configure';
import { authorise, authoriseOperator, type Context } from '@/lib/access/context';
import { quotasOf } from '@/lib/access/quotas';
import { nameTaken } from '@/lib/access/resource';
import type { Role } from '@/lib/access/roles';
import { toWorkspaceView, workspaceSettings } from '@/lib/access/workspace';
import {
  type ListedWorkspace,
  workspaceDeletionSchema,
  workspaceInputSchema,
  type WorkspaceView,
} from '@/lib/access/workspace-schema';
import type { Prisma, Workspace } from '@/lib/platform/db/generated/client';
import { type DbTransaction, sqlOf } from '@/lib/platform/db/sql';
import { AppError, invalid, parseInput } from '@/lib/platform/errors';
import { isId, newId } from '@/lib/platform/ids';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import { changeInstallation } from './change-installation';

function visibleTo({ actor }: Context): Prisma.WorkspaceWhereInput {
  if (actor.operator) return {};
  if (actor.type !== 'user' || !actor.id) return { id: actor.workspaceId };
  return { memberships: { some: { userId: actor.id, disabledAt: null } } };
}

async function findWorkspace(
  context: Context,
  id: string,
  db: DbTransaction = context.db,
): Promise<Workspace> {
  const row = isId(id) && (await db.workspace.findFirst({ where: { AND: [{ id }, visibleTo(context)] } }));
  if (!row) throw new AppError('not-found', 'There is no such workspace.');
  return row;
}

async function ownRoles({ db, actor }: Context): Promise<Map<string, Role>> {
  if (actor.type !== 'user' || !actor.id) return new Map([[actor.workspaceId, actor.role]]);
  const memberships = await db.membership.findMany({ where: { userId: actor.id, disabledAt: null } });
  return new Map(memberships.map(({ workspaceId, role }) => [workspaceId, role]));
}

/** An operator, acting as the admin of any workspace. */
async function visit(context: Context, id: string): Promise<Context> {
  authoriseOperator(context);
  const { id: workspaceId } = await findWorkspace(context, id);
  return { ...context, actor: { ...context.actor, workspaceId, role: 'admin' } };
}

/** The caller's own, or all of them for an operator. */
export async function listWorkspaces(context: Context, input: unknown): Promise<Page<ListedWorkspace>> {
  authorise(context, 'viewer');
  const query = parseInput(pageQuerySchema, input);
  const roles = await ownRoles(context);
  const rows = await context.db.workspace.findMany(newestFirst(query, visibleTo(context)));
  return toPage(rows, query, (row) => ({
    ...toWorkspaceView(context, row),
    role: roles.get(row.id) ?? null,
  }));
}

export async function getWorkspaceById(context: Context, id: string): Promise<WorkspaceView> {
  authorise(context, 'viewer');
  return toWorkspaceView(context, await findWorkspace(context, id));
}

/** Only an operator is held to this: an admin who renames their own must not learn the names of the others. */
async function checkName(db: DbTransaction, id: string, name: string): Promise<void> {
  const others = await db.workspace.findMany({ where: { id: { not: id } }, select: { name: true } });
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase()))
    throw nameTaken('workspace', name);
}

/** A person who makes one becomes its first admin. */
export async function createWorkspace(context: Context, input: unknown): Promise<WorkspaceView> {
  authoriseOperator(context);
  const { name, quotas = {} } = parseInput(workspaceInputSchema, input);
  const [id, createdAt, { actor }] = [newId(), context.clock.now(), context];
  const admins =
    actor.type === 'user' && actor.id ? [{ userId: actor.id, role: 'admin' as const, createdAt }] : [];
  return changeInstallation(context, 'workspaces', async (transaction) => {
    await checkName(transaction, id, name);
    const row = await transaction.workspace.create({
      data: { id, name, quotas, createdAt, memberships: { create: admins } },
    });
    const audit = { action: 'workspace.created', target: row, after: workspaceSettings(row) };
    await writeAudit(sqlOf(transaction), context, { ...audit, workspaceId: id });
    return { result: toWorkspaceView(context, row), audit };
  });
}

/** Quotas that are left out stay. One that is set below what is in use removes nothing, and stops additions. */
export async function changeWorkspace(context: Context, id: string, input: unknown): Promise<WorkspaceView> {
  const there = await visit(context, id);
  const { name, quotas } = parseInput(workspaceInputSchema.partial(), input);
  const view = await configure(there, 'workspace', async (transaction) => {
    const before = await findWorkspace(there, id, transaction);
    if (name && name !== before.name) await checkName(transaction, id, name);
    const after = await transaction.workspace.update({
      where: { id },
      data: { name, quotas: { ...quotasOf(before), ...quotas } },
    });
    if (quotasOf(after).smsPerMonth !== quotasOf(before).smsPerMonth)
      await transaction.smsCount.updateMany({ where: { workspaceId: id }, data: { warnedOf: 0 } });
    const audit = {
      action: 'workspace.updated',
      target: after,
      before: workspaceSettings(before),
      after: workspaceSettings(after),
    };
    return { result: toWorkspaceView(context, after), audit: [audit, { ...audit, workspaceId: null }] };
  });
  context.live.publish(context.actor.workspaceId, 'workspaces');
  return view;
}

/** How a program gets into a workspace that it has just made. */
export async function createKeyInWorkspace(
  context: Context,
  id: string,
  input: unknown,
): Promise<CreatedApiKey> {
  return createApiKey(await visit(context, id), input);
}

/** Its configuration, keys and memberships go now, which stops all sending. `purge.ts` removes its history. */
export async function deleteWorkspace(context: Context, id: string, input: unknown): Promise<void> {
  authoriseOperator(context);
  await changeInstallation(context, 'workspaces', async (transaction) => {
    const row = await findWorkspace(context, id, transaction);
    if (parseInput(workspaceDeletionSchema, input).name !== row.name)
      throw invalid({ field: 'name', message: `Must be the workspace’s name, “${row.name}”` });
    if ((await transaction.workspace.count()) === 1)
      throw new AppError('conflict', 'The last workspace cannot be deleted. Make another one first.');
    await transaction.workspace.delete({ where: { id } });
    await transaction.deletedWorkspace.create({ data: { id, deletedAt: context.clock.now() } });
    return {
      result: undefined,
      audit: { action: 'workspace.deleted', target: row, before: workspaceSettings(row) },
    };
  });
  context.live.publish(id.toLowerCase(), '*');
}
