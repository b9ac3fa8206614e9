import { safeReturnPath } from '@/components/common/return-path';
import { sessionCookie } from '@/lib/access/sessions';
import { WORKSPACE_COOKIE } from '@/lib/access/workspace-choice';
import { CALLBACK_PATH, type Refusal } from '@/lib/people/single-sign-on/schema';
import { signInWithProvider } from '@/lib/people/single-sign-on/sign-in';
import { openProvider, type Provider } from '@/lib/people/single-sign-on/stored';
import { MINUTE, SECOND } from '@/lib/platform/clock';
import { clientAddress, subscriberOf } from '@/lib/platform/limits/client-address';
import { take } from '@/lib/platform/limits/counters';
import { currentRuntime, type Runtime } from '@/lib/platform/runtime';
import { type Leg, runLeg } from './oidc-client';

/** Each leg makes Tocsin call the provider. */
const BY_ADDRESS = { name: 'single-sign-on', limit: 120, windowMs: MINUTE };

/** Keeps the page to return to, while the browser is at the provider. As long as Auth.js's own cookies last. */
const RETURN_COOKIE = 'tocsin.return';
const RETURN_SECONDS = (15 * MINUTE) / SECOND;
const LONGEST_RETURN = 1000;

function returnPathOf({ headers }: Request): string {
  const stored = /(?:^|;\s*)tocsin\.return=([\w-]*)/.exec(headers.get('cookie') ?? '')?.[1] ?? '';
  return safeReturnPath(Buffer.from(stored, 'base64url').toString());
}

function returnCookie(runtime: Runtime, path: string): string {
  const secure = sessionCookie(runtime).secure ? '; Secure' : '';
  const value = Buffer.from(path).toString('base64url');
  return `${RETURN_COOKIE}=${value}; Path=/; Max-Age=${path ? RETURN_SECONDS : 0}; HttpOnly; SameSite=Lax${secure}`;
}

function redirect(location: string, cookies: string[]): Response {
  const headers = new Headers({ location, 'cache-control': 'no-store' });
  for (const cookie of cookies) headers.append('set-cookie', cookie);
  return new Response(null, { status: 303, headers });
}

function refusalUrl({ settings }: Runtime, error: Refusal, next: string): string {
  return `${settings.publicUrl}/sign-in?${new URLSearchParams(next === '/' ? { error } : { error, next }).toString()}`;
}

async function withProvider(
  runtime: Runtime,
  { headers }: Request,
  run: (provider: Provider) => Promise<Leg>,
): Promise<Leg> {
  const provider = await openProvider(runtime);
  if (!provider) return { response: new Response(), refusal: 'off' };
  const { granted } = await take(runtime, BY_ADDRESS, subscriberOf(clientAddress(headers)));
  return granted > 0 ? run(provider) : { response: new Response(), refusal: 'too-many' };
}

/** Sends the browser to the provider. `next` is the page to come back to. */
export async function startSingleSignOn(request: Request): Promise<Response> {
  const runtime = currentRuntime();
  const asked = safeReturnPath(new URL(request.url).searchParams.get('next'));
  const next = asked.length > LONGEST_RETURN ? '/' : asked;
  const start = new Request(`${runtime.settings.publicUrl}/api/auth/signin/oidc`, { method: 'POST' });
  const { response, refusal } = await withProvider(runtime, request, (provider) =>
    runLeg(runtime, provider, start),
  );
  const location = response.headers.get('location');
  if (refusal || !location) return redirect(refusalUrl(runtime, refusal ?? 'misconfigured', next), []);
  return redirect(location, [...response.headers.getSetCookie(), returnCookie(runtime, next)]);
}

export async function finishSingleSignOn(request: Request): Promise<Response> {
  const runtime = currentRuntime();
  const { publicUrl } = runtime.settings;
  const next = returnPathOf(request);
  const invitationToken = /^\/invitation\?token=(\w+)$/.exec(next)?.[1];
  const ipAddress = clientAddress(request.headers);
  const callback = new Request(publicUrl + CALLBACK_PATH + new URL(request.url).search, {
    headers: { cookie: request.headers.get('cookie') ?? '' },
  });
  const { response, refusal } = await withProvider(runtime, request, (provider) =>
    runLeg(runtime, provider, callback, (claims) =>
      signInWithProvider(runtime, provider, { claims, ipAddress, invitationToken }),
    ),
  );
  const cookies = [...response.headers.getSetCookie(), returnCookie(runtime, '')];
  if (refusal) return redirect(refusalUrl(runtime, refusal, next), cookies);
  if (!invitationToken) return redirect(publicUrl + next, cookies);
  // The session names the workspace just joined, which must win over the one last used.
  return redirect(`${publicUrl}/`, [...cookies, `${WORKSPACE_COOKIE}=; Path=/; Max-Age=0`]);
}
