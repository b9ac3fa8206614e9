import { type ErrorTable, isSuccess } from '../classify';
import { googleChatFailure } from '../google-chat/errors';
import { authorisedCalls, type JsonCall } from '../oauth/access-token';
import { SendFailure } from '../outcome';
import type { KindContext } from '../context';
import { serviceAccountTokens } from './service-account';
import type { GoogleChatAppConfig } from './settings';
import { googleSignIn } from './sign-in';

/** Where the webhook's fixes do not apply. */
const ERRORS: ErrorTable = [
  {
    codes: ['UNAUTHENTICATED', 'API_KEY_INVALID', 'TOKEN_INVALID'],
    class: 'credential',
    cause: 'Google Chat does not accept the account’s token.',
    fix: 'Open the channel and press Reconnect, or replace the service account’s key.',
  },
  {
    codes: ['PERMISSION_DENIED'],
    class: 'credential',
    cause: 'The account or Chat app may not do this in that space.',
    fix: 'Add it to the space, and check that the Chat API is enabled and configured in the Google Cloud project.',
  },
  {
    codes: ['NOT_FOUND'],
    class: 'credential',
    destinationOnly: true,
    cause: 'Google Chat has no such space or message, or the project has no Chat app.',
    fix: 'Pick the space again, and check the Chat API’s Configuration page in the Google Cloud project.',
  },
];

/** Calls take a path under `/v1`, and throw a `SendFailure` unless Chat answers with success. */
export function chatCalls(context: KindContext<GoogleChatAppConfig>): JsonCall {
  const { serviceAccountKey: key } = context.config;
  const root = `${context.baseUrl('GOOGLE_CHAT', 'https://chat.googleapis.com')}/v1`;
  const call = authorisedCalls(
    context,
    key ? serviceAccountTokens(context, key) : googleSignIn.tokenSource(context),
  );
  return async (method, path, body) => {
    const reply = await call(method, root + path, body);
    if (!isSuccess(reply)) throw new SendFailure(googleChatFailure(reply, context.now, ERRORS));
    return reply;
  };
}
