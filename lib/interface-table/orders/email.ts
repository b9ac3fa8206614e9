import { MOST_RECIPIENTS, recipientAddresses } from '@/lib/channels/kinds/mail/addressing';
import { formatMailbox, parseMailbox, splitMailboxes } from '@/lib/channels/kinds/mail/mailbox';
import { oneLine } from '@/lib/platform/text';
import type { TakenRow } from '../table/take';
import { type Carrier, type Means, type MessageOrder, quoted, Refusal } from './order';

function mailboxesIn(values: TakenRow['values'], column: 'send_to' | 'copy_to' | 'bcc'): string[] {
  return splitMailboxes(values[column]).map((entry) => {
    const mailbox = parseMailbox(entry);
    if (!mailbox) throw new Refusal(`${column}: ${quoted(entry)} is not an email address.`);
    return formatMailbox(mailbox);
  });
}

/** An address that no channel has counts as one that failed, so the next is tried. */
function sendersFor(wanted: string, channels: Carrier[]): [Carrier, ...Carrier[]] {
  const usable = channels.filter(({ from, enabled }) => from && enabled);
  const entries = splitMailboxes(wanted);
  const named = (entries.length > 0 ? entries : ['*']).flatMap((entry) => {
    const address = parseMailbox(entry)?.address.toLowerCase();
    return usable.filter(({ from }) => entry === '*' || from === address);
  });
  const [first, ...others] = new Set(named);
  if (first) return [first, ...others];
  if (usable.length === 0) throw new Refusal('The workspace has no email channel that is switched on.');
  throw new Refusal(`use_mail_acct: no email channel that is switched on sends from ${quoted(wanted)}.`);
}

export function orderEmail(
  values: TakenRow['values'],
  body: string,
  html: string | undefined,
  { channels }: Means,
): MessageOrder {
  const lists = {
    to: mailboxesIn(values, 'send_to'),
    cc: mailboxesIn(values, 'copy_to'),
    bcc: mailboxesIn(values, 'bcc'),
  };
  const [address, ...others] = recipientAddresses(lists);
  if (!address) throw new Refusal('send_to: an email needs at least one recipient.');
  if (others.length >= MOST_RECIPIENTS)
    throw new Refusal(`At most ${MOST_RECIPIENTS} recipients in send_to, copy_to and bcc together.`);
  const subject = oneLine(values.subject);
  if (!subject && !values.body.trim()) throw new Refusal('An email needs a subject or a body.');
  const senders = sendersFor(values.use_mail_acct, channels);
  return {
    title: subject || '(no subject)',
    body,
    letter: { ...lists, html },
    channel: senders[0],
    addresses: [address],
    senderIds: senders.map(({ id }) => id),
  };
}
