import type { Workspace } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { invalid, parseInput } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { plural } from '@/lib/platform/text';
import { configure } from './configure';
import { authorise, type Context } from './context';
import { quotasOf, retentionOf } from './quotas';
import { workspacePatchSchema, type WorkspaceView } from './workspace-schema';

export function toWorkspaceView({ settings }: Runtime, row: Workspace): WorkspaceView {
  const { id, name, requireVerifiedAddresses, retentionDays, createdAt } = row;
  return {
    id,
    name,
    requireVerifiedAddresses,
    retentionDays,
    retention: retentionOf(settings, row),
    quotas: quotasOf(row),
    createdAt: createdAt.toISOString(),
  };
}

/** What people chose, for the audit log to compare. */
export function workspaceSettings(row: Workspace): object {
  const { name, requireVerifiedAddresses, retentionDays } = row;
  return { name, requireVerifiedAddresses, retentionDays, quotas: quotasOf(row) };
}

function findOwn(db: DbTransaction, id: string): Promise<Workspace> {
  return db.workspace.findUniqueOrThrow({ where: { id } });
}

export async function getWorkspace(context: Context): Promise<WorkspaceView> {
  return toWorkspaceView(context, await findOwn(context.db, authorise(context, 'viewer')));
}

export async function updateWorkspace(context: Context, input: unknown): Promise<WorkspaceView> {
  const id = authorise(context, 'admin');
  const data = parseInput(workspacePatchSchema, input);
  return configure(context, 'workspace', async (transaction) => {
    const before = await findOwn(transaction, id);
    const most = quotasOf(before).retentionDays;
    if (most && data.retentionDays && data.retentionDays > most) {
      throw invalid({
        field: 'retentionDays',
        message: `At most ${plural(most, 'day')}, which is this workspace’s quota`,
      });
    }
    const after = await transaction.workspace.update({ where: { id }, data });
    return {
      result: toWorkspaceView(context, after),
      audit: {
        action: 'workspace.updated',
        target: after,
        before: workspaceSettings(before),
        after: workspaceSettings(after),
      },
    };
  });
}
