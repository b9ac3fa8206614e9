import { createPrivateKey, createSign, type KeyObject } from 'node:crypto';
import { z } from 'zod';
import { SECOND } from '@/lib/platform/clock';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import { sha256 } from '@/lib/platform/secrets';
import type { ErrorTable } from '../classify';
import type { TokenSource } from '../oauth/access-token';
import { accessFrom, requestToken } from '../oauth/token-endpoint';
import { signInErrors } from '../oauth/token-errors';
import type { KindContext } from '../context';

const TOKEN_ORIGIN = 'https://oauth2.googleapis.com';
const ASSERTION_SECONDS = 3600;
/** Google refuses an assertion from its future, and this machine's clock may run a little ahead. */
const BACKDATE_SECONDS = 30;

const ERRORS: ErrorTable = [
  {
    codes: ['invalid_grant', 'invalid_client', 'unauthorized_client'],
    class: 'credential',
    cause:
      'Google refused the service account’s key: it was deleted or disabled, or this machine’s clock is wrong.',
    fix: 'Check the clock. If it is right, create a new key for the service account and paste it here.',
  },
  ...signInErrors('Google'),
];

function rsaKey(pem: string): KeyObject | undefined {
  try {
    const key = createPrivateKey(pem);
    return key.asymmetricKeyType === 'rsa' ? key : undefined;
  } catch {
    return undefined;
  }
}

/** The file's own `token_uri` is ignored: where requests go is the server's setting. */
const keyFileSchema = z.object({
  client_email: z.string().min(1),
  private_key: z.string().refine(rsaKey),
  private_key_id: z.string().optional(),
});

export function isKeyFile(text: string): boolean {
  return keyFileSchema.safeParse(parseJsonOrUndefined(text)).success;
}

export function googleTokenUrl(context: KindContext<unknown>): string {
  return `${context.baseUrl('GOOGLE_OAUTH', TOKEN_ORIGIN)}/token`;
}

function signedAssertion(key: z.output<typeof keyFileSchema>, now: Date): string {
  const iat = Math.floor(now.getTime() / SECOND) - BACKDATE_SECONDS;
  const header = { alg: 'RS256', typ: 'JWT', kid: key.private_key_id };
  const claims = {
    iss: key.client_email,
    scope: 'https://www.googleapis.com/auth/chat.bot',
    aud: `${TOKEN_ORIGIN}/token`,
    iat,
    exp: iat + ASSERTION_SECONDS,
  };
  const unsigned = [header, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${unsigned}.${createSign('RSA-SHA256').update(unsigned).sign(key.private_key, 'base64url')}`;
}

export function serviceAccountTokens(context: KindContext<unknown>, keyFile: string): TokenSource {
  const issuedTo = sha256(keyFile);
  return {
    slot: 'serviceTokens',
    issuedTo,
    async renew() {
      const key = keyFileSchema.parse(JSON.parse(keyFile));
      const issued = await requestToken(
        context,
        { provider: 'Google', url: googleTokenUrl(context), errors: ERRORS },
        {
          grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
          assertion: signedAssertion(key, context.now),
        },
      );
      return { ...accessFrom(issued, context.now), issuedTo, refreshToken: null, account: null };
    },
  };
}
