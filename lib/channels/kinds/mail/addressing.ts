import { z } from 'zod';
import { listField, textField } from '../settings';
import { formatMailbox, parseMailbox, splitMailboxes, toMailboxes } from './mailbox';

/** Who a channel's mail is from and to, whatever carries it. */
export interface Addressing {
  from: string;
  to: string[];
  cc: string[];
  bcc: string[];
  replyTo: string[];
}

/** SES takes no more, and relays need take only 100. */
export const MOST_RECIPIENTS = 50;
export const MOST_BACKUP_ACCOUNTS = 2;

const mailboxSchema = z
  .string()
  .max(400)
  .transform((text, context) => {
    const mailbox = parseMailbox(text);
    if (mailbox) return formatMailbox(mailbox);
    context.addIssue('Must be one email address, as name@example.com or Name <name@example.com>');
    return z.NEVER;
  });

const people = { item: mailboxSchema, optional: true, max: MOST_RECIPIENTS } as const;

export const addressingFields = {
  from: textField({ label: 'From', placeholder: 'Tocsin <alerts@example.com>', schema: mailboxSchema }),
  to: listField({
    ...people,
    label: 'To',
    placeholder: 'ops@example.com',
    help: 'Leave empty for a channel that carries only personal messages.',
  }),
  cc: listField({ ...people, label: 'Cc', advanced: true }),
  bcc: listField({ ...people, label: 'Bcc', advanced: true }),
  replyTo: listField({ ...people, label: 'Reply to', advanced: true }),
};

export const backupFromField = textField({
  label: 'From',
  help: 'If this account may not send from the channel’s own address.',
  schema: mailboxSchema,
  optional: true,
});

/** Runs before the lists' own splitting, which would part `"Ops, EU" <ops@example.com>`. */
export function splitAddressLists(given: Record<string, unknown>): Record<string, unknown> {
  const split = (entry: unknown): unknown => (typeof entry === 'string' ? splitMailboxes(entry) : entry);
  const lists = ['to', 'cc', 'bcc', 'replyTo'].filter((name) => name in given);
  return {
    ...given,
    ...Object.fromEntries(lists.map((name) => [name, [given[name]].flat().flatMap(split)])),
  };
}

export function checkRecipientCount({ to, cc, bcc }: Addressing, context: z.RefinementCtx): void {
  if (to.length + cc.length + bcc.length <= MOST_RECIPIENTS) return;
  const message = `At most ${MOST_RECIPIENTS} recipients in To, Cc and Bcc together`;
  context.addIssue({ code: 'custom', path: ['to'], message });
}

export function recipientAddresses({ to, cc, bcc }: Pick<Addressing, 'to' | 'cc' | 'bcc'>): string[] {
  return [...new Set(toMailboxes([...to, ...cc, ...bcc]).map(({ address }) => address))];
}

export function describeRecipients(config: Addressing): string {
  const [first, ...others] = recipientAddresses(config);
  if (!first) return 'Personal messages only';
  return others.length > 0 ? `${first} and ${others.length} more` : first;
}
