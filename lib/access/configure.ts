import { type DbTransaction, sqlOf } from '@/lib/platform/db/sql';
import type { LiveTopic } from '@/lib/platform/live';
import { type AuditRecord, writeAudit } from './audit';
import type { Context } from './context';

/**
 * The one way to change a workspace's configuration. Raising the revision takes the workspace's lock,
 * so no event is routed against half a change; the audit entry commits with the change.
 */
export async function configure<Result>(
  context: Context,
  topic: LiveTopic,
  change: (transaction: DbTransaction) => Promise<{ result: Result; audit: AuditRecord | AuditRecord[] }>,
): Promise<Result> {
  const { workspaceId } = context.actor;
  const outcome = await context.db.$transaction(async (transaction) => {
    await transaction.workspace.update({ where: { id: workspaceId }, data: { revision: { increment: 1 } } });
    const { result, audit } = await change(transaction);
    await writeAudit(sqlOf(transaction), context, ...[audit].flat());
    return result;
  });
  context.live.publish(workspaceId, topic);
  return outcome;
}
