import type { Workspace } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { AppError } from '@/lib/platform/errors';
import type { Settings } from '@/lib/platform/settings';
import { plural } from '@/lib/platform/text';
import type { Quotas, WorkspaceView } from './workspace-schema';

const NO_QUOTAS: Quotas = {
  channels: null,
  recipients: null,
  monitors: null,
  smsPerMonth: null,
  retentionDays: null,
};

/** From this share of a quota on, people are warned. */
export const NEARLY_USED = 0.8;

export function quotasOf({ quotas }: Pick<Workspace, 'quotas'>): Quotas {
  return { ...NO_QUOTAS, ...(quotas as Partial<Quotas>) };
}

export function retentionOf(
  settings: Settings,
  workspace: Pick<Workspace, 'quotas' | 'retentionDays'>,
): WorkspaceView['retention'] {
  const most = quotasOf(workspace).retentionDays ?? Infinity;
  const historyDays = Math.min(workspace.retentionDays ?? settings.retentionDays, most);
  return {
    historyDays,
    auditDays: Math.max(settings.auditRetentionDays, historyDays),
    defaultDays: Math.min(settings.retentionDays, most),
  };
}

/**
 * Refuses to add more than the quota has room for. Call it inside `configure`, whose lock makes the count exact.
 * `table` is the Prisma model that holds them.
 */
export async function checkQuota(
  db: DbTransaction,
  workspaceId: string,
  noun: 'channel' | 'recipient' | 'monitor',
  table: { count(args: { where: { workspaceId: string } }): Promise<number> },
  adding = 1,
): Promise<void> {
  if (adding === 0) return;
  const workspace = await db.workspace.findUniqueOrThrow({
    where: { id: workspaceId },
    select: { quotas: true },
  });
  const quota = quotasOf(workspace)[`${noun}s`];
  if (quota === null) return;
  const used = await table.count({ where: { workspaceId } });
  if (used + adding <= quota) return;
  throw new AppError(
    'conflict',
    `This workspace has ${plural(used, noun)} and a quota of ${quota}, so ${adding} more cannot be added. An operator can raise the quota.`,
  );
}
