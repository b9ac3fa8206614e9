import { setTimeout as sleep } from 'node:timers/promises';
import { writeAudit } from '@/lib/access/audit';
import type { Context } from '@/lib/access/context';
import { hashPassword, needsRehash, verifyPassword } from '@/lib/access/passwords';
import { signInSchema } from '@/lib/access/schema';
import type { SessionClaims } from '@/lib/access/sessions';
import type { User } from '@/lib/platform/db/generated/client';
import { AppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { ownAccount } from './account';
import {
  type Account,
  auditTarget,
  changePeople,
  doerOf,
  findAccount,
  logsOf,
  type PeopleChange,
  stranger,
  writeEntry,
} from './change';
import { requirePasswords } from './single-sign-on/stored';
import { hasWayIn, isInUse } from './standing';
import { countedGuess, signInCounters, type Visitor } from './throttle';

export type SignInMethod = 'password' | 'single-sign-on' | 'invitation' | 'password-reset';

/** Longer than the audit entries take, so that their number does not tell who has an account. */
const REFUSAL_MS = 50;

function wrongCredentials(): AppError {
  return new AppError('unauthenticated', 'The email address or password is wrong.');
}

interface Failure {
  method: SignInMethod;
  reason: string;
  ipAddress: string;
}

/** For an address without an account, pass `email` only if it is known to be one: people mistype passwords into that field. */
export async function recordFailedSignIn(
  runtime: Runtime,
  account: Account | null,
  { ipAddress, ...details }: Failure,
  email?: string,
): Promise<void> {
  runtime.log.warn({ ipAddress, userId: account?.id, ...details }, 'Refused a sign-in');
  const entry = { action: 'user.sign-in-failed', target: account ? auditTarget(account) : undefined };
  const after = account ? details : { ...details, email };
  for (const workspaceId of account && isInUse(account) ? logsOf(account) : [null])
    await writeEntry(runtime, runtime.sql, stranger(ipAddress), { ...entry, after, workspaceId });
}

/** Throttled. A refusal is the same whether or not the address has an account. */
export async function checkCredentials(
  runtime: Runtime,
  { email, password }: { email: string; password: string },
  visitor: Visitor,
): Promise<Account> {
  await requirePasswords(runtime.db);
  const account = await findAccount(runtime.db, { email });
  const counters = signInCounters(runtime, email, account, visitor);
  const matches = await countedGuess(runtime, counters, () =>
    verifyPassword(password, account?.passwordHash),
  );
  if (!matches || !account?.passwordHash) {
    const reason = account ? 'wrong-password' : 'unknown-address';
    const failure = { method: 'password', reason, ipAddress: visitor.ipAddress } as const;
    await Promise.all([recordFailedSignIn(runtime, account, failure), sleep(REFUSAL_MS)]);
    throw wrongCredentials();
  }
  const { id, passwordHash } = account;
  if (needsRehash(passwordHash)) {
    const data = { passwordHash: await hashPassword(password) };
    await runtime.db.user.updateMany({ where: { id, passwordHash }, data });
  }
  return account;
}

interface Admission {
  method: SignInMethod;
  ipAddress: string | undefined;
  /** Where the console should open. */
  workspaceId?: string;
}

/** Records a sign-in, and answers with what its cookie says. */
export async function admit(
  { clock }: Runtime,
  { db, record }: PeopleChange,
  user: User,
  { method, ipAddress, workspaceId }: Admission,
): Promise<SessionClaims> {
  const where = { userId: user.id, disabledAt: null };
  await db.membership.updateMany({ where, data: { lastSignInAt: clock.now() } });
  const memberships = await db.membership.findMany({ where, orderBy: { createdAt: 'asc' } });
  const entry = { action: 'user.signed-in', target: auditTarget(user), after: { method } };
  // A session opens all of their workspaces, so each is told.
  for (const log of logsOf({ ...user, memberships })) await record(log, doerOf(user, ipAddress), entry);
  return { userId: user.id, workspaceId, epoch: user.sessionEpoch };
}

export async function signInWithPassword(
  runtime: Runtime,
  input: unknown,
  visitor: Visitor,
): Promise<SessionClaims> {
  const credentials = signInSchema.safeParse(input);
  if (!credentials.success) throw wrongCredentials();
  const account = await checkCredentials(runtime, credentials.data, visitor);
  const { ipAddress } = visitor;
  if (!(await hasWayIn(runtime.db, account))) {
    await recordFailedSignIn(runtime, account, { method: 'password', reason: 'disabled', ipAddress });
    throw new AppError('forbidden', 'Your account is disabled, or no longer in any workspace. Ask an admin.');
  }
  return changePeople(runtime, (change) =>
    admit(runtime, change, account, { method: 'password', ipAddress }),
  );
}

export async function recordSignOut(context: Context): Promise<void> {
  const account = await ownAccount(context);
  const entry = { action: 'user.signed-out', target: auditTarget(account) };
  await writeAudit(
    context.sql,
    context,
    ...logsOf(account).map((workspaceId) => ({ ...entry, workspaceId })),
  );
}
