import type { EventStatus } from '@/lib/events/schema';
import { at, fieldsOf, keyOf, labelsOfTags, marks, meaning, text, textRecord, word } from './lenient';
import { found, ignored, notUnderstood, quote } from './reading';
import { urlStep } from './setup';
import { severityOfPriority } from './severity';
import type { Reading, SourceKind } from './types';
import { SHARED_SECRET } from './verify';

const STATUSES: Record<string, EventStatus> = {
  create: 'firing',
  unacknowledge: 'firing',
  acknowledge: 'acknowledged',
  close: 'resolved',
  delete: 'resolved',
};

function readAction(body: unknown): Reading {
  const action = text(body, 'action');
  if (!action) return notUnderstood('The body has no “action”.');
  const status = meaning(STATUSES, word(body, 'action'));
  if (!status) return ignored(`The action ${quote(action)} does not change an alert’s state.`);
  const alert = at(body, 'alert');
  const id = text(alert, 'alertId', 'alias', 'tinyId');
  if (!id) return notUnderstood('The body has no “alert.alertId”.');

  const [entity, priority, tinyId] = ['entity', 'priority', 'tinyId'].map((name) => text(alert, name));
  return found({
    type: 'opsgenie.alert',
    status,
    dedupKey: keyOf('opsgenie', id),
    title: text(alert, 'message') ?? `Opsgenie alert ${tinyId ?? id}`,
    body: text(alert, 'description'),
    severity: severityOfPriority(priority) ?? 'warning',
    labels: { ...labelsOfTags(at(alert, 'tags')), ...textRecord({ entity, priority }) },
    fields: [
      ...fieldsOf({ Alert: tinyId && `#${tinyId}`, Source: text(alert, 'source') }),
      ...fieldsOf(at(alert, 'details')),
    ],
  });
}

export const opsgenie: SourceKind = {
  id: 'opsgenie',
  name: 'Opsgenie webhook',
  summary: 'Follows Opsgenie’s alerts as they are created, acknowledged and closed.',
  ...SHARED_SECRET,
  detect: ({ body }) =>
    marks(body, 'alert.alertId', 'alert.tinyId') >= 1 && marks(body, 'action', 'integrationId') >= 1,
  parse: ({ body }) => readAction(body),
  setup: ({ url }) => [
    urlStep('Under Settings → Integrations, add a Webhook integration with this URL.', url),
    {
      text: 'Tick “Add Alert Description to Payload” and “Add Alert Details to Payload”, and turn the integration on.',
    },
  ],
};
