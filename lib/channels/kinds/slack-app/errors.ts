import type { HttpReply } from '@/lib/platform/network/types';
import {
  CHECK_TEMPLATES,
  type ErrorTable,
  failureByCode,
  httpFailure,
  isSuccess,
  NO_FIX_NEEDED,
} from '../classify';
import { replyObject } from '../json-request';
import type { Failure } from '../outcome';

export const CARD_GONE = [
  'message_not_found',
  'cant_update_message',
  'edit_window_closed',
  'cannot_reply_to_message',
  'restricted_action_thread_locked',
  'thread_not_found',
];

const ERRORS: ErrorTable = [
  {
    codes: ['ratelimited', 'rate_limited'],
    class: 'retry',
    throttled: true,
    cause: 'Slack asked Tocsin to slow down.',
    fix: NO_FIX_NEEDED,
  },
  {
    codes: ['service_unavailable', 'request_timeout', 'team_added_to_org', 'org_login_required'],
    class: 'retry',
    cause: 'Slack, or this workspace in it, is unavailable for now.',
    fix: NO_FIX_NEEDED,
  },
  {
    codes: ['internal_error', 'fatal_error'],
    class: 'retry',
    cause: 'Slack had an internal error, and may have posted the message all the same.',
    fix: 'Tocsin tries again by itself, so the message may appear twice.',
  },
  {
    codes: ['invalid_auth', 'not_authed', 'token_revoked', 'token_expired', 'account_inactive'],
    class: 'credential',
    cause: 'Slack does not accept the bot token: it is wrong or expired, or the app was removed.',
    fix: 'Reinstall the app in Slack, with token rotation off, and save its new bot token here.',
  },
  {
    codes: ['not_allowed_token_type'],
    class: 'credential',
    cause: 'This type of Slack token cannot be used to send messages.',
    fix: 'Save the app’s Bot User OAuth Token, which starts with xoxb-.',
  },
  {
    codes: ['missing_scope', 'no_permission'],
    class: 'credential',
    cause: 'The Slack app lacks a permission that this needs.',
    fix: 'Add the scope on the app’s OAuth & Permissions page, then reinstall the app.',
  },
  {
    codes: ['channel_not_found'],
    class: 'credential',
    destinationOnly: true,
    cause: 'Slack has no such channel, or it is private and the app is not in it.',
    fix: 'Invite the app to the channel with /invite, or choose another channel.',
  },
  {
    codes: ['not_in_channel'],
    class: 'credential',
    destinationOnly: true,
    cause: 'The Slack app is not a member of the channel.',
    fix: 'Invite the app to the channel with /invite, or choose another channel.',
  },
  {
    codes: ['is_archived'],
    class: 'credential',
    destinationOnly: true,
    cause: 'The Slack channel is archived.',
    fix: 'Unarchive the channel, or choose another.',
  },
  {
    codes: ['restricted_action', 'restricted_action_read_only_channel'],
    class: 'credential',
    destinationOnly: true,
    cause: 'A Slack workspace setting keeps the app from posting there.',
    fix: 'Ask a Slack admin to lift the restriction, or choose another channel.',
  },
  {
    codes: ['ekm_access_denied', 'accesslimited', 'message_limit_exceeded'],
    class: 'credential',
    cause: 'The Slack workspace restricts access from here, or has used up its allowance of messages.',
    fix: 'Ask a Slack admin to lift the restriction.',
  },
  {
    codes: ['invalid_blocks', 'invalid_blocks_format', 'invalid_attachments', 'no_text'],
    class: 'message',
    malformed: true,
    cause: 'Slack rejected the form of the card.',
    fix: CHECK_TEMPLATES,
  },
  {
    codes: ['msg_blocks_too_long', 'msg_too_long', 'too_many_attachments'],
    class: 'message',
    malformed: true,
    cause: 'Slack found the card too large.',
    fix: 'Shorten the channel’s templates, or show findings as a summary.',
  },
  {
    codes: CARD_GONE,
    class: 'message',
    cause: 'The incident’s earlier card was deleted in Slack, or can no longer be changed.',
    fix: 'Retry the delivery to post a new card.',
  },
  {
    codes: ['users_not_found', 'user_not_found', 'cannot_dm_bot'],
    class: 'message',
    destinationOnly: true,
    cause: 'No member of the Slack workspace can be reached by that name or address.',
    fix: 'Use the email address of the member’s Slack account, or their member id.',
  },
  {
    codes: ['file_uploads_disabled', 'file_upload_size_restricted', 'storage_limit_reached'],
    class: 'message',
    cause: 'The Slack workspace does not take this file: uploads are off or limited, or its storage is full.',
    fix: 'Ask a Slack admin to allow it, or send a link instead of the file.',
  },
  {
    codes: ['invalid_cursor'],
    class: 'message',
    cause: 'Slack lost its place in the list of channels or members.',
    fix: 'Retry the delivery: the list is then read from its start.',
  },
];

const PLAIN_CODE = /^[a-z_]{1,60}$/;
const SCOPE_LIST = /^[a-z]{1,20}:[a-z.:,]{1,100}$/;

function unlisted(code: string): Failure {
  const fix = 'Look the error up in Slack’s reference for the method in the stored attempt.';
  return { ok: false, class: 'message', code, cause: `Slack answered with the error ${code}.`, fix };
}

/** Slack reports most failures inside a 200. Undefined means that the call worked. */
export function slackFailure(reply: HttpReply, now: Date): Failure | undefined {
  const { ok, error, needed } = replyObject(reply);
  if (isSuccess(reply) && ok !== false) return undefined;
  let known = failureByCode(ERRORS, error);
  if (known?.code === 'missing_scope' && typeof needed === 'string' && SCOPE_LIST.test(needed)) {
    known = { ...known, cause: `The Slack app lacks the scope ${needed}.` };
  }
  if (isSuccess(reply))
    known ??= unlisted(typeof error === 'string' && PLAIN_CODE.test(error) ? error : 'unknown');
  return httpFailure('Slack', reply, now, known);
}
