import type { Context } from '@/lib/access/context';
import { findKind } from '@/lib/channels/kinds/registry';
import type { SendResult } from '@/lib/channels/schema';
import { sendToAddress } from '@/lib/dispatch/send-to-address';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import type { SmtpSetting } from '@/lib/platform/smtp-setting';

/** A mail whose link lets its reader in. */
export interface LinkMail {
  to: string;
  type: string;
  title: string;
  body: string;
  url: string;
  /** The part of the link that must not be stored. */
  token: string;
}

export function carriesMail({ kind }: { kind: string }): boolean {
  return findKind(kind)?.group === 'email';
}

/** It appears in the delivery log, without its token. */
export function mailThroughChannel(
  context: Context,
  channelId: string,
  { to, token, ...event }: LinkMail,
): Promise<SendResult> {
  return sendToAddress(context, {
    channelId,
    address: to,
    event: { ...event, severity: 'info' },
    secrets: [token],
  });
}

/** Through the server that no workspace's admin can redirect or read. Rejects unless it takes the mail. */
export async function mailThroughInstallation(
  { network, clock }: Runtime,
  { from, ...server }: SmtpSetting,
  { to, title, body, url }: LinkMail,
): Promise<void> {
  const { failedCommand, status } = await network.smtp({
    ...server,
    mail: {
      from: { name: 'Tocsin', address: from },
      to: [{ name: '', address: to }],
      cc: [],
      bcc: [],
      replyTo: [],
      subject: title,
      text: `${body}\n\n${url}\n`,
      html: '',
      messageId: `<${newId()}@${from.replace(/^.*@/, '')}>`,
      date: clock.now(),
      headers: { 'Auto-Submitted': 'auto-generated' },
    },
  });
  // Not the reply's text, which may quote the password or the link.
  if (failedCommand)
    throw new Error(`The server in TOCSIN_SMTP_URL refused ${failedCommand} with ${status}.`);
}
