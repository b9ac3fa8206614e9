import type { HttpReply } from '@/lib/platform/network/types';
import { type ErrorTable, failureByCode, httpFailure, NO_FIX_NEEDED } from '../classify';
import { replyObject } from '../json-request';
import type { Failure } from '../outcome';

export const RECONNECT = 'Open the channel and press Reconnect.';

export function signInErrors(provider: string): ErrorTable {
  return [
    {
      codes: ['invalid_grant', 'interaction_required'],
      class: 'credential',
      cause: `${provider} no longer accepts this channel’s sign-in: it was revoked or has lapsed, or the account must sign in again.`,
      fix: RECONNECT,
    },
    {
      codes: ['invalid_client', 'unauthorized_client', 'deleted_client'],
      class: 'credential',
      cause: `${provider} refused the app’s client id or secret.`,
      fix: 'Check the app’s registration. If its secret has expired, make a new one and save it here.',
    },
    {
      codes: ['temporarily_unavailable', 'server_error'],
      class: 'retry',
      cause: `${provider}’s sign-in service is unavailable for now.`,
      fix: NO_FIX_NEEDED,
    },
  ];
}

/** No refusal of a token is one message's fault, and only the `error` field is stable enough to branch on. */
export function tokenFailure(provider: string, errors: ErrorTable, reply: HttpReply, now: Date): Failure {
  const { error, error_description: description } = replyObject(reply);
  const failure = httpFailure(`${provider}’s sign-in service`, reply, now, failureByCode(errors, error));
  const number = typeof description === 'string' && /\bAADSTS\d{1,9}\b/.exec(description)?.[0];
  if (failure.class !== 'message') {
    return number ? { ...failure, cause: `${failure.cause} (${number})` } : failure;
  }
  return {
    ok: false,
    class: typeof error === 'string' ? 'credential' : 'retry',
    code: 'no_token',
    cause: `${provider}’s sign-in service gave no token (${number || `HTTP ${reply.status}`}).`,
    fix: 'Read the reply stored with the attempt, and check the app’s registration and any proxy in between.',
  };
}

export function connectionFailure(
  code: 'not_connected' | 'sign_in_expired' | 'missing_scope' | 'no_refresh_token',
  provider: string,
): Failure {
  const cause = {
    not_connected: `No ${provider} account is connected to this channel yet.`,
    sign_in_expired: `This channel’s ${provider} sign-in was withdrawn, or belongs to another client id.`,
    missing_scope: `The ${provider} account did not allow Tocsin to send messages.`,
    no_refresh_token: `${provider} granted no lasting access.`,
  }[code];
  const fix = code === 'not_connected' ? 'Save the channel and press Connect.' : RECONNECT;
  return { ok: false, class: 'credential', code, cause, fix };
}
