import { hashNewPassword } from '@/lib/access/password-strength';
import { passwordSchema } from '@/lib/access/schema';
import { HOUR } from '@/lib/platform/clock';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { AppError, parseInput } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { emailSchema } from '@/lib/platform/schema-parts';
import {
  type Account,
  auditTarget,
  changePeople,
  findAccount,
  type PeopleChange,
  recordEverywhere,
  replacePassword,
} from './change';
import { issueResetLink } from './reset-links';
import type { ResetLink } from './schema';
import { signInMethods } from './single-sign-on/stored';
import { hasWayIn, isInUse } from './standing';
import { forgetGuesses } from './throttle';

/** For whoever has the database, and so needs no role. */
export interface Recovery {
  email: string;
  /** Also enables them wherever they are disabled. */
  enable?: boolean;
}

const COMMAND_LINE = { type: 'system', id: null, name: 'Command line' } as const;

async function requireAccount(db: DbTransaction, given: string): Promise<Account> {
  const email = parseInput(emailSchema, given, ['email']);
  const account = await findAccount(db, { email });
  if (account && isInUse(account)) return account;
  const operators = await db.user.findMany({ where: { operator: true }, take: 5 });
  const hint = operators.length > 0 ? ` Operators: ${operators.map((user) => user.email).join(', ')}.` : '';
  throw new AppError('not-found', `Nobody signs in as ${email}.${hint}`);
}

async function reopen(change: PeopleChange, { email, enable }: Recovery): Promise<Account> {
  const account = await requireAccount(change.db, email);
  if (enable) {
    await change.db.membership.updateMany({ where: { userId: account.id }, data: { disabledAt: null } });
    const memberships = account.memberships.filter(({ disabledAt }) => disabledAt);
    const entry = { action: 'user.enabled', target: auditTarget(account) };
    for (const { workspaceId } of memberships) await change.record(workspaceId, COMMAND_LINE, entry);
  } else if (!(await hasWayIn(change.db, account))) {
    throw new AppError('conflict', `${account.email} is disabled. Add --enable to let them in again.`);
  }
  return account;
}

/** A link that signs its holder in, even while passwords are switched off. */
export function issueRecoveryLink(runtime: Runtime, recovery: Recovery): Promise<ResetLink> {
  return changePeople(runtime, async (change) => {
    const account = await reopen(change, recovery);
    const terms = { recovery: true, validMs: HOUR };
    const { url, expiresAt } = await issueResetLink(runtime, change, account, COMMAND_LINE, terms);
    return { url, expiresAt };
  });
}

export async function overwritePassword(
  runtime: Runtime,
  recovery: Recovery,
  password: string,
): Promise<void> {
  const owner = await requireAccount(runtime.db, recovery.email);
  if (!(await signInMethods(runtime.db)).passwords) {
    throw new AppError(
      'conflict',
      'Passwords are switched off. Leave out --password-stdin to get a link that signs in all the same.',
    );
  }
  const passwordHash = await hashNewPassword(parseInput(passwordSchema, password, ['password']), owner);
  await changePeople(runtime, async (change) => {
    const account = await replacePassword(change.db, await reopen(change, recovery), passwordHash);
    await recordEverywhere(change, account, COMMAND_LINE, { action: 'user.password-reset' });
  });
  await forgetGuesses(runtime, owner.email);
}
