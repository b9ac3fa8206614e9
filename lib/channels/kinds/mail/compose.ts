import type { Mail, Mailbox } from '@/lib/platform/network/smtp';
import { badPersonalAddress, noRecipient } from '../no-recipient';
import type { SendContext } from '../types';
import type { Addressing } from './addressing';
import { parseMailbox, toMailboxes } from './mailbox';
import type { MailBody } from './render';

function mailboxOf(text: string): Mailbox {
  const mailbox = parseMailbox(text);
  if (!mailbox) throw badPersonalAddress('an email address');
  return mailbox;
}

function recipientsOf({
  config,
  address,
  message,
}: SendContext<Addressing>): Pick<Mail, 'to' | 'cc' | 'bcc'> {
  if (address !== null && !message.letter) return { to: [mailboxOf(address)], cc: [], bcc: [] };
  const lists = message.letter ?? config;
  const [to, cc, bcc] = [toMailboxes(lists.to), toMailboxes(lists.cc), toMailboxes(lists.bcc)];
  if (to.length + cc.length + bcc.length === 0) throw noRecipient();
  return { to, cc, bcc };
}

/**
 * Every mail about an incident refers to one id that no mail has. So they thread even when the first
 * was lost, or when a relay replaces Message-ID, as SES does.
 */
function threadHeaders({ message, thread }: SendContext<Addressing>, domain: string): Mail['headers'] {
  if (!message.incident) return {};
  const root = `<incident.${message.incident.id}@${domain}>`;
  const parent = typeof thread?.messageId === 'string' ? thread.messageId : root;
  return { 'In-Reply-To': parent, References: [...new Set([root, parent])].join(' ') };
}

/** The Message-ID is the same on every retry and from every account, so mailboxes drop a repeat. */
export function composeMail(body: MailBody, context: SendContext<Addressing>, accountFrom?: string): Mail {
  const { config, message, now } = context;
  const domain = mailboxOf(config.from).address.replace(/^.*@/, '');
  return {
    from: mailboxOf(accountFrom ?? config.from),
    ...recipientsOf(context),
    replyTo: toMailboxes(config.replyTo),
    ...body,
    messageId: `<${message.id}@${domain}>`,
    date: now,
    attachments: context.files,
    headers: {
      'Auto-Submitted': 'auto-generated',
      'X-Auto-Response-Suppress': 'OOF, AutoReply',
      ...threadHeaders(context, domain),
    },
  };
}
