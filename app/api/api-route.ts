import type { Context } from '@/lib/access/context';
import { currentRuntime } from '@/lib/platform/runtime';
import { authenticate } from './authenticate';
import type { Operation } from './operation';
import { problemResponse } from './problem';
import { readJson } from './read-body';

export interface ApiCall<Params> {
  context: Context;
  request: Request;
  params: Params;
  /** A repeated parameter is joined with commas; an empty one is left out. */
  query: Record<string, string>;
  /** Parsed JSON, for POST and PATCH. */
  body: unknown;
}

export type RouteHandler<Params> = (
  request: Request,
  segment?: { params: Promise<Params> },
) => Promise<Response>;

type Answer<Params> = (call: ApiCall<Params>) => Promise<unknown> | object;

function queryOf({ url }: Request): Record<string, string> {
  if (!url.includes('?')) return {};
  const { searchParams } = new URL(url);
  const joined = [...searchParams.keys()].map((name) => [name, searchParams.getAll(name).join(',')] as const);
  return Object.fromEntries(joined.filter(([, value]) => value !== ''));
}

export function json(body: unknown, status = 200): Response {
  const headers = { 'content-type': 'application/json', 'cache-control': 'no-store' };
  return new Response(JSON.stringify(body), { status, headers });
}

/**
 * The one way to write an API route. `answer` calls `lib`; its result is sent as JSON,
 * nothing becomes 204, and a `Response` is passed on.
 */
export function apiRoute<Params = { id: string }>(
  operation: Operation,
  answer: Answer<Params>,
): RouteHandler<Params> & { operation: Operation } {
  const { status = 200, rawBody } = operation;
  const handler: RouteHandler<Params> = async (request, segment) => {
    const runtime = currentRuntime();
    try {
      const context = { ...runtime, actor: await authenticate(runtime, request) };
      const takesJson = !rawBody && (request.method === 'POST' || request.method === 'PATCH');
      const body = takesJson ? await readJson(request) : undefined;
      const params = (await segment?.params) as Params;
      const result = await answer({ context, request, params, query: queryOf(request), body });
      if (result instanceof Response) return result;
      return result === undefined ? new Response(null, { status: 204 }) : json(result, status);
    } catch (error) {
      return problemResponse(error, runtime.log, request);
    }
  };
  return Object.assign(handler, { operation });
}
