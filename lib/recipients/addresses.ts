import { parseMailbox } from '@/lib/channels/kinds/mail/mailbox';
import { PHONE_NUMBER_RULE, toE164 } from '@/lib/channels/kinds/twilio/phone-number';
import { oneLine } from '@/lib/platform/text';
import type { MethodKind } from './types';

/** A secret address is shown as this and a tag that tells it from others. */
export const MASK_PREFIX = '••••';

type Reading = { address: string; fault?: undefined } | { address?: undefined; fault: string };

const reading = (address: string | undefined, fault: string): Reading => (address ? { address } : { fault });

/** Bare, as Slack writes a mention, or in a link to a profile. */
const SLACK_MEMBER_ID = /^(?:<@|@|https:\/\/.*\/)?((?=[A-Z]*\d)[UW][A-Z0-9]{8,})(?:(?:\|.*)?>|[/?].*)?$/;

function readEmail(text: string): Reading {
  return reading(parseMailbox(text)?.address, 'Not an email address');
}

function readPhone(text: string): Reading {
  return reading(toE164(text), PHONE_NUMBER_RULE);
}

function readSlack(text: string): Reading {
  const id = SLACK_MEMBER_ID.exec(/^[uw]0/.test(text) ? text.toUpperCase() : text)?.[1];
  // Without its @, a name would be taken for a channel's.
  const name = /^@?([^@#<>/]{1,80})$/.exec(text)?.[1]?.trim().toLowerCase();
  return reading(
    id ?? parseMailbox(text)?.address ?? (name && `@${name}`),
    'Give the member’s email address, member id or @name, not a channel',
  );
}

function readTelegram(text: string): Reading {
  return reading(
    /^(-?\d{1,16})(\.0{1,2})?$/.exec(text)?.[1],
    'Give the chat id, which is a number. A bot cannot write to a person by @name',
  );
}

function readNtfy(text: string): Reading {
  if (text.startsWith(MASK_PREFIX)) return { address: text };
  if (text.includes('/')) return { fault: 'Give the topic alone. The server is that of the ntfy channel' };
  return reading(
    /^[\w-]{1,64}$/.exec(text)?.[0],
    'A topic is up to 64 letters, digits, hyphens and underscores',
  );
}

const READERS: Record<MethodKind, (text: string) => Reading> = {
  email: readEmail,
  sms: readPhone,
  voice: readPhone,
  slack: readSlack,
  telegram: readTelegram,
  ntfy: readNtfy,
};

/** The one spelling of an address as a person typed it, or what is wrong with it. A fault never quotes it. */
export function readAddress(kind: MethodKind, typed: string): Reading {
  const text = oneLine(typed.normalize('NFKC').replace(/\p{Cf}/gu, ''));
  return text ? READERS[kind](text) : { fault: 'Required' };
}

export function isSecretKind(kind: MethodKind): boolean {
  return kind === 'ntfy';
}
