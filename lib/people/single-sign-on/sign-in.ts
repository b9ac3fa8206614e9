import type { SessionClaims } from '@/lib/access/sessions';
import { HOUR } from '@/lib/platform/clock';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { emailSchema } from '@/lib/platform/schema-parts';
import { findInvitation, join } from '../accept-invitation';
import {
  type Account,
  changePeople,
  endSessions,
  findAccount,
  type PeopleChange,
  recordEverywhere,
  replacePassword,
} from '../change';
import { admit, recordFailedSignIn } from '../sign-in';
import { hasWayIn, isInUse } from '../standing';
import { type Claims, grantsFor, type Identity, readIdentity } from './claims';
import { PROVIDER, refreshRoles } from './refresh-roles';
import type { Refusal, SingleSignOnSettings } from './schema';

export interface Arrival {
  claims: Claims;
  ipAddress: string;
  /** Of the invitation whose page they came from. */
  invitationToken?: string;
}

/** By the provider's own id, which outlives a change of address; the first time, by the verified address. */
async function accountOf(
  db: DbTransaction,
  oidcIssuer: string,
  { subject, email }: Identity,
): Promise<Account | null> {
  return (await findAccount(db, { oidcIssuer, oidcSubject: subject })) ?? findAccount(db, { email });
}

/**
 * Nothing shows that whoever set the account's password owns its address: an admin can accept their own
 * invitation. So the password and its sessions go before the provider's roles come. Operators keep theirs.
 */
async function link(
  change: PeopleChange,
  account: Account,
  oidcIssuer: string,
  identity: Identity,
): Promise<Account> {
  const { db } = change;
  const email = (await findAccount(db, { email: identity.email })) ? account.email : identity.email;
  const data = { email, oidcIssuer, oidcSubject: identity.subject };
  const linked = { ...account, ...(await db.user.update({ where: { id: account.id }, data })) };
  const dropsPassword = account.passwordHash !== null && !account.operator;
  if (dropsPassword || account.oidcIssuer !== oidcIssuer || account.email !== email) {
    await recordEverywhere(change, linked, PROVIDER, {
      action: 'user.linked',
      before: { email: account.email },
      after: { email, issuer: oidcIssuer, passwordRemoved: dropsPassword },
    });
  }
  return dropsPassword ? replacePassword(db, linked, null) : linked;
}

function enter(
  runtime: Runtime,
  settings: SingleSignOnSettings,
  identity: Identity,
  { ipAddress, invitationToken }: Arrival,
): Promise<SessionClaims | Refusal> {
  const { issuer: oidcIssuer } = settings;
  const { subject: oidcSubject, email, name } = identity;
  const [grants, now] = [grantsFor(identity.groups, settings), runtime.clock.now()];
  // A refusal is returned, not thrown, so that the roles which it took away stay away.
  return changePeople(runtime, async (change) => {
    const { db } = change;
    const known = await accountOf(db, oidcIssuer, identity);
    const isAnothers = known?.oidcIssuer === oidcIssuer && known.oidcSubject !== oidcSubject;
    if (isAnothers && isInUse(known)) return 'address-taken';
    const invitation = invitationToken ? await findInvitation(db, invitationToken, now) : null;
    if (!known && grants.size === 0 && invitation?.email !== email)
      return invitation ? 'invitation-address' : 'no-role';

    const account = known
      ? await link(change, known, oidcIssuer, identity)
      : await db.user.create({
          data: { id: newId(), email, name, oidcIssuer, oidcSubject, createdAt: now },
          include: { memberships: true },
        });
    await refreshRoles(change, account, grants, now);
    const isInvited = invitation?.email === account.email;
    if (isInvited) await join(runtime, change, invitation, account, ipAddress);

    if (!(await hasWayIn(db, account))) {
      await endSessions(db, account.id);
      return (await db.membership.count({ where: { userId: account.id } })) > 0 ? 'disabled' : 'no-role';
    }
    if (invitation && !isInvited) return 'invitation-address';
    const workspaceId = invitation?.workspaceId;
    return admit(runtime, change, account, { method: 'single-sign-on', ipAddress, workspaceId });
  });
}

/** For someone whom the provider has just vouched for. */
export async function signInWithProvider(
  runtime: Runtime,
  settings: SingleSignOnSettings,
  arrival: Arrival,
): Promise<SessionClaims | Refusal> {
  const { claims, ipAddress } = arrival;
  const identity = readIdentity(claims, settings);
  const outcome = typeof identity === 'string' ? identity : await enter(runtime, settings, identity, arrival);
  if (typeof outcome !== 'string')
    return { ...outcome, until: runtime.clock.now().getTime() + settings.sessionHours * HOUR };

  const email = emailSchema.safeParse(claims.email).data;
  const account = email ? await findAccount(runtime.db, { email }) : null;
  await recordFailedSignIn(runtime, account, { method: 'single-sign-on', reason: outcome, ipAddress }, email);
  return outcome;
}
