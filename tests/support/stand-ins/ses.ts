import { createHash, createHmac, randomUUID } from 'node:crypto';
import { type Answer, type Call, StandIn } from './stand-in';

const RESERVED_HEADERS =
  /^(bcc|cc|content-(disposition|type)|date|from|message-id|mime-version|reply-to|return-path|subject|to)$/i;
const AUTHORIZATION =
  /^AWS4-HMAC-SHA256 Credential=(\w+)\/(\d{8}\/[\w-]+\/ses\/aws4_request), SignedHeaders=([\w;-]+), Signature=(\w+)$/;

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
const bare = (mailbox: string) => /<(.*)>$/.exec(mailbox)?.[1] ?? mailbox;

export function sesError(status: number, name: string, message: string): Answer {
  return {
    status,
    headers: { 'x-amzn-errortype': `${name}:http://internal.amazon.com/coral/` },
    body: { message },
  };
}

/** The SendEmail call of SES v2. It works out Signature Version 4 by itself, apart from the product's library. */
export class SesStandIn extends StandIn {
  readonly account = {
    region: 'eu-west-1',
    accessKeyId: 'AKIAEXAMPLEEXAMPLE00',
    secretAccessKey: 'ses/stand-in+secret0123456789abcdefghijkl',
  };
  readonly sent = [];
  /** Addresses and domains. */
  verified = ['example.com'];
  sandbox = false;

  protected answer(call: Call): Answer {
    if (call.method !== 'POST' || call.url.pathname !== '/v2/email/outbound-emails') {
      return sesError(404, 'UnknownOperationException', 'Unknown operation');
    }
    return this.refuseSignature(call) ?? this.sendEmail(JSON.parse(call.body));
  }

  private refuseSignature({ headers, url, body }: Call): Answer | undefined {
    const [, keyId, scope, names, signature] = AUTHORIZATION.exec(headers.authorization ?? '') ?? [];
    if (keyId !== this.account.accessKeyId) {
      return sesError(
        403,
        'UnrecognizedClientException',
        'The security token included in the request is invalid.',
      );
    }
    const signedHeaders = names.split(';').map((name) => `${name}:${headers[name]}\n`);
    const canonical = ['POST', url.pathname, '', signedHeaders.join(''), names, sha256(body)].join('\n');
    const toSign = ['AWS4-HMAC-SHA256', headers['x-amz-date'], scope, sha256(canonical)].join('\n');
    const expected = [...scope.split('/'), toSign].reduce(
      (key, part) => createHmac('sha256', key).update(part).digest(),
      Buffer.from(`AWS4${this.account.secretAccessKey}`),
    );
    if (signature === expected.toString('hex') && names.includes('host')) return undefined;
    return sesError(403, 'InvalidSignatureException', 'The request signature we calculated does not match.');
  }

  private sendEmail(request): Answer {
    const { FromEmailAddress: from, Destination, ReplyToAddresses = [], Content } = request;
    const recipients: string[] = Object.values(Destination).flat();
    const { Subject, Headers = [], Attachments = [] } = Content.Simple;
    const fault = [
      (recipients.length === 0 || recipients.length > 50) && 'Recipient count must be from 1 to 50',
      [from, ...recipients, ...ReplyToAddresses].some((address) => !/^[ -~]+$/.test(address)) &&
        'Illegal address',
      /[\r\n]/.test(Subject.Data) && 'Illegal subject',
      Headers.some(({ Name, Value }) => RESERVED_HEADERS.test(Name) || !/^[ -~]{1,870}$/.test(Value)) &&
        'Illegal header',
      Attachments.some(
        ({ FileName = '', RawContent = '' }) => !/^.{1,255}$/.test(FileName) || /[^\w+/=]/.test(RawContent),
      ) && 'Illegal attachment',
      JSON.stringify(request).length > 40 * 1024 * 1024 && 'Message length is more than 40 MB',
    ].find(Boolean);
    if (fault) return sesError(400, 'BadRequestException', fault);

    const unverified = [from, ...(this.sandbox ? recipients : [])]
      .map(bare)
      .filter(
        (address) => !this.verified.includes(address) && !this.verified.includes(address.split('@')[1]),
      );
    if (unverified.length > 0) {
      const message = `Email address is not verified. The following identities failed the check in region EU-WEST-1: ${unverified.join(', ')}`;
      return sesError(400, 'MessageRejected', message);
    }
    this.sent.push(request);
    return { status: 200, body: { MessageId: randomUUID() } };
  }
}
