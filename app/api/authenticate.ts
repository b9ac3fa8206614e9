import { getToken } from 'next-auth/jwt';
import { actorForApiKey } from '@/lib/access/api-keys';
import type { Actor } from '@/lib/access/context';
import { actorForSession, sessionCookie } from '@/lib/access/sessions';
import { AppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';

function apiKeyOf({ headers }: Request): string | undefined {
  return /^Bearer\s+(\S+)/i.exec(headers.get('authorization') ?? '')?.[1] ?? headers.get('x-api-key')?.trim();
}

async function sessionActor(runtime: Runtime, request: Request): Promise<Actor | undefined> {
  const { name, secret } = sessionCookie(runtime);
  const req = { headers: { cookie: request.headers.get('cookie') ?? '' } };
  return actorForSession(runtime, await getToken({ req, secret, cookieName: name, salt: name }));
}

/** A session cookie counts only for reading, so no other site can make a browser change anything here. */
export async function authenticate(runtime: Runtime, request: Request): Promise<Actor> {
  const key = apiKeyOf(request);
  if (key) {
    const actor = await actorForApiKey(runtime, key);
    if (!actor) throw new AppError('unauthenticated', 'This API key is not known. It may have been deleted.');
    return actor;
  }
  const actor = request.method === 'GET' ? await sessionActor(runtime, request) : undefined;
  if (actor) return actor;
  throw new AppError(
    'unauthenticated',
    'Send an API key as "Authorization: Bearer KEY" or "X-API-Key: KEY".',
  );
}
