import { rowSet } from '@/lib/platform/db/row-set';
import { newId } from '@/lib/platform/ids';
import type { EventContent, EventOutcome, NormalEvent, StoredEvent } from './schema';

/** The `source` of events posted with an API key, and of those that Tocsin makes itself. */
export const API_SOURCE = 'api';
export const OWN_SOURCE = 'tocsin';
export const MONITOR_SOURCE = 'monitor';

export const EVENT_ROWS = rowSet<Omit<StoredEvent, 'chain'>>('events', {
  id: 'uuid',
  workspaceId: 'uuid',
  traceId: 'text',
  receivedAt: 'timestamptz',
  source: 'text',
  type: 'text',
  title: 'text',
  body: 'text',
  severity: 'severity',
  status: 'text',
  dedupKey: 'text',
  groupKey: 'text',
  labels: 'jsonb',
  fields: 'jsonb',
  url: 'text',
  findings: 'jsonb',
  enclosures: 'jsonb',
  shortened: 'jsonb',
  outcome: 'text',
  skipped: 'jsonb',
  incidentId: 'uuid',
});

export interface Arrival {
  workspaceId: string;
  source: string;
  receivedAt: Date;
}

/** Gives an event its id and its trace id, which has the W3C form of 32 hex digits. */
export function stampEvent(event: NormalEvent, arrival: Arrival, outcome: EventOutcome): StoredEvent {
  const id = newId();
  return {
    ...event,
    ...arrival,
    id,
    traceId: id.replaceAll('-', ''),
    outcome,
    skipped: null,
    incidentId: null,
  };
}

/** A notice in Tocsin's own words. */
export function ownNotice(
  content: Pick<EventContent, 'type' | 'title'> & Partial<EventContent>,
): NormalEvent {
  const defaults = {
    body: null,
    severity: 'info' as const,
    labels: {},
    fields: [],
    url: null,
    findings: null,
  };
  return { ...defaults, ...content, status: null, dedupKey: null, groupKey: null, shortened: null };
}

/** The content of a row from Prisma, which types JSON columns loosely. */
export function contentOf(row: Record<keyof EventContent, unknown>): EventContent {
  const { type, title, body, severity, labels, fields, url, findings } = row;
  return { type, title, body, severity, labels, fields, url, findings } as EventContent;
}

/** For readers of the console and the API: a snippet may be a leaked credential. */
export function withoutSnippets<Content extends EventContent>(content: Content): Content {
  const { findings } = content;
  if (!findings) return content;
  const items = findings.items.map((item) => (item.snippet ? { ...item, snippet: '[redacted]' } : item));
  return { ...content, findings: { ...findings, items } };
}
