import aws4 from 'aws4';
import type { Mail, Mailbox } from '@/lib/platform/network/smtp';
import { timeToSend } from '@/lib/platform/network/timeouts';
import type { HttpRequest } from '@/lib/platform/network/types';
import { formatMailbox } from '../mail/mailbox';
import type { SesAccount } from './settings';

/** SES takes ASCII only, so other names go as RFC 2047 words. Eleven characters always fit one word. */
function asciiMailbox(mailbox: Mailbox): string {
  if (/^[ -~]*$/.test(mailbox.name)) return formatMailbox(mailbox);
  const pieces = mailbox.name.match(/.{1,11}/gu) ?? [];
  const words = pieces.map((piece) => `=?UTF-8?B?${Buffer.from(piece).toString('base64')}?=`);
  return `${words.join(' ')} <${mailbox.address}>`;
}

function utf8(text: string): { Data: string; Charset: string } {
  return { Data: text, Charset: 'UTF-8' };
}

function payloadOf(mail: Mail, { configurationSet }: SesAccount): object {
  return {
    FromEmailAddress: asciiMailbox(mail.from),
    Destination: {
      ToAddresses: mail.to.map(asciiMailbox),
      CcAddresses: mail.cc.map(asciiMailbox),
      BccAddresses: mail.bcc.map(asciiMailbox),
    },
    ReplyToAddresses: mail.replyTo.map(asciiMailbox),
    ConfigurationSetName: configurationSet,
    Content: {
      Simple: {
        Subject: utf8(mail.subject),
        Body: { Text: utf8(mail.text), Html: mail.html ? utf8(mail.html) : undefined },
        Headers: Object.entries(mail.headers).map(([Name, Value]) => ({ Name, Value })),
        Attachments: mail.attachments?.map(({ name, contentType, content }) => ({
          FileName: name,
          ContentType: contentType,
          ContentDisposition: 'ATTACHMENT',
          ContentTransferEncoding: 'BASE64',
          RawContent: content.toString('base64'),
        })),
      },
    },
  };
}

/** The SendEmail call of API version 2, signed with Signature Version 4. */
export function sendEmailRequest(baseUrl: string, account: SesAccount, mail: Mail): HttpRequest {
  const { region, accessKeyId, secretAccessKey } = account;
  const url = new URL(`${baseUrl}/v2/email/outbound-emails`);
  const json = JSON.stringify(payloadOf(mail, account));
  // As bytes, a file is not kept with the attempt.
  const body = mail.attachments ? Buffer.from(json) : json;
  const headers = {
    'content-type': 'application/json',
    'x-amz-date': mail.date.toISOString().replace(/[:-]|\.\d+/g, ''),
  };
  const signed = aws4.sign(
    { service: 'ses', region, method: 'POST', host: url.host, path: url.pathname, headers, body },
    { accessKeyId, secretAccessKey },
  );
  const authorization = String(signed.headers?.Authorization);
  return {
    method: 'POST',
    url: url.href,
    headers: { ...headers, authorization },
    body,
    timeoutMs: timeToSend(body.length),
  };
}
