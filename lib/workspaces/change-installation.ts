import { type AuditRecord, writeAudit } from '@/lib/access/audit';
import type { Context } from '@/lib/access/context';
import { type DbTransaction, sqlOf } from '@/lib/platform/db/sql';
import type { LiveTopic } from '@/lib/platform/live';

/** Like `configure`, for the installation: one change at a time, so that "the last one" means the last. */
export async function changeInstallation<Result>(
  context: Context,
  topic: LiveTopic,
  change: (transaction: DbTransaction) => Promise<{ result: Result; audit?: AuditRecord }>,
): Promise<Result> {
  const outcome = await context.db.$transaction(async (transaction) => {
    const sql = sqlOf(transaction);
    await sql.query('SELECT id FROM installation FOR UPDATE');
    const { result, audit } = await change(transaction);
    if (audit) await writeAudit(sql, context, { ...audit, workspaceId: null });
    return result;
  });
  context.live.publish(context.actor.workspaceId, topic);
  return outcome;
}
