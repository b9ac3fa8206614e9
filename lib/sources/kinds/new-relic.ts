import type { EventStatus } from '@/lib/events/schema';
import type { Severity } from '@/lib/events/severity';
import {
  at,
  fieldsOf,
  has,
  keyOf,
  linkAt,
  marks,
  meaning,
  text,
  textRecord,
  texts,
  timeText,
  word,
} from './lenient';
import { found, ignored, notUnderstood, quote } from './reading';
import { urlStep } from './setup';
import { severityOf } from './severity';
import type { Reading, SourceEvent, SourceKind } from './types';
import { SHARED_SECRET } from './verify';

const STATUSES: Record<string, EventStatus> = {
  created: 'firing',
  activated: 'firing',
  active: 'firing',
  open: 'firing',
  acknowledged: 'acknowledged',
  closed: 'resolved',
};

/** The default template shows an acknowledgement only as a person's action on an active issue. */
function isAcknowledged(body: unknown): boolean {
  const stated = word(body, 'isAcknowledged');
  return stated ? stated === 'true' : word(body, 'trigger') === 'user_action';
}

/** HIGH is New Relic's word for a warning threshold. */
function severityFor(priority: string): Severity {
  return priority === 'high' ? 'warning' : (severityOf(priority) ?? 'warning');
}

function readContent(body: unknown): SourceEvent {
  const names = (plural: string, single: string): string | undefined =>
    texts(at(body, plural) ?? at(body, single), 'name').join(', ') || undefined;
  const policy = names('alertPolicyNames', 'policy_name');
  const condition = names('alertConditionNames', 'condition_name');
  const entity = names('impactedEntities', 'targets');
  return {
    title: text(body, 'title', 'title.0') ?? condition ?? text(body, 'details') ?? 'New Relic issue',
    body: text(body, 'details', 'description'),
    labels: textRecord({ policy, condition, entity }),
    fields: fieldsOf({
      Started: timeText(body, 'createdAt'),
      Runbook: linkAt(body, 'runbook_url', 'runbookUrl'),
    }),
    url: linkAt(body, 'issueUrl', 'issuePageUrl', 'incident_url'),
  };
}

function readIssue(body: unknown): Reading {
  const content = readContent(body);
  const id = text(body, 'incident_id', 'issueId', 'id') ?? /\/issues\/([\w-]+)/.exec(content.url ?? '')?.[1];
  const state = word(body, 'state', 'current_state');
  if (!id || !state)
    return notUnderstood('The body needs an “id” and a “state”. Use New Relic’s default template.');
  if (id === '0' || state === 'test') return found({ ...content, type: 'new-relic.test' });
  const status = meaning(STATUSES, state);
  if (!status) return ignored(`The state ${quote(state)} neither fires nor resolves an alert.`);
  return found({
    ...content,
    type: 'new-relic.issue',
    status: status === 'firing' && isAcknowledged(body) ? 'acknowledged' : status,
    dedupKey: keyOf('new-relic', id),
    severity: severityFor(word(body, 'priority', 'severity')),
  });
}

export const newRelic: SourceKind = {
  id: 'new-relic',
  name: 'New Relic',
  summary: 'Issues from workflows, and incidents from legacy channels.',
  ...SHARED_SECRET,
  detect: ({ body }) =>
    marks(
      body,
      'issueUrl',
      'alertPolicyNames',
      'alertConditionNames',
      'impactedEntities',
      'totalIncidents',
    ) >= 2 ||
    has(body, 'issueUrl', 'state') ||
    marks(body, 'current_state', 'incident_id', 'condition_name', 'policy_name') >= 2,
  parse: ({ body }) => readIssue(body),
  setup: ({ url }) => [
    urlStep('Under Alerts → Destinations, add a Webhook destination with this endpoint.', url),
    { text: 'Under Alerts → Workflows, notify that destination and keep the default payload template.' },
    { text: 'Have the workflow notify when an issue is activated, acknowledged and closed.' },
  ],
};
