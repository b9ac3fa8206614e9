import { systemActor } from '@/lib/access/context';
import { PASSWORD_RESET_TYPE } from '@/lib/channels/kinds/verification-card';
import { HOUR } from '@/lib/platform/clock';
import { parseInput } from '@/lib/platform/errors';
import { subscriberOf } from '@/lib/platform/limits/client-address';
import { take, throttle } from '@/lib/platform/limits/counters';
import type { Runtime } from '@/lib/platform/runtime';
import { type Account, changePeople, findAccount, stranger } from './change';
import { carriesMail, type LinkMail, mailThroughChannel, mailThroughInstallation } from './mail';
import { issueResetLink, resetObstacle } from './reset-links';
import { forgotPasswordSchema } from './schema';
import { isConfinedTo } from './standing';
import type { Visitor } from './throttle';

const BY_ADDRESS = { name: 'forgot-password-address', limit: 10, windowMs: HOUR };
const BY_ACCOUNT = { name: 'forgot-password-account', limit: 3, windowMs: HOUR };
const MOST_CHANNELS_TRIED = 3;

interface Carrier {
  /** Whose admins could read the mail. */
  workspaceId: string | null;
  send(mail: LinkMail): Promise<void>;
}

/** An admin can point a channel at any server, so it carries no link to an account that opens more than its workspace. */
async function carrierFor(runtime: Runtime, account: Account): Promise<Carrier | undefined> {
  const {
    db,
    settings: { smtp },
  } = runtime;
  if (smtp) return { workspaceId: null, send: (mail) => mailThroughInstallation(runtime, smtp, mail) };
  const workspaceId = account.memberships[0]?.workspaceId;
  if (!workspaceId || !(await isConfinedTo(db, account, workspaceId))) return undefined;

  const where = { workspaceId, enabled: true };
  const channels = await db.channel.findMany({
    where,
    select: { id: true, kind: true },
    orderBy: { id: 'asc' },
  });
  const senders = channels.filter(carriesMail).slice(0, MOST_CHANNELS_TRIED);
  if (senders.length === 0) return undefined;
  const context = { ...runtime, actor: systemActor(workspaceId) };
  return {
    workspaceId,
    async send(mail) {
      for (const { id } of senders) if ((await mailThroughChannel(context, id, mail)).success) return;
      throw new Error('No email channel took it. The delivery log says why.');
    },
  };
}

async function mailResetLink(runtime: Runtime, email: string, ipAddress: string): Promise<void> {
  const account = await findAccount(runtime.db, { email });
  if (!account || (await resetObstacle(runtime.db, account))) return;
  if ((await take(runtime, BY_ACCOUNT, account.id)).granted === 0) return;
  const carrier = await carrierFor(runtime, account);
  if (!carrier) {
    runtime.log.warn(
      { userId: account.id },
      'No channel may mail this person a password reset: set TOCSIN_SMTP_URL, or run `tocsin reset-password`',
    );
    return;
  }
  const terms = { workspaceId: carrier.workspaceId, validMs: HOUR };
  const { url, token } = await changePeople(runtime, (change) =>
    issueResetLink(runtime, change, account, stranger(ipAddress), terms),
  );
  await carrier.send({
    to: email,
    type: PASSWORD_RESET_TYPE,
    title: 'Reset your Tocsin password',
    body: 'Someone asked for a new password for this address. The link works once, within an hour.\n\nIf it was not you, ignore this: your password stays as it is.',
    url,
    token,
  });
}

/**
 * Answers with the work that depends on the address. Run it after the response has gone, so that
 * neither its outcome nor its duration tells who has an account.
 */
export async function requestPasswordReset(
  runtime: Runtime,
  input: unknown,
  { ipAddress }: Visitor,
): Promise<() => Promise<void>> {
  const { email } = parseInput(forgotPasswordSchema, input);
  await throttle(runtime, BY_ADDRESS, subscriberOf(ipAddress), 'Too many resets were asked for from here.');
  return () =>
    mailResetLink(runtime, email, ipAddress).catch((error: unknown) =>
      runtime.log.error({ err: error }, 'Could not mail a password reset'),
    );
}
