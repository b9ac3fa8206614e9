import { eventInputSchema } from '@/lib/events/schema';
import { boundedFaults } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { has, text } from './lenient';
import { ignored, MOST_EVENTS, notUnderstood, tooMany } from './reading';
import { curlStep } from './setup';
import type { Reading, SourceEvent, SourceKind } from './types';
import { SHARED_SECRET } from './verify';

function isEvent(value: unknown): boolean {
  return isRecord(value) && (text(value, 'title') !== undefined || has(value, 'status', 'dedupKey'));
}

/** All or none, as in the API. */
function readEvents(body: unknown): Reading {
  const items: unknown[] = Array.isArray(body) ? body : [body];
  if (items.length === 0) return ignored('The list of events is empty.');
  if (items.length > MOST_EVENTS) return tooMany(items.length);
  const events: SourceEvent[] = [];
  for (const [index, item] of items.entries()) {
    const { data, error } = eventInputSchema.safeParse(item, boundedFaults(item));
    if (error) {
      const faults = error.issues.slice(0, 5).map(({ path, message }) => {
        const place = [...(Array.isArray(body) ? [index] : []), ...path].join('.');
        return place ? `${place}: ${message}` : message;
      });
      return notUnderstood(`${faults.join('; ')}.`);
    }
    events.push(data);
  }
  return { outcome: 'events', events };
}

export const tocsin: SourceKind = {
  id: 'tocsin',
  name: 'Tocsin event',
  summary: 'The event of the API, or a list of them, from your own scripts.',
  ...SHARED_SECRET,
  detect: ({ body }) => isEvent(Array.isArray(body) ? body[0] : body),
  parse: ({ body }) => readEvents(body),
  setup: ({ url }) => [
    curlStep('Post an event. Without a status it is a notice, and opens no incident.', url, {
      title: 'Disk almost full on db-1',
      status: 'firing',
      severity: 'critical',
      dedupKey: 'disk/db-1',
    }),
    curlStep('Resolve it by its key.', url, { status: 'resolved', dedupKey: 'disk/db-1' }),
  ],
};
