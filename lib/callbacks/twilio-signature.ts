import { createHmac } from 'node:crypto';
import type { OpenChannel } from '@/lib/channels/open';
import { AppError } from '@/lib/platform/errors';
import { sameSecret } from '@/lib/platform/secrets';

export interface TwilioRequest {
  fields: URLSearchParams;
  signature: string;
}

/** Twilio is not consistent about whether the port is part of what it signs. */
function spellings(url: string): string[] {
  const { protocol, hostname, port, pathname, search } = new URL(url);
  const withPort = `${protocol}//${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`;
  return [url, `${protocol}//${hostname}${pathname}${search}`, `${withPort}${pathname}${search}`];
}

/** `url` is the one that Twilio was given, not the one that a proxy passed on. */
export function isSignedByTwilio(
  authToken: string,
  url: string,
  fields: URLSearchParams,
  signature: string,
): boolean {
  const signedFields = [...new Set(fields.keys())]
    .sort()
    .flatMap((name) => [...new Set(fields.getAll(name))].sort().map((value) => name + value))
    .join('');
  return spellings(url).some((spelling) =>
    sameSecret(
      signature,
      createHmac('sha1', authToken)
        .update(spelling + signedFields)
        .digest('base64'),
    ),
  );
}

export function isSignedFor(
  { kind, config }: OpenChannel,
  url: string,
  { fields, signature }: TwilioRequest,
): boolean {
  const { authToken } = config;
  return (
    kind.group === 'phone' &&
    typeof authToken === 'string' &&
    isSignedByTwilio(authToken, url, fields, signature)
  );
}

export function badSignature(): AppError {
  return new AppError(
    'forbidden',
    'X-Twilio-Signature does not match. Check that TOCSIN_URL is the address that Twilio calls, and the channel’s auth token.',
  );
}
