import type { NormalEvent } from '@/lib/events/schema';
import { AppError } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import type { Runtime } from '@/lib/platform/runtime';
import { text } from '../../kinds/lenient';
import type { CapturedRequest } from '../../request-log';
import { takeEvents } from '../../take-events';
import { admit, parseBody } from '../admit';
import { readAlertEvent, readChangeEvent, refuse } from './read';

const KEY_LENGTH = 32;

export interface Enqueued {
  status: 'success';
  message: string;
  dedup_key?: string;
}

function enqueue<Read extends { event: NormalEvent }>(
  runtime: Runtime,
  request: CapturedRequest,
  read: (body: unknown) => Read,
): Promise<Read> {
  const body = parseBody(request);
  if (!isRecord(body)) throw new AppError('unreadable', 'The request body is not a JSON object.');
  const token = text(body, 'routing_key') ?? request.headers.get('x-routing-key')?.trim();
  if (!token) refuse("'routing_key' is missing or blank");
  if (token.length !== KEY_LENGTH)
    refuse(`Length of 'routing_key' is incorrect (should be ${KEY_LENGTH} characters)`);
  return admit({ runtime, request, format: 'pagerduty-events', token }, async ({ source, format }) => {
    const found = read(body);
    await takeEvents(runtime, source, request, { format, events: [found.event] });
    return found;
  });
}

export async function enqueueAlertEvent(runtime: Runtime, request: CapturedRequest): Promise<Enqueued> {
  const { dedupKey } = await enqueue(runtime, request, readAlertEvent);
  return { status: 'success', message: 'Event processed', dedup_key: dedupKey };
}

export async function enqueueChangeEvent(runtime: Runtime, request: CapturedRequest): Promise<Enqueued> {
  await enqueue(runtime, request, (body) => ({ event: readChangeEvent(body) }));
  return { status: 'success', message: 'Change event processed' };
}
