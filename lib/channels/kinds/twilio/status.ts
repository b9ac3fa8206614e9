import type { Failure, Outcome } from '../outcome';
import { twilioFailure } from './errors';

const CONFIRMED: Outcome = { ok: true, receipt: 'confirmed' };
const OTHER_WAY = 'Reach the person another way.';

function missed(failureClass: 'retry' | 'message', code: string, cause: string, fix: string): Failure {
  return { ok: false, class: failureClass, code, cause, fix, destinationOnly: true };
}

function failed(what: string, errorCode: string | null): Failure {
  const number = /^\d{5}$/.test(errorCode ?? '') ? Number(errorCode) : 0;
  const cause = `Twilio could not deliver the ${what}${number ? ` (error ${number})` : ''}.`;
  const code = number ? `twilio_${number}` : `${what}_failed`;
  return twilioFailure(number) ?? missed('message', code, cause, 'Look it up in the Twilio console’s logs.');
}

/** What a status callback says in the end. Null for a step on the way, such as `sent` or `ringing`. */
export function finalOutcome(fields: URLSearchParams): Outcome | null {
  const isCall = fields.has('CallStatus');
  switch (fields.get(isCall ? 'CallStatus' : 'MessageStatus')) {
    case 'delivered':
    case 'read':
    case 'completed':
      return CONFIRMED;
    case 'undelivered':
    case 'failed':
      return failed(isCall ? 'call' : 'message', fields.get('ErrorCode'));
    case 'busy':
      return missed('retry', 'call_busy', 'The line was busy, or the call was declined.', OTHER_WAY);
    case 'no-answer':
      return missed('retry', 'call_unanswered', 'Nobody answered the call.', OTHER_WAY);
    case 'canceled':
      return missed(
        'message',
        'canceled',
        'It was cancelled in Twilio.',
        'Send it again if it is still needed.',
      );
    default:
      return null;
  }
}
