import { revokeLinksFrom } from '@/lib/access/issued-links';
import type { Membership } from '@/lib/platform/db/generated/client';
import { type Account, auditTarget, type Doer, type PeopleChange } from '../change';
import { isLastAdmin } from '../standing';
import type { Grant } from './claims';

export const PROVIDER: Doer = { type: 'system', id: null, name: 'Single sign-on' };

async function refreshMembership(
  { db, record }: PeopleChange,
  account: Account,
  membership: Membership,
  grant: Grant | undefined,
): Promise<void> {
  const { workspaceId, userId, role, roleSource, disabledAt } = membership;
  // An admin's own choice yields to a group only. Removing someone disabled would let them back in later.
  if (disabledAt || (roleSource === 'manual' && grant?.roleSource !== 'group')) return;
  if (role === grant?.role && roleSource === grant.roleSource) return;
  if (grant?.role !== 'admin') {
    if (await isLastAdmin(db, membership)) return;
    await revokeLinksFrom(db, userId, workspaceId);
  }
  const where = { workspaceId, userId };
  await (grant ? db.membership.updateMany({ where, data: grant }) : db.membership.deleteMany({ where }));
  await record(workspaceId, PROVIDER, {
    action: grant ? 'user.updated' : 'user.removed',
    target: auditTarget(account),
    before: { role, roleSource },
    after: grant,
  });
}

/** Brings someone's workspaces and roles into line with what the provider has just said. */
export async function refreshRoles(
  change: PeopleChange,
  account: Account,
  grants: Map<string, Grant>,
  now: Date,
): Promise<void> {
  for (const membership of account.memberships)
    await refreshMembership(change, account, membership, grants.get(membership.workspaceId));

  const held = new Set(account.memberships.map(({ workspaceId }) => workspaceId));
  for (const [workspaceId, grant] of grants) {
    if (held.has(workspaceId) || (await change.db.workspace.count({ where: { id: workspaceId } })) === 0)
      continue;
    await change.db.membership.create({
      data: { workspaceId, userId: account.id, ...grant, createdAt: now },
    });
    await change.record(workspaceId, PROVIDER, {
      action: 'user.added',
      target: auditTarget(account),
      after: grant,
    });
  }
}
