import { json } from '@/app/api/api-route';
import { type Problem, protocolRoute } from '@/app/api/protocol-route';
import type { Runtime } from '@/lib/platform/runtime';
import type { Enqueued } from '@/lib/sources/protocols/pagerduty/enqueue';
import type { CapturedRequest } from '@/lib/sources/request-log';

function refusal({ status, detail, errors = [] }: Problem): Response {
  if (status === 401) return new Response('Invalid routing key', { status: 400 });
  if (status === 400) {
    const message = 'Event object format is unrecognized';
    return json({ status: 'Unrecognized object', message, errors: ['JSON parse error', detail] }, 400);
  }
  if (status !== 422) return json({ status: 'error', message: detail, errors: [detail] }, status);
  const reasons = errors.map(({ message }) => message);
  return json({ status: 'invalid event', message: 'Event object is invalid', errors: reasons }, 400);
}

export function pagerDutyRoute(
  enqueue: (runtime: Runtime, request: CapturedRequest) => Promise<Enqueued>,
): (request: Request) => Promise<Response> {
  return protocolRoute(async ({ runtime, request }) => json(await enqueue(runtime, request), 202), refusal);
}
