import { expect } from 'vitest';
import { z } from 'zod';
import type { Operation } from '@/app/api/operation';
import { createApiKey } from '@/lib/access/api-keys';
import type { Context } from '@/lib/access/context';
import type { Role } from '@/lib/access/roles';
import { findHandler, sendToRoute } from './routes';

const isJson = ({ headers }: Response) => /\bjson\b/.test(headers.get('content-type') ?? '');

/** Holds an answer to what its route declares, which is what the OpenAPI document says. */
function checkAnswer(name: string, operation: Operation, response: Response, json: unknown) {
  const type = response.headers.get('content-type');
  if (type === 'application/problem+json') return;
  const { answer, status = answer ? 200 : 204, otherStatuses = {} } = operation;
  const statuses = [status, ...Object.keys(otherStatuses).map(Number)];
  expect(statuses, `${name} must declare its status`).toContain(response.status);
  if (!(answer instanceof z.ZodType)) {
    if (answer) expect([answer].flat(), `${name} must declare its media type`).toContain(type?.split(';')[0]);
    return;
  }
  const { data, error } = answer.safeParse(json);
  if (error) expect.fail(`${name} answered otherwise than it declares:\n${z.prettifyError(error)}`);
  // Parsing drops the fields that the schema lacks, and fills in those that the answer lacks.
  expect(json, `${name} must declare the fields that it answers with`).toEqual(data);
}

/** `sendToRoute`, with the answer checked. */
export async function sendChecked(target: string, init: RequestInit & { method: string }) {
  const response = await sendToRoute(target, init);
  const { path, handler } = await findHandler(init.method, target);
  const json = isJson(response) ? await response.clone().json() : undefined;
  if (handler.operation) checkAnswer(`${init.method} ${path}`, handler.operation, response, json);
  return response;
}

/** Calls a route below `/api/v1`. */
export async function callApi(
  method: string,
  target: string,
  body?: unknown,
  headers: Record<string, string> = {},
) {
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  const response = await sendChecked(`/api/v1${target}`, {
    method,
    headers,
    body: isRaw ? body : JSON.stringify(body),
  });
  const json = isJson(response) ? await response.json() : undefined;
  return { status: response.status, headers: response.headers, json, response };
}

/** `callApi` with a new key of this role in the context's workspace. */
export async function apiAs(admin: Context, role: Role = 'admin') {
  const { key } = await createApiKey(admin, { name: `${role} key`, role });
  return (method: string, target: string, body?: unknown, headers = {}) =>
    callApi(method, target, body, { authorization: `Bearer ${key}`, ...headers });
}
