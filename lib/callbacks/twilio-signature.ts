import { createHmac } from 'node:crypto';
import { sameSecret } from '@/lib/platform/secrets';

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
