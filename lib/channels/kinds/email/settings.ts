import type { z } from 'zod';
import type { SmtpRequest } from '@/lib/platform/network/smtp';
import {
  addressingFields,
  backupFromField,
  checkRecipientCount,
  MOST_BACKUP_ACCOUNTS,
  splitAddressLists,
} from '../mail/addressing';
import { messagesPerMinuteField } from '../mail/pace';
import {
  choiceField,
  numberField,
  objectListField,
  secretField,
  settingsObject,
  textField,
} from '../settings';

const TLS_PORTS = [465, 2465];
const STARTTLS_PORTS = [25, 587, 2587];

const serverFields = {
  host: textField({
    label: 'SMTP server',
    placeholder: 'smtp.example.com',
    decidesHost: true,
    maxLength: 253,
    pattern: [/^([\w.-]+|[\da-f:.]*:[\da-f.]*:[\da-f:.]*)$/i, 'Must be a host name or an IP address'],
  }),
  port: numberField({ label: 'Port', min: 1, max: 65_535, default: 587, decidesHost: true }),
  security: choiceField({
    label: 'Encryption',
    choices: { auto: 'By port: TLS on 465, else STARTTLS', starttls: 'STARTTLS', tls: 'TLS', none: 'None' },
    default: 'auto',
    decidesHost: true,
  }),
  username: textField({
    label: 'User name',
    help: 'Leave empty if the relay needs no sign-in.',
    optional: true,
  }),
  password: secretField({ label: 'Password', optional: true }),
};

const caCertificate = textField({
  label: 'CA certificate',
  help: 'In PEM form, for a relay whose certificate is self-signed or from your own authority.',
  pattern: [
    /-----BEGIN CERTIFICATE-----[\s\S]+-----END CERTIFICATE-----/,
    'Must be a certificate in PEM form',
  ],
  decidesHost: true,
  multiline: true,
  optional: true,
  advanced: true,
});

/** Providers often give the server as `smtp.example.com:587` or `smtps://smtp.example.com`. */
function adoptHost(given: Record<string, unknown>): Record<string, unknown> {
  const pasted = typeof given.host === 'string' ? given.host.trim().toLowerCase() : '';
  const [, scheme, host, port] = /^(?:(smtps?):\/\/)?([\w.-]+)(?::(\d+))?\/?$/.exec(pasted) ?? [];
  return host
    ? { ...given, host, port: port ?? given.port ?? (scheme === 'smtps' ? 465 : undefined) }
    : given;
}

function checkLogin(
  { username, password }: { username?: string; password?: string },
  context: z.RefinementCtx,
): void {
  if (!username === !password) return;
  const [field, other] = username ? ['password', 'a user name'] : ['username', 'a password'];
  context.addIssue({ code: 'custom', path: [field], message: `Required with ${other}` });
}

const backupAccount = settingsObject(
  { ...serverFields, from: backupFromField, caCertificate },
  adoptHost,
).superRefine(checkLogin);

export const emailSettings = settingsObject(
  {
    ...serverFields,
    ...addressingFields,
    caCertificate,
    messagesPerMinute: messagesPerMinuteField,
    backupAccounts: objectListField(backupAccount, {
      label: 'Backup accounts',
      itemLabel: 'account',
      help: 'Tried in order when the main account cannot send.',
      max: MOST_BACKUP_ACCOUNTS,
      optional: true,
      advanced: true,
    }),
  },
  (given) => splitAddressLists(adoptHost(given)),
)
  .superRefine(checkLogin)
  .superRefine(checkRecipientCount);

export type EmailConfig = z.output<typeof emailSettings>;
export type SmtpAccount = z.output<typeof backupAccount>;

export function securityOf({ security, port }: SmtpAccount): SmtpRequest['security'] {
  if (security !== 'auto') return security;
  return TLS_PORTS.includes(port) ? 'tls' : 'starttls';
}

export function adviseOnAccount(account: SmtpAccount): string[] {
  const { host, port, password } = account;
  const security = securityOf(account);
  return [
    security !== 'tls' &&
      TLS_PORTS.includes(port) &&
      `Port ${port} of ${host} usually needs the encryption TLS.`,
    security === 'tls' &&
      STARTTLS_PORTS.includes(port) &&
      `Port ${port} of ${host} usually needs STARTTLS, not TLS.`,
    security === 'none' && !!password && `The password for ${host} is sent unencrypted.`,
    host === 'smtp.office365.com' &&
      !!password &&
      'Microsoft 365 is withdrawing password sign-in for SMTP. Use a relay connector instead.',
  ].filter((advice) => advice !== false);
}
