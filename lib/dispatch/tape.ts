import type { KindContext } from '@/lib/channels/kinds/context';
import type { Redactor } from '@/lib/channels/redaction';
import type { RequestRecord } from '@/lib/deliveries/schema';
import type { Mailbox, SmtpRequest } from '@/lib/platform/network/smtp';
import type { HttpRequest } from '@/lib/platform/network/types';
import { shorten, storableText } from '@/lib/platform/text';
import type { AttemptResult } from './job';

const KEPT_REQUEST_LENGTH = 32_000;
const KEPT_REPLY_LENGTH = 2000;

type Exchange = Pick<AttemptResult, 'request' | 'replyStatus' | 'replyExcerpt'>;

function describeHttp({ method, url, headers, body = '' }: HttpRequest, redactor: Redactor): RequestRecord {
  return {
    target: `${method} ${redactor.url(url)}`,
    headers: redactor.headers(headers),
    body: typeof body === 'string' ? body : `(${body.length} bytes)`,
  };
}

function describeSmtp({ host, port, mail }: SmtpRequest, redactor: Redactor): RequestRecord {
  const list = (mailboxes: Mailbox[]): string => mailboxes.map(({ address }) => address).join(', ');
  const { from, to, cc, bcc, subject, messageId } = mail;
  const headers = {
    from: from.address,
    to: list(to),
    cc: list(cc),
    bcc: list(bcc),
    subject,
    'message-id': messageId,
  };
  return {
    target: `SMTP ${host}:${port}`,
    headers: redactor.headers(Object.fromEntries(Object.entries(headers).filter(([, value]) => value))),
    body: mail.text,
  };
}

/** Remembers the last exchange that a kind made, other than an aside, to be stored with the attempt. */
export class Tape {
  private describe: ((redactor: Redactor) => RequestRecord) | undefined;
  private reply: { status: number; text: string } | undefined;

  constructor(private readonly door: Pick<KindContext<unknown>, 'http' | 'smtp'>) {}

  readonly http: KindContext<unknown>['http'] = async (request, options) => {
    if (options?.aside) return this.door.http(request);
    this.describe = (redactor) => describeHttp(request, redactor);
    this.reply = undefined;
    return (this.reply = await this.door.http(request));
  };

  readonly smtp: KindContext<unknown>['smtp'] = async (request) => {
    this.describe = (redactor) => describeSmtp(request, redactor);
    this.reply = undefined;
    return (this.reply = await this.door.smtp(request));
  };

  /** Redacted only now, since a secret may first become known from the reply; and before cutting, which could halve one. */
  exchange(redactor: Redactor): Exchange {
    const keep = (text: string, limit: number): string => storableText(shorten(redactor.text(text), limit));
    const request = this.describe?.(redactor);
    return {
      request: request ? { ...request, body: keep(request.body, KEPT_REQUEST_LENGTH) } : null,
      replyStatus: this.reply?.status ?? null,
      replyExcerpt: this.reply ? keep(this.reply.text, KEPT_REPLY_LENGTH) : null,
    };
  }
}
