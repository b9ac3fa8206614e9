import { authorise, type Context } from '@/lib/access/context';
import { revokeLinksFrom } from '@/lib/access/issued-links';
import type { Membership, User } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { AppError, notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import { type Account, auditTarget, changePeople, endSessions, findAccount } from './change';
import { personPatchSchema, type PersonView } from './schema';
import { signInMethods } from './single-sign-on/stored';
import { hasWayIn, isActiveAdmin, isLastAdmin } from './standing';

interface Member {
  account: Account;
  membership: Membership;
}

function toView(user: User, membership: Membership): PersonView {
  return {
    id: user.id,
    name: user.name,
    email: user.email,
    role: membership.role,
    roleSource: membership.roleSource,
    disabled: membership.disabledAt !== null,
    operator: user.operator,
    singleSignOn: user.oidcSubject !== null,
    lastSignInAt: membership.lastSignInAt?.toISOString() ?? null,
    createdAt: membership.createdAt.toISOString(),
  };
}

export async function findMember(db: DbTransaction, workspaceId: string, id: string): Promise<Member> {
  const account = isId(id) ? await findAccount(db, { id }) : null;
  const membership = account?.memberships.find((each) => each.workspaceId === workspaceId);
  if (!account || !membership) throw notFound('person');
  return { account, membership };
}

export async function listPeople(context: Context, input: unknown): Promise<Page<PersonView>> {
  const workspaceId = authorise(context, 'admin');
  const query = parseInput(pageQuerySchema, input);
  const users = await context.db.user.findMany({
    ...newestFirst(query, { memberships: { some: { workspaceId } } }),
    include: { memberships: { where: { workspaceId } } },
  });
  const people = users.flatMap((user) => user.memberships.map((membership) => toView(user, membership)));
  return toPage(people, query, (person) => person);
}

export async function getPerson(context: Context, id: string): Promise<PersonView> {
  const { account, membership } = await findMember(context.db, authorise(context, 'admin'), id);
  return toView(account, membership);
}

async function takeAdminRights(db: DbTransaction, { account, membership }: Member): Promise<void> {
  if (await isLastAdmin(db, membership)) {
    throw new AppError(
      'conflict',
      `${account.name} is the last admin of this workspace. Make someone else an admin first.`,
    );
  }
  await revokeLinksFrom(db, account.id, membership.workspaceId);
}

/** While they have another workspace their sessions go on there, where this one's admins have no say. */
async function endSessionsIfShutOut(db: DbTransaction, account: Account): Promise<void> {
  if (!(await hasWayIn(db, account))) await endSessions(db, account.id);
}

/** Someone who came in by single sign-on may still hold an invitation, which would undo what an admin has decided. */
async function dropInvitationTo(db: DbTransaction, { account, membership }: Member): Promise<void> {
  await db.invitation.deleteMany({ where: { workspaceId: membership.workspaceId, email: account.email } });
}

async function checkRoleIsOurs(db: DbTransaction, { account, membership }: Member): Promise<void> {
  if (membership.roleSource !== 'group' || !(await signInMethods(db)).singleSignOn) return;
  throw new AppError(
    'conflict',
    `${account.name} has their role from a group of single sign-on, which would restore it at their next sign-in. Change their groups at the provider.`,
  );
}

export async function updatePerson(context: Context, id: string, input: unknown): Promise<PersonView> {
  const workspaceId = authorise(context, 'admin');
  const patch = parseInput(personPatchSchema, input);
  return changePeople(context, async ({ db, record }) => {
    const member = await findMember(db, workspaceId, id);
    const { account, membership } = member;
    const before = toView(account, membership);
    const { role = before.role, disabled = before.disabled } = patch;
    if (role === before.role && disabled === before.disabled) return before;

    const roleSource = role === before.role ? before.roleSource : 'manual';
    const disabledAt = disabled ? (membership.disabledAt ?? context.clock.now()) : null;
    if (!isActiveAdmin({ role, disabledAt })) await takeAdminRights(db, member);
    if (role !== before.role) await checkRoleIsOurs(db, member);
    const where = { workspaceId_userId: { workspaceId, userId: account.id } };
    const after = toView(
      account,
      await db.membership.update({ where, data: { role, roleSource, disabledAt } }),
    );
    await dropInvitationTo(db, member);
    await endSessionsIfShutOut(db, account);

    const verb = disabled === before.disabled ? 'updated' : disabled ? 'disabled' : 'enabled';
    await record(workspaceId, context.actor, {
      action: `user.${verb}`,
      target: auditTarget(account),
      before,
      after,
    });
    return after;
  });
}

/** The account goes with its last workspace, unless it is an operator's. */
export async function removePerson(context: Context, id: string): Promise<void> {
  const workspaceId = authorise(context, 'admin');
  await changePeople(context, async ({ db, record }) => {
    const member = await findMember(db, workspaceId, id);
    const { account, membership } = member;
    await takeAdminRights(db, member);
    await db.membership.deleteMany({ where: { workspaceId, userId: account.id } });
    await dropInvitationTo(db, member);
    await endSessionsIfShutOut(db, account);
    await db.user.deleteMany({ where: { id: account.id, operator: false, memberships: { none: {} } } });
    const before = { name: account.name, role: membership.role };
    await record(workspaceId, context.actor, {
      action: 'user.removed',
      target: auditTarget(account),
      before,
    });
  });
}
