import { isRecord, parseJsonOrUndefined } from '@/lib/platform/json';
import type { Mail } from '@/lib/platform/network/smtp';
import type { HttpReply } from '@/lib/platform/network/types';
import { type ErrorTable, failureByCode, httpFailure, isSuccess, NO_FIX_NEEDED } from '../classify';
import { sesRefusal } from '../mail/ses-refusals';
import type { Outcome } from '../outcome';

const ERRORS: ErrorTable = [
  {
    codes: ['TooManyRequestsException', 'ThrottlingException', 'LimitExceededException'],
    class: 'retry',
    throttled: true,
    cause: 'SES asked Tocsin to slow down.',
    fix: NO_FIX_NEEDED,
  },
  {
    codes: ['UnrecognizedClientException', 'InvalidClientTokenId', 'ExpiredTokenException'],
    class: 'credential',
    cause: 'AWS does not know this access key, or it is no longer active.',
    fix: 'Create an access key in IAM and enter both of its parts.',
  },
  {
    codes: ['InvalidSignatureException', 'SignatureDoesNotMatch'],
    class: 'credential',
    cause: 'AWS refused the request’s signature.',
    fix: 'Enter the secret access key again (an SMTP password will not do), and check this machine’s clock.',
  },
  {
    codes: ['AccountSuspendedException', 'SendingPausedException'],
    class: 'credential',
    cause: 'Sending is suspended or paused for this SES account.',
    fix: 'See why on the SES console’s account dashboard.',
  },
  {
    codes: ['MailFromDomainNotVerifiedException'],
    class: 'credential',
    cause: 'SES has not verified the sender’s MAIL FROM domain.',
    fix: 'Publish the MX and SPF records that the SES console lists for it.',
  },
  {
    codes: ['NotFoundException'],
    class: 'credential',
    cause: 'SES cannot find the configuration set or the sender in this region.',
    fix: 'Check the channel’s region and configuration set.',
  },
  {
    codes: ['MessageRejected', 'BadRequestException'],
    class: 'message',
    cause: 'SES rejected the mail’s content or one of its addresses.',
    fix: 'Read the reply stored with the attempt.',
  },
];

/** The name comes as `Name:namespace` in a header, or as `namespace#Name` in the body. */
function errorName({ headers }: HttpReply, body: Record<string, unknown>): string | undefined {
  const given = headers['x-amzn-errortype'] ?? body.__type ?? body.code;
  return typeof given === 'string' ? given.split(':')[0]?.split('#').at(-1) : undefined;
}

export function classifySes(reply: HttpReply, mail: Mail): Outcome {
  const parsed = parseJsonOrUndefined(reply.text);
  const body = isRecord(parsed) ? parsed : {};
  if (isSuccess(reply) && typeof body.MessageId === 'string') {
    return { ok: true, receipt: 'accepted', ref: { id: body.MessageId } };
  }
  if (isSuccess(reply)) {
    const cause = 'The answer did not come from SES: it has no message id.';
    return {
      ok: false,
      class: 'retry',
      code: 'no_message_id',
      cause,
      fix: 'Check HTTPS_PROXY and TOCSIN_BASE_URL_SES.',
    };
  }
  const message = body.message ?? body.Message;
  const known =
    sesRefusal(typeof message === 'string' ? message : '', mail) ??
    failureByCode(ERRORS, errorName(reply, body));
  return httpFailure('SES', reply, mail.date, known);
}
