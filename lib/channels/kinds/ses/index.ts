import { describeRecipients, recipientAddresses } from '../mail/addressing';
import { composeMail } from '../mail/compose';
import { type AccountReply, classifyFailover, sendWithFailover } from '../mail/failover';
import { chosenPace } from '../mail/pace';
import { type MailBody, renderMail } from '../mail/render';
import type { Outcome } from '../outcome';
import type { ChannelKind, SendContext } from '../types';
import { classifySes } from './classify';
import { sendEmailRequest } from './request';
import { type SesAccount, type SesConfig, sesSettings } from './settings';

async function sendThrough(
  account: SesAccount,
  body: MailBody,
  context: SendContext<SesConfig>,
): Promise<Outcome> {
  const mail = composeMail(body, context, account.from);
  const baseUrl = context.baseUrl('SES', `https://email.${account.region}.amazonaws.com`);
  const request = sendEmailRequest(baseUrl, account, mail);
  // Whoever has the signature can repeat the request for some minutes.
  context.conceal(request.headers?.authorization ?? account.secretAccessKey);
  return classifySes(await context.http(request), mail);
}

export const ses: ChannelKind<SesConfig, MailBody, AccountReply[]> = {
  id: 'ses',
  label: 'Amazon SES',
  description: 'Sends mail through the SES API, over HTTPS.',
  setup: [
    'In the SES console, verify the From address or its domain in your region.',
    'In IAM, create an access key for a user who is allowed ses:SendEmail.',
    'While the account is in the SES sandbox, verify each recipient there too.',
  ],
  group: 'email',
  previewFormat: 'email',
  settings: sesSettings,
  pace: { intervalMs: 1000, burst: 10 },
  paceFor: chosenPace,
  digests: true,
  attaches: true,
  render: renderMail,
  send: (body, context) =>
    sendWithFailover(
      context,
      [context.config, ...context.config.backupAccounts].map((account) => ({
        name: account.region,
        send: () => sendThrough(account, body, context),
      })),
    ),
  classify: classifyFailover,
  describe: describeRecipients,
  addresses: recipientAddresses,
};
