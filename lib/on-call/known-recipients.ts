import type { DbTransaction } from '@/lib/platform/db/sql';
import { invalid } from '@/lib/platform/errors';

export async function recipientNames(
  db: DbTransaction,
  workspaceId: string,
  ids: string[],
): Promise<Map<string, string>> {
  const where = { workspaceId, id: { in: [...new Set(ids)] } };
  const rows = await db.recipient.findMany({ where, select: { id: true, name: true } });
  return new Map(rows.map(({ id, name }) => [id, name]));
}

/** Refuses ids that are not this workspace's recipients, naming the field of each. */
export async function requireRecipients(
  db: DbTransaction,
  workspaceId: string,
  uses: { field: string; id: string }[],
): Promise<void> {
  const known = await recipientNames(
    db,
    workspaceId,
    uses.map(({ id }) => id),
  );
  const errors = uses
    .filter(({ id }) => !known.has(id))
    .map(({ field, id }) => ({ field, message: `There is no recipient ${id} in this workspace` }));
  if (errors.length > 0) throw invalid(...errors);
}
