import type { HttpReply } from '@/lib/platform/network/types';
import { CHECK_TEMPLATES, type ErrorTable, failureByCode, httpFailure, isSuccess } from '../classify';
import { authorisedCalls, type JsonCall } from '../oauth/access-token';
import { RECONNECT } from '../oauth/token-errors';
import { type Failure, SendFailure } from '../outcome';
import type { KindContext } from '../context';
import type { TeamsGraphConfig } from './settings';
import { microsoftSignIn } from './sign-in';

/** By status, since Graph's own codes differ from one back end to the next. */
const ERRORS: ErrorTable = [
  {
    codes: [401],
    class: 'credential',
    cause: 'Microsoft Graph refused the account’s token, also after it was renewed.',
    fix: RECONNECT,
  },
  {
    codes: [403],
    class: 'credential',
    cause: 'The connected account may not do this in Teams.',
    fix: 'Add the account to the channel, grant the app’s permissions and review Conditional Access. Then reconnect.',
  },
  {
    codes: [404],
    class: 'credential',
    destinationOnly: true,
    cause: 'Teams has no such channel or message, or the connected account cannot see it.',
    fix: 'Pick the channel again.',
  },
  {
    codes: [400, 413, 422],
    class: 'message',
    malformed: true,
    cause: 'Teams rejected the form or size of the card.',
    fix: CHECK_TEMPLATES,
  },
];

export function graphFailure(reply: HttpReply, now: Date): Failure {
  const known = failureByCode(ERRORS, reply.status);
  return httpFailure('Microsoft Graph', reply, now, known && { ...known, code: `http_${reply.status}` });
}

/** Calls take a path under `/v1.0`, and throw a `SendFailure` unless Graph answers with success. */
export function graphCalls(context: KindContext<TeamsGraphConfig>): JsonCall {
  const root = `${context.baseUrl('MICROSOFT_GRAPH', 'https://graph.microsoft.com')}/v1.0`;
  const call = authorisedCalls(context, microsoftSignIn.tokenSource(context));
  return async (method, path, body) => {
    const reply = await call(method, root + path, body);
    if (!isSuccess(reply)) throw new SendFailure(graphFailure(reply, context.now));
    return reply;
  };
}
