import { getToken } from 'next-auth/jwt';
import type { Actor } from '@/lib/access/context';
import { actorForApiKey, ExpiredKey } from '@/lib/access/key-actor';
import { actorForSession, sessionCookie } from '@/lib/access/sessions';
import { workspaceChoiceOf } from '@/lib/access/workspace-choice';
import { announceExpiredKey, limitIntake } from '@/lib/ingest/limit-intake';
import { AppError } from '@/lib/platform/errors';
import { knownAddress } from '@/lib/platform/limits/client-address';
import { isFromOtherSite } from '@/lib/platform/limits/other-site';
import { countFailure, limitCaller, limitPerson } from '@/lib/platform/limits/request-limits';
import type { Runtime } from '@/lib/platform/runtime';

const INTAKE = /^[^?]*\/api\/v1\/events\/?(\?|$)/;
const UNKNOWN_KEY = 'This API key is not known. It may have been deleted.';

function apiKeyOf({ headers }: Request): string | undefined {
  return /^Bearer\s+(\S+)/i.exec(headers.get('authorization') ?? '')?.[1] ?? headers.get('x-api-key')?.trim();
}

async function sessionActor(runtime: Runtime, request: Request): Promise<Actor | undefined> {
  const { name, secret } = sessionCookie(runtime);
  const req = { headers: { cookie: request.headers.get('cookie') ?? '' } };
  const token = await getToken({ req, secret, cookieName: name, salt: name });
  return actorForSession(runtime, token, workspaceChoiceOf(request.headers, request.url));
}

async function keyActor(runtime: Runtime, request: Request, key: string): Promise<Actor> {
  const isIntake = request.method === 'POST' && INTAKE.test(request.url);
  const actor = await actorForApiKey(runtime, key, request.url)
    .then((found) => found ?? Promise.reject(new AppError('unauthenticated', UNKNOWN_KEY)))
    .catch(async (error: unknown) => {
      if (isIntake && error instanceof ExpiredKey) await announceExpiredKey(runtime, error.key);
      throw await countFailure(runtime, request.headers, error);
    });
  const id = String(actor.id);
  if (isIntake) await limitIntake(runtime, 'API key', { ...actor, id });
  else await limitCaller(runtime, { id, noun: 'This API key' });
  return actor;
}

async function cookieActor(runtime: Runtime, request: Request, fromAnySite: boolean): Promise<Actor> {
  const actor = request.method === 'GET' ? await sessionActor(runtime, request) : undefined;
  if (!actor)
    throw new AppError(
      'unauthenticated',
      'Send an API key as "Authorization: Bearer KEY" or "X-API-Key: KEY".',
    );
  if (!fromAnySite && isFromOtherSite(request.headers, runtime.settings.publicUrl))
    throw new AppError(
      'forbidden',
      'Another site cannot use your session. Open the console, or send an API key.',
    );
  await limitPerson(runtime, String(actor.id));
  return actor;
}

/**
 * Finds who is asking, and counts the request against their rate limit. A session cookie counts only for reading,
 * and only from the console itself; `fromAnySite` is for a route that a provider sends the browser back to.
 */
export async function authenticate(
  runtime: Runtime,
  request: Request,
  { fromAnySite = false } = {},
): Promise<Actor> {
  const key = apiKeyOf(request);
  const actor = await (key ? keyActor(runtime, request, key) : cookieActor(runtime, request, fromAnySite));
  return { ...actor, ipAddress: knownAddress(request.headers) };
}
