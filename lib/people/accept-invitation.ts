import type { Context } from '@/lib/access/context';
import { hashNewPassword } from '@/lib/access/password-strength';
import type { Role } from '@/lib/access/roles';
import type { SessionClaims } from '@/lib/access/sessions';
import type { Invitation, User } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { AppError, parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { sha256 } from '@/lib/platform/secrets';
import { ownAccount } from './account';
import { auditTarget, changePeople, doerOf, findAccount, type PeopleChange } from './change';
import { joinWithPasswordSchema, newAccountSchema, tokenSchema } from './schema';
import { admit, checkCredentials } from './sign-in';
import { requirePasswords } from './single-sign-on/stored';
import { isInUse, isLastAdmin } from './standing';
import type { Visitor } from './throttle';

export interface InvitationOffer {
  email: string;
  role: Role;
  workspaceName: string;
  invitedBy: string;
  /** The account that the address already has. */
  userId: string | undefined;
}

export function findInvitation(db: DbTransaction, token: string, now: Date): Promise<Invitation | null> {
  return db.invitation.findFirst({ where: { tokenHash: sha256(token.trim()), expiresAt: { gt: now } } });
}

async function requireInvitation({ clock }: Runtime, db: DbTransaction, token: string): Promise<Invitation> {
  const invitation = await findInvitation(db, token, clock.now());
  if (invitation) return invitation;
  throw new AppError('forbidden', 'This invitation was used, was revoked or has expired. Ask for a new one.');
}

export async function readInvitation(
  { db, clock }: Runtime,
  token: string,
): Promise<InvitationOffer | undefined> {
  const invitation = await findInvitation(db, token, clock.now());
  if (!invitation) return undefined;
  const { email, role, issuerName, workspaceId } = invitation;
  const account = await findAccount(db, { email });
  const { name } = await db.workspace.findUniqueOrThrow({ where: { id: workspaceId } });
  const userId = isInUse(account) ? account?.id : undefined;
  return { email, role, workspaceName: name, invitedBy: issuerName, userId };
}

/**
 * The caller has proved that this is `user`. The link proves nothing of the kind, since the admin who
 * made it has it too.
 */
export async function join(
  { clock }: Runtime,
  { db, record }: PeopleChange,
  { id, workspaceId, email, role }: Invitation,
  user: User,
  ipAddress: string | undefined,
): Promise<void> {
  if (user.email !== email)
    throw new AppError(
      'forbidden',
      `This invitation is for ${email}, and you are signed in as ${user.email}.`,
    );
  await db.invitation.delete({ where: { id } });
  // Single sign-on may have made them a member since. A group's role stands, and so does the last admin's.
  const where = { workspaceId_userId: { workspaceId, userId: user.id } };
  const held = await db.membership.findUnique({ where });
  const stands = held && (held.roleSource === 'group' || (await isLastAdmin(db, held)));
  const joined = await db.membership.upsert({
    where,
    create: { workspaceId, userId: user.id, role, createdAt: clock.now() },
    update: stands ? {} : { role, roleSource: 'manual' },
  });
  const entry = { action: 'invitation.accepted', target: auditTarget(user), after: { role: joined.role } };
  await record(workspaceId, doerOf(user, ipAddress), entry);
}

function joinAndAdmit(
  runtime: Runtime,
  token: string,
  ipAddress: string | undefined,
  userFor: (db: DbTransaction) => Promise<User>,
): Promise<SessionClaims> {
  return changePeople(runtime, async (change) => {
    const invitation = await requireInvitation(runtime, change.db, token);
    const user = await userFor(change.db);
    await join(runtime, change, invitation, user, ipAddress);
    return admit(runtime, change, user, {
      method: 'invitation',
      ipAddress,
      workspaceId: invitation.workspaceId,
    });
  });
}

export async function joinWithNewAccount(
  runtime: Runtime,
  input: unknown,
  visitor: Visitor,
): Promise<SessionClaims> {
  const { token, name, password } = parseInput(newAccountSchema, input);
  const { email } = await requireInvitation(runtime, runtime.db, token);
  await requirePasswords(runtime.db);
  const passwordHash = await hashNewPassword(password, { name, email });
  return joinAndAdmit(runtime, token, visitor.ipAddress, async (db) => {
    if (isInUse(await findAccount(db, { email })))
      throw new AppError(
        'conflict',
        `${email} already has an account. Reload this page and sign in to join.`,
      );
    await db.user.deleteMany({ where: { email } });
    return db.user.create({
      data: { id: newId(), email, name, passwordHash, createdAt: runtime.clock.now() },
    });
  });
}

export async function joinWithPassword(
  runtime: Runtime,
  input: unknown,
  visitor: Visitor,
): Promise<SessionClaims> {
  const { token, password } = parseInput(joinWithPasswordSchema, input);
  const { email } = await requireInvitation(runtime, runtime.db, token);
  const account = await checkCredentials(runtime, { email, password }, visitor);
  return joinAndAdmit(runtime, token, visitor.ipAddress, () => Promise.resolve(account));
}

/** Answers with the workspace. The session stays as it is, so that joining cannot prolong it. */
export async function joinSignedIn(context: Context, input: unknown): Promise<string> {
  const [token, account] = [parseInput(tokenSchema, input), await ownAccount(context)];
  return changePeople(context, async (change) => {
    const invitation = await requireInvitation(context, change.db, token);
    await join(context, change, invitation, account, context.actor.ipAddress);
    return invitation.workspaceId;
  });
}
