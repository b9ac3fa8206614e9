import { createHmac } from 'node:crypto';
import { sameSecret } from '@/lib/platform/secrets';
import type { SignedRequest, SourceKind, Verdict } from './types';
import type { Verification } from './verification-schema';

export const PASSED: Verdict = { ok: true };
const SECRET_HEADER = 'X-Tocsin-Secret';

export function refused(reason: string): Verdict {
  return { ok: false, reason };
}

function presentedSecrets({ headers }: SignedRequest, header: string | undefined): string[] {
  const authorization = headers.get('authorization')?.trim() ?? '';
  const [, scheme = '', credentials = ''] = /^(\S+)\s+(.*)$/s.exec(authorization) ?? [];
  const pair = scheme.toLowerCase() === 'basic' ? Buffer.from(credentials, 'base64').toString() : '';
  const named = headers.get(header || SECRET_HEADER)?.trim() ?? '';
  return [named, authorization, credentials, pair, pair.slice(pair.indexOf(':') + 1)].filter(Boolean);
}

export function verifySharedSecret(request: SignedRequest, { secret, header }: Verification): Verdict {
  if (!secret) return PASSED;
  const presented = presentedSecrets(request, header);
  if (presented.some((given) => sameSecret(given, secret))) return PASSED;
  return refused(
    presented.length > 0
      ? 'The secret in the request is not this source’s.'
      : `The request has no secret. Send it as a bearer token, a basic password or in ${header || SECRET_HEADER}.`,
  );
}

/** For senders that cannot sign. */
export const SHARED_SECRET: Pick<SourceKind, 'verify' | 'verificationFields'> = {
  verify: verifySharedSecret,
  verificationFields: [
    {
      name: 'secret',
      label: 'Shared secret',
      help: 'If set, each request must carry it as a bearer token, as the password of basic authentication, or in a header.',
    },
    {
      name: 'header',
      label: 'Secret header',
      help: `The header that carries it. ${SECRET_HEADER} by default.`,
    },
  ],
};

interface Signing {
  header: string;
  /** What comes before each signature's hex digits. */
  prefix?: string;
  /** What is signed ahead of the body. */
  preamble?: string;
}

/** HMAC-SHA256 in hex. A header may list several, as it does while a secret is being changed. */
export function verifyHmac(
  { headers, raw }: SignedRequest,
  secret: string,
  { header, prefix = '', preamble = '' }: Signing,
): Verdict {
  const given = headers.get(header);
  if (!given) return refused(`The request has no ${header} header. Set the same secret at the sender.`);
  const expected = prefix + createHmac('sha256', secret).update(preamble).update(raw).digest('hex');
  return given.split(',').some((signature) => sameSecret(signature.trim().toLowerCase(), expected))
    ? PASSED
    : refused(`${header} does not match the body. The secrets differ, or a proxy changed the body.`);
}

/** For senders that sign the body alone, under a fixed header. */
export function signedWith(
  signing: Signing,
  help: string,
): Pick<SourceKind, 'verify' | 'verificationFields'> {
  return {
    verify: (request, { secret }) => (secret ? verifyHmac(request, secret, signing) : PASSED),
    verificationFields: [{ name: 'secret', label: 'Signing secret', help }],
  };
}
