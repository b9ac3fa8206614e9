import { authorise, type Context } from '@/lib/access/context';
import { hashNewPassword } from '@/lib/access/password-strength';
import type { SessionClaims } from '@/lib/access/sessions';
import { DAY, later } from '@/lib/platform/clock';
import type { PasswordReset } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { AppError, parseInput } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { newToken, sha256 } from '@/lib/platform/secrets';
import {
  type Account,
  changePeople,
  type Doer,
  doerOf,
  findAccount,
  type PeopleChange,
  recordEverywhere,
  replacePassword,
} from './change';
import { findMember } from './people';
import { type ResetLink, resetPasswordSchema } from './schema';
import { admit } from './sign-in';
import { signInMethods } from './single-sign-on/stored';
import { hasWayIn, isConfinedTo } from './standing';
import { forgetGuesses, type Visitor } from './throttle';

type Terms = Partial<Pick<PasswordReset, 'workspaceId' | 'recovery'>> & { validMs: number };

/** Why this account may not be given a password, if it may not. The command line is not bound by this. */
export async function resetObstacle(db: DbTransaction, account: Account): Promise<string | undefined> {
  const { passwords, singleSignOn } = await signInMethods(db);
  if (!passwords) return 'Passwords are switched off, so everyone uses single sign-on.';
  // A password would let them in after the provider has shut them out.
  if (singleSignOn && account.oidcSubject && !account.operator)
    return `${account.name} uses single sign-on, so their password is kept by its provider.`;
  if (!(await hasWayIn(db, account))) return `${account.name} is disabled. Enable them first.`;
  return undefined;
}

/** Earlier links stay valid, or a stranger could void one by asking for another. */
export async function issueResetLink(
  { clock, settings }: Runtime,
  change: PeopleChange,
  account: Account,
  doer: Doer,
  { validMs, ...terms }: Terms,
): Promise<ResetLink & { token: string }> {
  const [token, now] = [newToken(), clock.now()];
  const expiresAt = later(now, validMs);
  await change.db.passwordReset.deleteMany({ where: { expiresAt: { lte: now } } });
  await change.db.passwordReset.create({
    data: { ...terms, tokenHash: sha256(token), userId: account.id, issuerId: doer.id, expiresAt },
  });
  await recordEverywhere(change, account, doer, { action: 'user.password-reset-requested' });
  return {
    token,
    url: `${settings.publicUrl}/reset-password?token=${token}`,
    expiresAt: expiresAt.toISOString(),
  };
}

/** A link for an admin to pass on. */
export async function createResetLink(context: Context, id: string): Promise<ResetLink> {
  const workspaceId = authorise(context, 'admin');
  const { actor } = context;
  return changePeople(context, async (change) => {
    const { account } = await findMember(change.db, workspaceId, id);
    if (!actor.operator && (account.operator || !(await isConfinedTo(change.db, account, workspaceId)))) {
      throw new AppError(
        'forbidden',
        `The account of ${account.name} opens more than this workspace, so only an operator may reset its password.`,
      );
    }
    const obstacle = await resetObstacle(change.db, account);
    if (obstacle) throw new AppError('conflict', obstacle);
    const terms = { workspaceId: actor.operator ? null : workspaceId, validMs: DAY };
    const { url, expiresAt } = await issueResetLink(context, change, account, actor, terms);
    return { url, expiresAt };
  });
}

/** The account that a link opens. It is judged afresh, as it may have joined another workspace since. */
export async function accountForReset(
  db: DbTransaction,
  token: string,
  now: Date,
): Promise<Account | undefined> {
  const where = { tokenHash: sha256(token.trim()), expiresAt: { gt: now } };
  const reset = await db.passwordReset.findFirst({ where });
  const account = reset && (await findAccount(db, { id: reset.userId }));
  if (!reset || !account) return undefined;
  if (reset.workspaceId && !(await isConfinedTo(db, account, reset.workspaceId))) return undefined;
  return reset.recovery || !(await resetObstacle(db, account)) ? account : undefined;
}

export async function completeReset(
  runtime: Runtime,
  input: unknown,
  { ipAddress }: Visitor,
): Promise<SessionClaims> {
  const { token, password } = parseInput(resetPasswordSchema, input);
  const requireAccount = async (db: DbTransaction): Promise<Account> => {
    const account = await accountForReset(db, token, runtime.clock.now());
    if (account) return account;
    throw new AppError('forbidden', 'This link was used or has expired. Ask for a new one.');
  };
  const owner = await requireAccount(runtime.db);
  const passwordHash = await hashNewPassword(password, owner);
  const claims = await changePeople(runtime, async (change) => {
    const account = await replacePassword(change.db, await requireAccount(change.db), passwordHash);
    await recordEverywhere(change, account, doerOf(account, ipAddress), { action: 'user.password-reset' });
    return admit(runtime, change, account, { method: 'password-reset', ipAddress });
  });
  await forgetGuesses(runtime, owner.email);
  return claims;
}
