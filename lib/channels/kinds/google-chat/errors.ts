import type { HttpReply } from '@/lib/platform/network/types';
import { CHECK_TEMPLATES, type ErrorTable, failureByCode, httpFailure, NO_FIX_NEEDED } from '../classify';
import { recordOf, replyObject } from '../json-request';
import type { Failure } from '../outcome';

const COPY_AGAIN =
  'Copy the whole URL again from the space’s Apps & integrations, or create a new webhook there.';

export const GOOGLE_CHAT_ERRORS: ErrorTable = [
  {
    codes: ['API_KEY_INVALID', 'TOKEN_INVALID', 'UNAUTHENTICATED'],
    class: 'credential',
    cause: 'Google Chat does not accept the key or token in the webhook’s URL.',
    fix: COPY_AGAIN,
  },
  {
    codes: ['PERMISSION_DENIED'],
    class: 'credential',
    cause:
      'Google Chat does not let this webhook post: it was deleted, its URL is incomplete, or webhooks are switched off.',
    fix: COPY_AGAIN,
  },
  {
    codes: ['NOT_FOUND'],
    class: 'credential',
    cause: 'The Google Chat space or its webhook no longer exists.',
    fix: 'Create a webhook in a space that exists and paste its URL.',
  },
  {
    codes: ['INVALID_ARGUMENT'],
    class: 'message',
    malformed: true,
    cause: 'Google Chat rejected the form of the message.',
    fix: CHECK_TEMPLATES,
  },
  {
    codes: ['RESOURCE_EXHAUSTED'],
    class: 'retry',
    throttled: true,
    cause: 'The space has had all the messages that Google Chat allows for now, counting every app in it.',
    fix: NO_FIX_NEEDED,
  },
  {
    codes: ['INTERNAL', 'UNAVAILABLE'],
    class: 'retry',
    cause: 'Google Chat had a fault of its own.',
    fix: NO_FIX_NEEDED,
  },
];

/** A dead key or token comes as the same 400 as a bad card; only the details tell them apart. */
function errorCode(reply: HttpReply): unknown {
  const { status, message, details } = recordOf(replyObject(reply).error);
  const reasons = Array.isArray(details) ? details.map((detail) => recordOf(detail).reason) : [];
  if (reasons.includes('API_KEY_INVALID')) return 'API_KEY_INVALID';
  const blamesToken = /\b(token|api key)\b/i.test(String(message)) && !/JSON payload/i.test(String(message));
  return status === 'INVALID_ARGUMENT' && blamesToken ? 'TOKEN_INVALID' : status;
}

/** Rows of `overrides` win, for a kind that signs in another way and so needs other fixes. */
export function googleChatFailure(reply: HttpReply, now: Date, overrides: ErrorTable = []): Failure {
  return httpFailure(
    'Google Chat',
    reply,
    now,
    failureByCode([...overrides, ...GOOGLE_CHAT_ERRORS], errorCode(reply)),
  );
}
