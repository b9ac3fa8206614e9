import { cookies, headers } from 'next/headers';
import { encode } from 'next-auth/jwt';
import { type SessionClaims, sessionCookie } from '@/lib/access/sessions';
import { WORKSPACE_COOKIE } from '@/lib/access/workspace-choice';
import { deviceToken, type Visitor } from '@/lib/people/throttle';
import { DAY, SECOND } from '@/lib/platform/clock';
import { clientAddress } from '@/lib/platform/limits/client-address';
import { currentRuntime } from '@/lib/platform/runtime';

export const SESSION_SECONDS = (30 * DAY) / SECOND;
const YEAR_SECONDS = (365 * DAY) / SECOND;
const DEVICE_COOKIE = 'tocsin.device';

async function setCookie(name: string, value: string, maxAge: number, httpOnly = true): Promise<void> {
  const { secure } = sessionCookie(currentRuntime());
  (await cookies()).set(name, value, { maxAge, httpOnly, secure, sameSite: 'lax', path: '/' });
}

export async function currentVisitor(): Promise<Visitor> {
  return { ipAddress: clientAddress(await headers()), device: (await cookies()).get(DEVICE_COOKIE)?.value };
}

export function rememberDevice(claims: SessionClaims): Promise<void> {
  return setCookie(DEVICE_COOKIE, deviceToken(currentRuntime(), claims), YEAR_SECONDS);
}

/** The console's own script also writes this cookie. */
export function preferWorkspace(id: string): Promise<void> {
  return setCookie(WORKSPACE_COOKIE, id, YEAR_SECONDS, false);
}

/** For someone whom `lib` has just admitted by other means than the sign-in form. */
export async function startSession(claims: SessionClaims): Promise<void> {
  const { name, secret } = sessionCookie(currentRuntime());
  await setCookie(
    name,
    await encode({ token: claims, salt: name, secret, maxAge: SESSION_SECONDS }),
    SESSION_SECONDS,
  );
  await rememberDevice(claims);
  if (claims.workspaceId) await preferWorkspace(claims.workspaceId);
}

/** Setting a cookie in an action makes Next draw the page again, within the same request. */
export async function isRedrawAfterAction(): Promise<boolean> {
  return (await headers()).has('next-action');
}
