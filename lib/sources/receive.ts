import { AppError, isAppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { sha256 } from '@/lib/platform/secrets';
import { bodyText, parseText, queryText } from './body-text';
import { text as textAt } from './kinds/lenient';
import { findSourceKind } from './kinds/registry';
import type { CapturedRequest } from './request-log';
import { settleRuns } from './runs';
import { conclude, type Ingested, ingestReading, SWITCHED_OFF, type Taken } from './take-events';
import type { IntakeSource } from './token';
import { type ReadEvent, understand, type Understood } from './understand';
import { verifySender } from './verify';

const DELIVERY_HEADERS = ['idempotency-key', 'x-webhook-id', 'x-github-delivery', 'webhook-id'];

export interface Incoming {
  method: string;
  headers: Headers;
  /** Without its `?`. It stands for the body of a GET. */
  query: string;
  readBody(): Promise<{ sent: Uint8Array; bytes: Uint8Array }>;
}

/** With the body's hash, since some senders put the id of the webhook, not of the request, in these headers. */
function deliveryIdOf({ headers, text }: CapturedRequest, body: unknown): string | undefined {
  const messageId = textAt(body, 'TopicArn') && textAt(body, 'MessageId');
  if (messageId) return sha256(messageId);
  const id = DELIVERY_HEADERS.map((name) => headers.get(name)).find(Boolean);
  return id ? sha256(`${id}\n${text}`) : undefined;
}

function takenKeyOf({ status, dedupKey, title }: ReadEvent): string {
  return sha256(JSON.stringify([status, dedupKey ?? title])).slice(0, 16);
}

/** Commits the events that were understood. If some alerts were not, the request is still kept for a replay. */
export async function ingestUnderstood(
  runtime: Runtime,
  source: IntakeSource,
  { verdict, events: read }: Understood,
  deliveryId: string | undefined,
  takenBefore: string[] = [],
): Promise<Ingested> {
  const { format, reason } = verdict;
  if (!source.enabled)
    return { verdict: { format, outcome: 'ignored', reason: SWITCHED_OFF, deliveryId }, receipts: [] };
  if (verdict.outcome !== 'accepted')
    return { verdict: { ...verdict, deliveryId, takenKeys: takenBefore }, receipts: [] };

  const taken = new Set(takenBefore);
  const fresh = taken.size > 0 ? read.filter((event) => !taken.has(takenKeyOf(event))) : read;
  const events = await settleRuns(runtime, source, fresh);
  const stale = events.length < fresh.length ? 'A later run has already been reported.' : undefined;
  const ingested = await ingestReading(runtime, source, { format, events, deliveryId, reason: stale });
  if (!reason || ingested.verdict.outcome === 'repeated') return ingested;
  const takenKeys = [...takenBefore, ...fresh.map(takenKeyOf)];
  return { ...ingested, verdict: { ...ingested.verdict, outcome: 'unreadable', reason, takenKeys } };
}

/** Fills in the text of `captured` as soon as it is known, so that a refusal can be logged with it. */
async function take(
  runtime: Runtime,
  source: IntakeSource,
  incoming: Incoming,
  captured: CapturedRequest,
): Promise<Ingested> {
  const { headers, query } = incoming;
  const hasBody = incoming.method === 'POST' || incoming.method === 'PUT';
  const asked = Buffer.from(query);
  const raw = hasBody ? await incoming.readBody() : { sent: asked, bytes: asked };
  captured.text = hasBody ? await bodyText(raw.bytes, headers.get('content-type') ?? '') : queryText(query);
  // As from a browser, a link preview or a sender that checks the address.
  if (!captured.text)
    return { verdict: { outcome: 'ignored', reason: 'The request is empty.' }, receipts: [] };

  const parsed = parseText(captured.text);
  const sender = await verifySender(runtime, source, { headers, body: parsed.body }, raw);
  if (!sender.ok) throw new AppError(sender.temporary ? 'unavailable' : 'unauthenticated', sender.reason);
  const understood = understand(runtime, source, headers, parsed);
  return ingestUnderstood(runtime, source, understood, deliveryIdOf(captured, parsed.body));
}

/**
 * Takes a webhook, and resolves once its events, or the body that could not be understood, are committed.
 * `plainReply` is the text that the sender expects in place of JSON.
 */
export async function receive(
  runtime: Runtime,
  source: IntakeSource,
  incoming: Incoming,
): Promise<{ taken: Taken; plainReply?: string }> {
  const captured = { method: incoming.method, headers: incoming.headers, text: '' };
  const ingested = await take(runtime, source, incoming, captured).catch(async (error: unknown) => {
    if (isAppError(error))
      await conclude(runtime, source, captured, {
        verdict: { outcome: 'refused', reason: error.message },
        receipts: [],
      });
    throw error;
  });
  return {
    taken: await conclude(runtime, source, captured, ingested),
    plainReply: findSourceKind(ingested.verdict.format ?? source.kind)?.plainReply,
  };
}
