import { HOUR } from '@/lib/platform/clock';
import type { Mail } from '@/lib/platform/network/smtp';
import { type ErrorTable, failureByText, NO_FIX_NEEDED } from '../classify';
import type { Failure } from '../outcome';

const REFUSALS: ErrorTable = [
  {
    codes: ['daily message quota exceeded'],
    class: 'retry',
    waitMs: HOUR / 4,
    cause: 'The SES account has used up its quota for 24 hours.',
    fix: 'Ask for a higher sending quota in the SES console, or add a backup account.',
  },
  {
    codes: ['maximum sending rate exceeded'],
    class: 'retry',
    throttled: true,
    cause: 'SES asked Tocsin to slow down.',
    fix: NO_FIX_NEEDED,
  },
  {
    codes: ['ses:SendRawEmail', 'ses:SendEmail'],
    class: 'credential',
    cause: 'These AWS credentials are not allowed to send mail.',
    fix: 'Allow ses:SendEmail and ses:SendRawEmail in their IAM policy.',
  },
];

function unverifiedIdentity(text: string, { from }: Mail): Failure {
  const named: string[] = text.toLowerCase().match(/[^\s<>,:"]{1,64}@[a-z\d.-]*[a-z\d]/g) ?? [];
  if (named.length === 0 || named.includes(from.address)) {
    return {
      ok: false,
      class: 'credential',
      code: 'sender_not_verified',
      cause: `SES has not verified the sender ${from.address} in this region.`,
      fix: 'Verify the address or its domain in the SES console, in the region that the channel uses.',
    };
  }
  return {
    ok: false,
    class: 'message',
    code: 'recipient_not_verified',
    cause: 'The SES account is in the sandbox, where it can write only to verified recipients.',
    fix: 'Verify every recipient in the SES console, or ask for production access.',
    destinationOnly: true,
  };
}

/** What SES says in the same words over SMTP and over its API. */
export function sesRefusal(text: string, mail: Mail): Failure | undefined {
  return /email address is not verified/i.test(text)
    ? unverifiedIdentity(text, mail)
    : failureByText(REFUSALS, text);
}
