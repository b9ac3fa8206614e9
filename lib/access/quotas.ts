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

/** How many a workspace has of each thing that a quota limits. */
const COUNTED = {
  channel: (db: DbTransaction, workspaceId: string) => db.channel.count({ where: { workspaceId } }),
  recipient: (db: DbTransaction, workspaceId: string) => db.recipient.count({ where: { workspaceId } }),
  monitor: (db: DbTransaction, workspaceId: string) => db.monitor.count({ where: { workspaceId } }),
};
type Counted = keyof typeof COUNTED;

/** Why this many more cannot be added, if they cannot. Exact inside `configure`, under the workspace's lock. */
export async function quotaRefusal(
  db: DbTransaction,
  workspaceId: string,
  noun: Counted,
  adding: number,
): Promise<string | undefined> {
  const workspace = await db.workspace.findUniqueOrThrow({
    where: { id: workspaceId },
    select: { quotas: true },
  });
  const quota = quotasOf(workspace)[`${noun}s`];
  if (quota === null || adding === 0) return undefined;
  const used = await COUNTED[noun](db, workspaceId);
  if (used + adding <= quota) return undefined;
  return `This workspace has ${plural(used, noun)} and a quota of ${quota}, so ${adding} more cannot be added. An operator can raise the quota.`;
}

/** Call before adding one. */
export async function checkQuota(db: DbTransaction, workspaceId: string, noun: Counted): Promise<void> {
  const refusal = await quotaRefusal(db, workspaceId, noun, 1);
  if (refusal) throw new AppError('conflict', refusal);
}
