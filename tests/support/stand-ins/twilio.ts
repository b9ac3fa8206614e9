import { randomBytes } from 'node:crypto';
import { SegmentedMessage } from 'sms-segments-calculator';
import { type Answer, type Call, StandIn } from './stand-in';

const E164 = /^\+[1-9]\d{6,14}$/;
const XML_TEXT = String.raw`(?:[^<&\p{Cc}\p{Cs}\uFFFE\uFFFF]|&(?:amp|lt|gt|quot|apos);)*`;
const SPEECH = `(?:<Pause length="\\d+"/>|<Say language="[\\w-]+">${XML_TEXT}</Say>)+`;
const GATHER = `<Gather action="https?://[^"<&]+" numDigits="1" finishOnKey="" timeout="\\d+">${SPEECH}</Gather>`;
/** Stricter than Twilio: any verb but speech, and one wait for a key, would be alert text that got out. */
export const SPEECH_ONLY = new RegExp(`^<Response>(?:${GATHER})?${SPEECH}</Response>$`, 'u');

export function twilioError(status: number, code: number, message = 'Refused'): Answer {
  return { status, body: { code, message, more_info: `https://www.twilio.com/docs/errors/${code}`, status } };
}

/** Twilio's Messages and Calls resources. */
export class TwilioStandIn extends StandIn {
  readonly account = {
    accountSid: `AC${'0a'.repeat(16)}`,
    authToken: 'twilio0stand0in0token0123456789a',
    from: '+14155550100',
  };
  /** The form fields of each message or call, with the `sid` that it was given. */
  readonly queued: Record<string, string>[] = [];

  protected answer({ url, headers, body }: Call): Answer {
    const { accountSid, authToken, from } = this.account;
    if (headers.authorization !== `Basic ${btoa(`${accountSid}:${authToken}`)}`)
      return twilioError(401, 20003);
    const resource = new RegExp(`^/2010-04-01/Accounts/${accountSid}/(Messages|Calls)\\.json$`).exec(
      url.pathname,
    )?.[1];
    if (!resource) return twilioError(404, 20404);

    const isForm = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
    const fields = Object.fromEntries(new URLSearchParams(isForm ? body : ''));
    if (!E164.test(fields.To ?? '')) return twilioError(400, 21211);
    if (fields.From !== from && !fields.MessagingServiceSid)
      return twilioError(400, resource === 'Calls' ? 21210 : 21606);
    if (fields.StatusCallback && /_|^localhost$|^127\./.test(new URL(fields.StatusCallback).hostname)) {
      return twilioError(400, 21609);
    }
    return resource === 'Calls' ? this.call(fields) : this.message(fields);
  }

  private message(fields: Record<string, string>): Answer {
    const validity = Number(fields.ValidityPeriod ?? 36_000);
    if (!fields.Body) return twilioError(400, 21602);
    if (fields.Body.length > 1600) return twilioError(400, 21617);
    if (!(validity >= 1 && validity <= 36_000)) return twilioError(400, 21626);
    const segments = fields.MessagingServiceSid ? 0 : new SegmentedMessage(fields.Body).segmentsCount;
    return this.queue('SM', fields, { num_segments: String(segments) });
  }

  private call(fields: Record<string, string>): Answer {
    if (fields.Twiml?.length > 4000) return twilioError(400, 32018);
    if (!SPEECH_ONLY.test(fields.Twiml ?? '')) return twilioError(400, 12100);
    if (Number(fields.Timeout) > 600) return twilioError(400, 20001);
    return this.queue('CA', fields);
  }

  private queue(prefix: string, fields: Record<string, string>, more = {}): Answer {
    const sid = prefix + randomBytes(16).toString('hex');
    this.queued.push({ ...fields, sid });
    return { status: 201, body: { sid, status: 'queued', to: fields.To, ...more } };
  }
}
