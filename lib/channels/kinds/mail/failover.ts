import { DAY, MINUTE } from '@/lib/platform/clock';
import { isNetworkError } from '@/lib/platform/network/network-error';
import { classifyNetworkError } from '../network-failure';
import type { Failure, Outcome } from '../outcome';
import type { KindContext } from '../context';

export interface Account {
  /** A host or a region. */
  name: string;
  send(): Promise<Outcome>;
}

export interface AccountReply {
  /** As in "backup account 1 (smtp.example.com)". */
  account: string;
  isBackup: boolean;
  outcome: Outcome;
}

/** Long enough that a dead server does not cost every message a timeout. */
const TRY_LAST_MS = MINUTE;

function explainSilence(error: unknown): Failure {
  if (!isNetworkError(error)) throw error;
  return classifyNetworkError(error);
}

/** Tries accounts in order until one takes the mail, or refuses it for a reason that all would share. */
export async function sendWithFailover(
  context: KindContext<unknown>,
  accounts: Account[],
): Promise<AccountReply[]> {
  const now = context.now.getTime();
  const failedAt = await context.cached('failed-accounts', DAY, () =>
    Promise.resolve(new Map<number, number>()),
  );
  const failedLately = (index: number): number =>
    Number(now - (failedAt.get(index) ?? -Infinity) < TRY_LAST_MS);
  const inOrder = [...accounts.entries()].sort(([a], [b]) => failedLately(a) - failedLately(b));

  const replies: AccountReply[] = [];
  for (const [index, account] of inOrder) {
    const outcome = await account.send().catch(explainSilence);
    const role = index === 0 ? 'the main account' : `backup account ${index}`;
    replies.push({ account: `${role} (${account.name})`, isBackup: index > 0, outcome });
    if (outcome.ok || outcome.class === 'message') {
      failedAt.delete(index);
      break;
    }
    failedAt.set(index, now);
  }
  return replies;
}

/** A channel is unusable only when every account is: while one may recover, the mail is retried. */
export function classifyFailover(replies: AccountReply[]): Outcome {
  const last = replies.at(-1);
  if (!last) throw new Error('No account was tried.');
  const failures = replies.flatMap(({ account, outcome }) =>
    outcome.ok ? [] : [{ account, failure: outcome }],
  );
  const causes = failures.map(({ account, failure }) => `Through ${account}: ${failure.cause}`);

  if (last.outcome.ok) {
    if (!last.isBackup && failures.length === 0) return last.outcome;
    const why = causes.length > 0 ? causes : ['The main account failed less than a minute ago.'];
    return {
      ...last.outcome,
      warnings: [`Sent through ${last.account}.`, ...why, ...(last.outcome.warnings ?? [])],
    };
  }
  if (failures.length === 1 || last.outcome.class === 'message') return last.outcome;
  const deciding = failures.find(({ failure }) => failure.class === 'retry')?.failure ?? last.outcome;
  const fixes = new Set(failures.map(({ failure }) => failure.fix));
  return { ...deciding, cause: causes.join(' '), fix: [...fixes].join(' ') };
}
