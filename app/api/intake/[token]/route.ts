import { json } from '@/app/api/api-route';
import { problemResponse } from '@/app/api/problem';
import { readBody } from '@/app/api/read-body';
import { AppError } from '@/lib/platform/errors';
import { countFailure } from '@/lib/platform/limits/request-limits';
import { currentRuntime, type Runtime } from '@/lib/platform/runtime';
import { receive } from '@/lib/sources/receive';
import { findSourceByToken } from '@/lib/sources/token';

async function take(runtime: Runtime, request: Request): Promise<Response> {
  // From the address, since the fast path gives no parameters.
  const { pathname, search } = new URL(request.url);
  const source = await findSourceByToken(runtime, pathname.split('/').findLast(Boolean) ?? '');
  if (!source) {
    const detail =
      'No source has the token in this address. It may have been rotated, or its source deleted.';
    throw await countFailure(runtime, request.headers, new AppError('unauthenticated', detail));
  }
  const { taken, plainReply } = await receive(runtime, source, {
    method: request.method,
    headers: request.headers,
    query: search.slice(1),
    readBody: () => readBody(request),
  });
  if (plainReply === undefined) return json(taken, 202);
  return new Response(plainReply, { headers: { 'content-type': 'text/plain', 'cache-control': 'no-store' } });
}

export async function POST(request: Request): Promise<Response> {
  const runtime = currentRuntime();
  return take(runtime, request).catch((error: unknown) => {
    const response = problemResponse(error, runtime.log, request);
    // SNS and some HTTP clients send a password only once they are asked for one.
    if (response.status === 401) response.headers.set('www-authenticate', 'Basic realm="Tocsin"');
    return response;
  });
}

export { POST as GET, POST as PUT };
