import type { EventStatus } from '@/lib/events/schema';
import {
  at,
  fieldsOf,
  has,
  keyOf,
  linkAt,
  list,
  marks,
  meaning,
  text,
  textRecord,
  texts,
  word,
} from './lenient';
import { combined, found, ignored, notUnderstood, quote } from './reading';
import { urlStep } from './setup';
import { severityOf } from './severity';
import type { Reading, SourceKind } from './types';
import { signedWith } from './verify';

/** Version 3's words, then those of versions 1 and 2. */
const STATUSES: Record<string, EventStatus> = {
  'incident.triggered': 'firing',
  'incident.reopened': 'firing',
  'incident.unacknowledged': 'firing',
  'incident.acknowledged': 'acknowledged',
  'incident.resolved': 'resolved',
  'incident.trigger': 'firing',
  'incident.unacknowledge': 'firing',
  'incident.acknowledge': 'acknowledged',
  'incident.resolve': 'resolved',
};

function readIncident(eventType: string, incident: unknown): Reading {
  if (!eventType) return notUnderstood('The body has no “event.event_type”.');
  if (eventType === 'pagey.ping') return ignored('A test from PagerDuty.');
  const status = meaning(STATUSES, eventType);
  if (!status) return ignored(`The event ${quote(eventType)} does not change an incident’s state.`);
  const url = linkAt(incident, 'html_url');
  const id = text(incident, 'id') ?? /\/incidents\/(\w+)/.exec(url ?? '')?.[1];
  if (!id) return notUnderstood('The incident has no “id”.');

  const service = text(incident, 'service.summary', 'service.name');
  const priority = text(incident, 'priority.summary', 'priority.name', 'priority');
  const urgency = word(incident, 'urgency');
  const number = text(incident, 'number', 'incident_number');
  return found({
    type: 'pagerduty.incident',
    status,
    dedupKey: keyOf('pagerduty', id),
    title:
      text(
        incident,
        'title',
        'trigger_summary_data.subject',
        'trigger_summary_data.description',
        'summary',
      ) ?? `PagerDuty incident ${number ?? id}`,
    severity: severityOf(priority) ?? (urgency === 'high' ? 'critical' : 'warning'),
    labels: textRecord({ service, priority, urgency }),
    fields: fieldsOf({
      Incident: number && `#${number}`,
      'Assigned to': texts(
        at(incident, 'assignees') ?? at(incident, 'assignments'),
        'summary',
        'assignee.summary',
      ).join(', '),
      Teams: texts(at(incident, 'teams'), 'summary').join(', '),
    }),
    url,
  });
}

function readEvent(event: unknown): Reading {
  const status = word(event, 'data.status');
  return readIncident(word(event, 'event_type') || (status && `incident.${status}`), at(event, 'data'));
}

function readOlderMessage(message: unknown): Reading {
  return readIncident(
    word(message, 'event', 'type'),
    at(message, 'incident') ?? at(message, 'data.incident'),
  );
}

export const pagerduty: SourceKind = {
  id: 'pagerduty',
  name: 'PagerDuty webhook',
  summary: 'Follows PagerDuty’s incidents as they are triggered, acknowledged and resolved.',
  ...signedWith(
    { header: 'X-PagerDuty-Signature', prefix: 'v1=' },
    'PagerDuty shows it once, when the subscription is made.',
  ),
  detect: ({ body }) =>
    marks(at(body, 'event'), 'event_type', 'resource_type', 'occurred_at', 'data') >= 3 ||
    /^(incident|pagey|service)\./.test(word(body, 'event.event_type', 'messages.0.event', 'messages.0.type')),
  parse: ({ body }) =>
    has(body, 'messages') ? combined(list(body, 'messages'), readOlderMessage) : readEvent(at(body, 'event')),
  setup: ({ url }) => [
    urlStep('Under Integrations → Generic Webhooks (v3), add a webhook with this URL.', url),
    { text: 'Subscribe to incident.triggered, .acknowledged, .unacknowledged, .reopened and .resolved.' },
    { text: 'Copy the secret that PagerDuty then shows into this source’s signing secret.' },
  ],
};
