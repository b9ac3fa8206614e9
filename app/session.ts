import { cookies, headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { decode } from 'next-auth/jwt';
import { cache } from 'react';
import { PATH_HEADER, signInPath } from '@/components/common/return-path';
import type { Context } from '@/lib/access/context';
import { actorForSession, sessionCookie } from '@/lib/access/sessions';
import { currentRuntime } from '@/lib/platform/runtime';

/** Who is signed in, checked against the database once for each request. */
export const sessionContext = cache(async (): Promise<Context | undefined> => {
  // Read first: it marks the page as dynamic, and there is no runtime during a build.
  const jar = await cookies();
  const runtime = currentRuntime();
  const { name, secret } = sessionCookie(runtime);
  const claims = await decode({ token: jar.get(name)?.value, salt: name, secret }).catch(() => null);
  const actor = await actorForSession(runtime, claims);
  return actor && { ...runtime, actor };
});

/** For pages. Someone who is signed out is sent to sign in, and comes back to the same address. */
export async function requireContext(): Promise<Context> {
  const context = await sessionContext();
  if (context) return context;
  redirect(signInPath((await headers()).get(PATH_HEADER) ?? '/'));
}
