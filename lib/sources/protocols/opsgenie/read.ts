import { normaliseEvent } from '@/lib/events/normalise';
import type { NormalEvent } from '@/lib/events/schema';
import { invalid } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { at, fieldsOf, joined, labelsOfTags, text, textRecord, texts } from '../../kinds/lenient';
import { severityOfPriority } from '../../kinds/severity';

const WEB_ADDRESS = /^https?:\/\//i;

/** The text of a field that Opsgenie refuses to go without. */
export function required(body: unknown, field: 'message' | 'note'): string {
  const value = text(body, field);
  if (value) return value;
  throw invalid({ field, message: `${field === 'note' ? 'Note' : 'Message'} can not be empty.` });
}

/** Details are labels, since that is where Alertmanager puts its own. Who is told is Tocsin's to say, not `responders`'. */
export function readNewAlert(body: unknown): NormalEvent {
  const source = text(body, 'source');
  const url = source && WEB_ADDRESS.test(source) ? source : undefined;
  const details = at(body, 'details');
  return normaliseEvent({
    status: 'firing',
    title: required(body, 'message'),
    body: text(body, 'description'),
    dedupKey: text(body, 'alias'),
    // Alertmanager sends no priority unless it is told to, but its severity label is among the details.
    severity: severityOfPriority(
      text(body, 'priority') ?? (isRecord(details) ? details.severity : undefined),
    ),
    labels: {
      ...labelsOfTags(at(body, 'tags')),
      ...textRecord({ entity: at(body, 'entity') }),
      ...textRecord(details),
    },
    fields: fieldsOf({
      Priority: text(body, 'priority'),
      Source: url ? undefined : source,
      Responders: joined(', ', ...texts(at(body, 'responders'), 'name', 'username', 'id')),
      Note: text(body, 'note'),
    }),
    url,
  });
}
