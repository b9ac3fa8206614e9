import type { Context } from '@/lib/access/context';
import { hashNewPassword } from '@/lib/access/password-strength';
import { verifyPassword } from '@/lib/access/passwords';
import type { SessionClaims } from '@/lib/access/sessions';
import { AppError, invalid, parseInput } from '@/lib/platform/errors';
import {
  type Account,
  changePeople,
  endSessions,
  findAccount,
  recordEverywhere,
  replacePassword,
} from './change';
import { type AccountView, changePasswordSchema, renameSchema } from './schema';
import { requirePasswords, signInMethods } from './single-sign-on/stored';
import { countedGuess, sessionCounters } from './throttle';

export async function ownAccount({ db, actor }: Context): Promise<Account> {
  const account = actor.type === 'user' && actor.id ? await findAccount(db, { id: actor.id }) : null;
  if (!account) throw new AppError('forbidden', 'Only a person who is signed in has an account.');
  return account;
}

export async function getAccount(context: Context): Promise<AccountView> {
  const { name, email, passwordHash } = await ownAccount(context);
  return { name, email, usesPassword: passwordHash !== null && (await signInMethods(context.db)).passwords };
}

export async function renameAccount(context: Context, input: unknown): Promise<void> {
  const after = parseInput(renameSchema, input);
  const account = await ownAccount(context);
  await changePeople(context, async (change) => {
    await change.db.user.update({ where: { id: account.id }, data: after });
    const entry = { action: 'user.updated', before: { name: account.name }, after };
    await recordEverywhere(change, account, context.actor, entry);
  });
}

/** Ends every session, and answers with the claims of one that replaces the caller's. */
export async function changePassword(context: Context, input: unknown): Promise<SessionClaims> {
  const { currentPassword, password } = parseInput(changePasswordSchema, input);
  const account = await ownAccount(context);
  await requirePasswords(context.db);
  const guess = (): Promise<boolean> => verifyPassword(currentPassword, account.passwordHash);
  if (!(await countedGuess(context, sessionCounters(account), guess)))
    throw invalid({ field: 'currentPassword', message: 'This is not your current password' });
  if (password === currentPassword)
    throw invalid({ field: 'password', message: 'This is the password that you already have' });
  const passwordHash = await hashNewPassword(password, account);

  return changePeople(context, async (change) => {
    const where = { id: account.id, sessionEpoch: account.sessionEpoch };
    if ((await change.db.user.count({ where })) === 0)
      throw new AppError('unauthenticated', 'You have been signed out. Reload the page to sign in again.');
    const { sessionEpoch } = await replacePassword(change.db, account, passwordHash);
    await recordEverywhere(change, account, context.actor, { action: 'user.password-changed' });
    return { userId: account.id, workspaceId: context.actor.workspaceId, epoch: sessionEpoch };
  });
}

export async function signOutEverywhere(context: Context): Promise<void> {
  const account = await ownAccount(context);
  await changePeople(context, async (change) => {
    await endSessions(change.db, account.id);
    await recordEverywhere(change, account, context.actor, { action: 'user.signed-out-everywhere' });
  });
}
