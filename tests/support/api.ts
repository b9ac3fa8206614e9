import { expect } from 'vitest';
import { z } from 'zod';
import type { Operation } from '@/app/api/operation';
import { createApiKey } from '@/lib/access/api-keys';
import type { Context } from '@/lib/access/context';
import type { Role } from '@/lib/access/roles';
import { ROUTES } from './routes';

/** Holds an answer to what its route declares, which is what the OpenAPI document says. */
function checkAnswer(name: string, operation: Operation, response: Response, json: unknown) {
  const type = response.headers.get('content-type');
  if (type === 'application/problem+json') return;
  const { answer, status = answer ? 200 : 204, otherStatuses = {} } = operation;
  const statuses = [status, ...Object.keys(otherStatuses).map(Number)];
  expect(statuses, `${name} must declare its status`).toContain(response.status);
  if (typeof answer === 'string') expect(type, name).toContain(answer);
  if (typeof answer !== 'object') return;
  const { data, error } = answer.safeParse(json);
  if (error) expect.fail(`${name} answered otherwise than it declares:\n${z.prettifyError(error)}`);
  // Parsing drops the fields that the schema lacks, and fills in those that the answer lacks.
  expect(json, `${name} must declare the fields that it answers with`).toEqual(data);
}

/** Calls the route handlers of the newest test app, as Next would. */
export async function callApi(
  method: string,
  target: string,
  body?: unknown,
  headers: Record<string, string> = {},
) {
  const path = target.split('?')[0];
  const route = ROUTES.find(({ pattern }) => pattern.test(path))!;
  const handler = (await route.load())[method];
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  const request = new Request(`http://127.0.0.1/api/v1${target}`, {
    method,
    headers,
    body: isRaw ? body : JSON.stringify(body),
  });
  const response: Response = await handler(request, {
    params: Promise.resolve({ ...route.pattern.exec(path)?.groups }),
  });
  const isJson = response.headers.get('content-type')?.includes('json');
  const json = isJson ? await response.json() : undefined;
  if (handler.operation) checkAnswer(`${method} ${route.path}`, handler.operation, response, json);
  return { status: response.status, headers: response.headers, json, response };
}

/** `callApi` with a new key of this role in the context's workspace. */
export async function apiAs(admin: Context, role: Role = 'admin') {
  const { key } = await createApiKey(admin, { name: `${role} key`, role });
  return (method: string, target: string, body?: unknown, headers = {}) =>
    callApi(method, target, body, { authorization: `Bearer ${key}`, ...headers });
}
