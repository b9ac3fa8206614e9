import type { Membership, User } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import type { Account } from './change';

/** Whether any workspace lets them in. An operator also enters those where they are no member. */
export async function hasWayIn(db: DbTransaction, { id: userId, operator }: User): Promise<boolean> {
  const memberships = operator
    ? { none: { userId, disabledAt: { not: null } } }
    : { some: { userId, disabledAt: null } };
  return (await db.workspace.count({ where: { memberships } })) > 0;
}

/** An account that has lost its last workspace opens nothing, and its address may start afresh. */
export function isInUse(account: Account | null): boolean {
  return account !== null && (account.operator || account.memberships.length > 0);
}

export function isActiveAdmin({ role, disabledAt }: Pick<Membership, 'role' | 'disabledAt'>): boolean {
  return role === 'admin' && !disabledAt;
}

export async function isLastAdmin(db: DbTransaction, membership: Membership): Promise<boolean> {
  if (!isActiveAdmin(membership)) return false;
  const { workspaceId, userId } = membership;
  const where = { workspaceId, userId: { not: userId }, role: 'admin', disabledAt: null } as const;
  return (await db.membership.count({ where })) === 0;
}

/**
 * Whether the account opens no workspace but this one, so that its admins gain none by taking it over.
 * An operator's opens them all.
 */
export async function isConfinedTo(
  db: DbTransaction,
  account: Account,
  workspaceId: string,
): Promise<boolean> {
  const [only, ...others] = account.memberships;
  if (only?.workspaceId !== workspaceId || others.length > 0) return false;
  return !account.operator || (await db.workspace.count()) === 1;
}
