import { cookies, headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { decode } from 'next-auth/jwt';
import { cache } from 'react';
import { PATH_HEADER, signInPath } from '@/components/common/return-path';
import type { Context } from '@/lib/access/context';
import { linkedWorkspace } from '@/lib/access/linked-workspace';
import { actorIn, sessionCookie, type SessionUser, userForSession } from '@/lib/access/sessions';
import { type WorkspaceChoice, workspaceChoiceOf } from '@/lib/access/workspace-choice';
import { knownAddress } from '@/lib/platform/limits/client-address';
import { currentRuntime } from '@/lib/platform/runtime';

/** Who is signed in, checked against the database once for each request. They may have no workspace. */
export const sessionUser = cache(async (): Promise<SessionUser | undefined> => {
  // Read first: it marks the page as dynamic, and there is no runtime during a build.
  const jar = await cookies();
  const runtime = currentRuntime();
  const { name, secret } = sessionCookie(runtime);
  const claims = await decode({ token: jar.get(name)?.value, salt: name, secret }).catch(() => null);
  return userForSession(runtime, claims);
});

async function contextIn(user: SessionUser, choice: WorkspaceChoice): Promise<Context | undefined> {
  const runtime = currentRuntime();
  const actor = await actorIn(runtime, user, choice);
  return actor && { ...runtime, actor: { ...actor, ipAddress: knownAddress(await headers()) } };
}

/** For actions: in the workspace that the asking tab shows, and never in another in its place. */
export const sessionContext = cache(async (): Promise<Context | undefined> => {
  const user = await sessionUser();
  return user && contextIn(user, workspaceChoiceOf(await headers()));
});

/**
 * For pages. Someone who is signed out is sent to sign in, and comes back to the same address.
 * An open tab stays in its workspace; a new one opens in that of its link, or else in the one last used.
 */
export const requireContext = cache(async (): Promise<Context> => {
  const [user, given] = [await sessionUser(), await headers()];
  const address = given.get(PATH_HEADER) ?? '/';
  if (!user) redirect(signInPath(address));
  const { pinned, preferred } = workspaceChoiceOf(given);
  const wanted = pinned ?? (await linkedWorkspace(currentRuntime(), address));
  const context =
    (wanted && (await contextIn(user, { pinned: wanted }))) || (await contextIn(user, { preferred }));
  return context ?? redirect('/no-workspace');
});
