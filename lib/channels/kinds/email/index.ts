import { describeRecipients, recipientAddresses } from '../mail/addressing';
import { composeMail } from '../mail/compose';
import { type AccountReply, classifyFailover, sendWithFailover } from '../mail/failover';
import { chosenPace } from '../mail/pace';
import { type MailBody, renderMail } from '../mail/render';
import type { Outcome } from '../outcome';
import type { ChannelKind, SendContext } from '../types';
import { classifySmtp, explainSmtpSilence } from './classify';
import { adviseOnAccount, type EmailConfig, emailSettings, securityOf, type SmtpAccount } from './settings';

async function sendThrough(
  account: SmtpAccount,
  body: MailBody,
  context: SendContext<EmailConfig>,
): Promise<Outcome> {
  const { host, port, username, password, caCertificate } = account;
  const mail = composeMail(body, context, account.from);
  const login = username && password ? { username, password } : undefined;
  if (login) {
    // As AUTH PLAIN and AUTH LOGIN put it on the wire, which a server may quote in its refusal.
    for (const sent of [`\0${username}\0${password}`, login.password])
      context.conceal(Buffer.from(sent).toString('base64'));
  }
  return context
    .smtp({ host, port, security: securityOf(account), login, caCertificate, mail })
    .then((reply) => classifySmtp(reply, mail), explainSmtpSilence);
}

function accountsOf(config: EmailConfig): SmtpAccount[] {
  return [config, ...config.backupAccounts];
}

export const email: ChannelKind<EmailConfig, MailBody, AccountReply[]> = {
  id: 'email',
  label: 'Email',
  description: 'Sends mail through any SMTP server.',
  setup: [
    'Look up your provider’s SMTP server, port and sign-in. Gmail needs an app password.',
    'Use a From address that the account may send as.',
  ],
  group: 'email',
  previewFormat: 'email',
  settings: emailSettings,
  pace: { intervalMs: 1000, burst: 20 },
  paceFor: chosenPace,
  digests: true,
  attaches: true,
  render: renderMail,
  send: (body, context) =>
    sendWithFailover(
      context,
      accountsOf(context.config).map((account) => ({
        name: account.host,
        send: () => sendThrough(account, body, context),
      })),
    ),
  classify: classifyFailover,
  advise: (config) => accountsOf(config).flatMap(adviseOnAccount),
  describe: describeRecipients,
  addresses: recipientAddresses,
};
