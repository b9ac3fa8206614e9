import type { HttpReply } from '@/lib/platform/network/types';
import { CHECK_TEMPLATES, type ErrorTable, failureByCode, httpFailure } from '../classify';
import { replyObject } from '../json-request';
import type { Failure } from '../outcome';

const MATTERMOST_ERRORS: ErrorTable = [
  {
    codes: ['invalid'],
    class: 'credential',
    cause: 'Mattermost does not know this webhook: it was deleted, or its URL is wrong.',
    fix: 'Create a new incoming webhook in Mattermost and paste its URL.',
  },
  {
    codes: ['text', 'parse', 'decode'],
    class: 'message',
    malformed: true,
    cause: 'Mattermost rejected the form of the message.',
    fix: CHECK_TEMPLATES,
  },
  {
    codes: ['channel_locked', 'channel'],
    class: 'credential',
    cause: 'The Mattermost channel does not exist, or the webhook is locked to another one.',
    fix: 'Clear or correct “Mattermost channel” in this channel’s settings.',
  },
  {
    codes: ['permissions', 'user'],
    class: 'credential',
    cause: 'The webhook’s owner may no longer post in the Mattermost channel.',
    fix: 'Restore the owner’s access, or have a member of that channel create a new webhook.',
  },
  {
    codes: ['disabled'],
    class: 'credential',
    cause: 'Incoming webhooks are switched off on this Mattermost server.',
    fix: 'Enable them in the System Console, under Integrations.',
  },
];

// Some versions call every error `general`, which leaves only the status to go by.
const CODE_BY_STATUS: Record<number, string> = { 400: 'invalid', 501: 'disabled' };

export function mattermostFailure(reply: HttpReply, now: Date): Failure {
  const code = /^web\.incoming_webhook\.(\w+)\.app_error$/.exec(String(replyObject(reply).id))?.[1];
  const known = failureByCode(MATTERMOST_ERRORS, code === 'general' ? CODE_BY_STATUS[reply.status] : code);
  return httpFailure('Mattermost', reply, now, known);
}
