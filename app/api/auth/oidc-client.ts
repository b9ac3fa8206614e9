import { Auth, type AuthConfig, customFetch, skipCSRFCheck } from '@auth/core';
import { sessionCookie, type SessionClaims } from '@/lib/access/sessions';
import { type Claims, mergeClaims } from '@/lib/people/single-sign-on/claims';
import { guardedFetch } from '@/lib/people/single-sign-on/discovery';
import type { Refusal } from '@/lib/people/single-sign-on/schema';
import type { Provider } from '@/lib/people/single-sign-on/stored';
import { basePathOf } from '@/lib/platform/base-path';
import { messageOf } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { Runtime } from '@/lib/platform/runtime';

/** Auth.js's answer, whose cookies must reach the browser either way. */
export interface Leg {
  response: Response;
  refusal?: Refusal;
}

type Admit = (claims: Claims) => Promise<SessionClaims | Refusal>;

/** Auth.js has validated the token, but passes on only the user info, where some providers leave out groups. */
function payloadOf(idToken = ''): Claims {
  return JSON.parse(Buffer.from(idToken.split('.')[1] ?? '', 'base64url').toString()) as Claims;
}

/** Auth.js wraps what went wrong, and drops the error code that the provider put in the callback's address. */
function diagnose(error: Error, { url }: Request): { refusal: Refusal; cause: string } {
  const details = isRecord(error.cause) ? error.cause : {};
  const inner = details.err instanceof Error ? details.err : error;
  const said = ['error' in inner && inner.error, new URL(url).searchParams.get('error')].find(
    (code) => typeof code === 'string',
  );
  // Only a code is logged: other text may quote the request, and with it the client secret.
  const cause = said && /^[a-z_]{1,50}$/i.test(said) ? `${messageOf(inner)} (${said})` : messageOf(inner);
  if (isNetworkError(inner)) return { refusal: 'unreachable', cause };
  if (said === 'access_denied') return { refusal: 'denied', cause };
  const isStale =
    said === 'invalid_grant' ||
    ('type' in error && error.type === 'InvalidCheck') ||
    cause.includes('"state"');
  return { refusal: isStale ? 'expired' : 'misconfigured', cause };
}

/**
 * Runs one leg of the code flow in next-auth's core. next-auth's own handlers would take the redirect URI
 * from the request, which lacks the sub-path and turns 127.0.0.1 into localhost.
 */
export async function runLeg(
  runtime: Runtime,
  provider: Provider,
  request: Request,
  admit?: Admit,
): Promise<Leg> {
  const { name, secure, secret } = sessionCookie(runtime);
  const { publicUrl } = runtime.settings;
  let refusal: Refusal | undefined;
  let session: SessionClaims | undefined;

  const config: AuthConfig = {
    secret,
    trustHost: true,
    basePath: `${basePathOf(publicUrl)}/api/auth`,
    useSecureCookies: secure,
    // Starting a sign-in changes nothing, and `state` ties its end to this browser.
    skipCSRFCheck,
    session: { strategy: 'jwt' },
    cookies: { sessionToken: { name } },
    providers: [
      {
        id: 'oidc',
        type: 'oidc',
        name: provider.label,
        issuer: provider.issuer,
        clientId: provider.clientId,
        clientSecret: provider.clientSecret,
        authorization: { params: { scope: provider.scopes.join(' ') } },
        checks: ['pkce', 'state', 'nonce'],
        idToken: false,
        profile: () => ({}),
        [customFetch]: guardedFetch(runtime.network),
      },
    ],
    callbacks: {
      async signIn({ account, profile }) {
        const outcome = await admit?.(mergeClaims(payloadOf(account?.id_token), { ...profile }));
        if (typeof outcome === 'string') refusal = outcome;
        else session = outcome;
        // A redirect, since `false` would be logged as a fault.
        return session ? true : publicUrl;
      },
      jwt: () => session ?? null,
    },
    logger: {
      error(error) {
        const diagnosis = diagnose(error, request);
        refusal = diagnosis.refusal;
        runtime.log.warn(diagnosis, 'Single sign-on failed');
      },
    },
  };
  const response = await Auth(request, config);
  return { response, refusal };
}
