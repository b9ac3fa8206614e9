import { isNetworkError } from '@/lib/platform/network/network-error';
import type { Mail, SmtpReply } from '@/lib/platform/network/smtp';
import { sesRefusal } from '../mail/ses-refusals';
import { classifyNetworkError } from '../network-failure';
import type { Diagnosis, Failure, Outcome } from '../outcome';

type Explanation = Omit<Failure, 'ok' | 'code'>;
type Refusal = SmtpReply['rejected'][number];

const RELAY_DENIED =
  /relay(ing)?\b.*\b(denied|not (permitted|allowed)|prohibited)|(unable|not permitted) to relay/i;
const SIGN_IN_STATUSES = [530, 534, 535, 538];

/** The numbers only, since the server's words may echo a secret. */
function statusOf({ status, text }: Pick<Refusal, 'status' | 'text'>): string {
  const enhanced = /^\d{3}[ -]([245]\.\d{1,3}\.\d{1,3})\b/.exec(text)?.[1];
  return enhanced ? `SMTP ${status} ${enhanced}` : `SMTP ${status}`;
}

function listRefused(rejected: Refusal[]): string {
  return rejected.map((refusal) => `${refusal.address} (${statusOf(refusal)})`).join(', ');
}

function explain(reply: SmtpReply, { from }: Mail): Explanation {
  const { status, text, failedCommand, rejected } = reply;
  const said = (what: string): string => `The mail server ${what} (${statusOf(reply)}).`;
  const unusable = (what: string, fix: string): Explanation => ({
    class: 'credential',
    cause: said(what),
    fix,
  });

  if (status < 500 || rejected.some((refusal) => refusal.status < 500)) {
    const fix = 'Tocsin tries again by itself. If this goes on, read the reply stored with the attempt.';
    if (rejected.length === 0) return { class: 'retry', cause: said('cannot take mail for now'), fix };
    const cause = `The mail server does not take mail for now for ${listRefused(rejected)}.`;
    return { class: 'retry', cause, fix, destinationOnly: true };
  }
  if (failedCommand === 'STARTTLS' || /must issue a STARTTLS/i.test(text)) {
    return failedCommand === 'STARTTLS'
      ? unusable(
          'does not offer STARTTLS',
          'Use a port that is encrypted, or set Encryption to None for a trusted relay.',
        )
      : unusable('demands encryption', 'Set Encryption to STARTTLS.');
  }
  if (failedCommand === 'AUTH') {
    const fix =
      'Check the user name and password. Gmail needs an app password, and SES its own SMTP credentials.';
    return unusable('refused the sign-in', fix);
  }
  if (SIGN_IN_STATUSES.includes(status))
    return unusable('demands a sign-in', 'Enter a user name and password.');
  if (RELAY_DENIED.test(text)) {
    return unusable('does not relay mail for Tocsin', 'Sign in, or have this machine allowed to relay.');
  }
  if (failedCommand === 'RCPT TO') {
    const cause = `The mail server refused ${listRefused(rejected)}.`;
    return { class: 'message', cause, fix: 'Correct the address.', destinationOnly: true };
  }
  if (/access denied/i.test(text) || failedCommand === 'CONNECT' || failedCommand === 'EHLO') {
    return unusable('denies Tocsin access', 'Have this machine and this account allowed to send through it.');
  }
  if (failedCommand === 'MAIL FROM') {
    return unusable(
      `refused the sender ${from.address}`,
      'Use a From address that this account may send as.',
    );
  }
  return status === 552
    ? {
        class: 'message',
        cause: said('found the mail too large'),
        fix: 'Shorten it, or raise the server’s limit.',
      }
    : {
        class: 'message',
        cause: said('rejected the mail’s content'),
        fix: 'Read the reply stored with the attempt.',
      };
}

export function classifySmtp(reply: SmtpReply, mail: Mail): Outcome {
  if (reply.failedCommand) {
    return (
      sesRefusal(reply.text, mail) ?? { ok: false, code: `smtp_${reply.status}`, ...explain(reply, mail) }
    );
  }
  const warnings = reply.rejected.map(
    (refusal) =>
      `Not sent to ${refusal.address}: the mail server refused that recipient (${statusOf(refusal)}).`,
  );
  return { ok: true, receipt: 'accepted', ref: { messageId: mail.messageId }, warnings };
}

const PORT_AND_ENCRYPTION = 'Check the port and Encryption: 465 takes TLS, while 587 and 25 take STARTTLS.';

const MAIL_REMEDIES: Record<string, Partial<Diagnosis>> = {
  certificate: {
    class: 'credential',
    fix: 'Use the name on the server’s certificate, renew it, or paste its authority into CA certificate.',
  },
  tls: { class: 'credential', fix: PORT_AND_ENCRYPTION },
  timeout: { fix: `Tocsin tries again by itself. ${PORT_AND_ENCRYPTION} Many hosts block port 25.` },
  protocol: { fix: `Tocsin tries again by itself. ${PORT_AND_ENCRYPTION}` },
  unreachable: {
    fix: 'Tocsin tries again by itself. If this goes on, check this machine’s network and firewall.',
  },
};

export function explainSmtpSilence(error: unknown): Failure {
  if (!isNetworkError(error)) throw error;
  return { ...classifyNetworkError(error), ...MAIL_REMEDIES[error.fault] };
}
