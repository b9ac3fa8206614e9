import { z } from 'zod';
import { authorise, type Context } from '@/lib/access/context';
import { normaliseEvent } from '@/lib/events/normalise';
import { eventInputSchema, type NormalEvent } from '@/lib/events/schema';
import { API_SOURCE } from '@/lib/events/store';
import { invalid, parseInput } from '@/lib/platform/errors';
import { sha256 } from '@/lib/platform/secrets';
import { ingest } from './ingest';
import type { Receipt } from './receipt';

export const MOST_EVENTS = 1000;
const batchSchema = z.array(eventInputSchema);

function readEvents(body: unknown): NormalEvent[] {
  if (!Array.isArray(body)) return [normaliseEvent(parseInput(eventInputSchema, body))];
  if (body.length > MOST_EVENTS) {
    throw invalid({
      field: '',
      message: `A request may hold ${MOST_EVENTS} events, and this one holds ${body.length}.`,
    });
  }
  return parseInput(batchSchema, body).map(normaliseEvent);
}

/** Takes one event or an array of them, all or none. `chain` names the workflows whose runs sent them. */
export async function acceptEvents(
  context: Context,
  body: unknown,
  idempotencyKey?: string | null,
  chain: string[] = [],
): Promise<{ events: Receipt[] }> {
  const workspaceId = authorise(context, 'responder');
  const events = readEvents(body);
  const key = idempotencyKey?.trim();
  // Hashed, so that a key of any length fits the index.
  const idempotency = key ? { key: sha256(key), requestHash: sha256(JSON.stringify(events)) } : undefined;
  return {
    events: await ingest(context, workspaceId, {
      source: API_SOURCE,
      senderName: context.actor.name,
      events: chain.length > 0 ? events.map((event) => ({ ...event, chain })) : events,
      idempotency,
    }),
  };
}
