import type { DbTransaction } from '@/lib/platform/db/sql';

/**
 * Ends the invitations and reset links that a person or an API key made, in one workspace or in all.
 * Whoever loses a power must not come back in through a link that they kept.
 */
export async function revokeLinksFrom(
  db: DbTransaction,
  issuerId: string,
  workspaceId?: string,
): Promise<void> {
  await db.invitation.deleteMany({ where: { issuerId, workspaceId } });
  const user = workspaceId ? { memberships: { some: { workspaceId } } } : undefined;
  await db.passwordReset.deleteMany({ where: { issuerId, user } });
}
