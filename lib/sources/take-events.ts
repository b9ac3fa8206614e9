import { z } from 'zod';
import type { NormalEvent } from '@/lib/events/schema';
import { ingest } from '@/lib/ingest/ingest';
import { type Receipt, receiptSchema } from '@/lib/ingest/receipt';
import { isAppError } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { sha256 } from '@/lib/platform/secrets';
import { shorten } from '@/lib/platform/text';
import { redactText } from './redact';
import { type CapturedRequest, recordRequest, type Verdict } from './request-log';
import { type LoggedEvent, MOST_SHOWN_EVENTS, REQUEST_OUTCOMES } from './request-schema';
import type { IntakeSource } from './token';

const EVENTS_PER_TRANSACTION = 1000;
export const SWITCHED_OFF = 'The source is switched off.';

export interface Reading {
  /** The kind that the request was read as. */
  format: string;
  events: NormalEvent[];
  /** The sender's id for the request. A second request with the same one changes nothing. */
  deliveryId?: string;
  /** Why there are no events, or what was left out. */
  reason?: string;
}

export const takenSchema = z.object({
  requestId: z
    .string()
    .nullable()
    .describe('Null if the events were committed and the request could not be logged.'),
  outcome: z.enum(REQUEST_OUTCOMES),
  reason: z.string().optional(),
  events: z.array(receiptSchema).describe('One for each event that was taken in.'),
});

export type Taken = z.infer<typeof takenSchema>;

export interface Ingested {
  verdict: Verdict;
  receipts: Receipt[];
}

export function withSourceLabels(source: Pick<IntakeSource, 'labels'>, event: NormalEvent): NormalEvent {
  return { ...event, labels: { ...event.labels, ...(source.labels as Record<string, string>) } };
}

/** Answers with nothing if a request with this key was taken before. */
async function ingestOnce(
  runtime: Runtime,
  source: IntakeSource,
  events: NormalEvent[],
  key: string | undefined,
): Promise<Receipt[]> {
  // No two attempts share a hash, so that a retry always shows as a conflict, whatever its body.
  const idempotency = key ? { key: sha256(key), requestHash: newId() } : undefined;
  try {
    return await ingest(runtime, source.workspaceId, {
      source: source.id,
      senderName: source.name,
      events: events.map((event) => withSourceLabels(source, event)),
      idempotency,
    });
  } catch (error) {
    if (isAppError(error) && error.code === 'conflict') return [];
    throw error;
  }
}

export function logged({ id, outcome, incidentId }: Receipt, { title, status }: NormalEvent): LoggedEvent {
  return { id, title: shorten(redactText(title), 200), status, outcome, incidentId };
}

/** Commits a reading's events, a large one in parts so that it does not hold up the workspace. */
export async function ingestReading(
  runtime: Runtime,
  source: IntakeSource,
  { events, ...reading }: Reading,
): Promise<Ingested> {
  if (!source.enabled)
    return { verdict: { ...reading, outcome: 'ignored', reason: SWITCHED_OFF }, receipts: [] };
  if (events.length === 0) return { verdict: { ...reading, outcome: 'ignored' }, receipts: [] };

  const receipts: Receipt[] = [];
  const shown: LoggedEvent[] = [];
  for (let start = 0; start < events.length; start += EVENTS_PER_TRANSACTION) {
    const part = events.slice(start, start + EVENTS_PER_TRANSACTION);
    const key = reading.deliveryId && `source/${source.id}/${start}/${reading.deliveryId}`;
    const added = await ingestOnce(runtime, source, part, key);
    receipts.push(...added);
    const first = added.slice(0, MOST_SHOWN_EVENTS - shown.length);
    shown.push(...first.map((receipt, index) => logged(receipt, part[index] as NormalEvent)));
  }
  const verdict: Verdict =
    receipts.length > 0
      ? { ...reading, outcome: 'accepted', eventCount: receipts.length, events: shown }
      : { ...reading, outcome: 'repeated', reason: 'A request with this delivery id was already taken in.' };
  return { verdict, receipts };
}

/** Logs what became of a request. Only one that is kept for later fails with the log, so that it is sent again. */
export async function conclude(
  runtime: Runtime,
  source: IntakeSource,
  request: CapturedRequest,
  { verdict, receipts }: Ingested,
): Promise<Taken> {
  const requestId = await recordRequest(runtime, source, request, verdict).catch((error: unknown) => {
    if (verdict.outcome === 'unreadable' || verdict.outcome === 'unconfirmed') throw error;
    runtime.log.warn({ err: error, sourceId: source.id }, 'Could not log a request to a source');
    return null;
  });
  return { requestId, outcome: verdict.outcome, reason: verdict.reason, events: receipts };
}

/** Adds the source's labels, commits the events and logs the request. A source that is off only logs it. */
export async function takeEvents(
  runtime: Runtime,
  source: IntakeSource,
  request: CapturedRequest,
  reading: Reading,
): Promise<Taken> {
  return conclude(runtime, source, request, await ingestReading(runtime, source, reading));
}
