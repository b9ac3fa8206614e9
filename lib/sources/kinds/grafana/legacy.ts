import { at, fieldsOf, keyOf, linkAt, list, meaning, text, textRecord, word } from '../lenient';
import { found, ignored, notUnderstood, quote } from '../reading';
import { severityOf } from '../severity';
import type { Reading, SourceEvent } from '../types';

const STATUSES = { alerting: 'firing', no_data: 'firing', ok: 'resolved' } as const;
const TITLE_STATE = /^\[([\w ]{1,20})\] ?/;

export function readLegacy(body: unknown): Reading {
  const heading = text(body, 'title') ?? '';
  const name = text(body, 'ruleName') ?? (heading.replace(TITLE_STATE, '').trim() || undefined);
  const rule = text(body, 'ruleId') ?? name;
  const state = word(body, 'state') || TITLE_STATE.exec(heading)?.[1]?.toLowerCase().replace(' ', '_');
  if (!rule || !state) return notUnderstood('The body has neither “alerts” nor a rule with a “state”.');
  const status = meaning(STATUSES, state);
  if (!status) return ignored(`The state ${quote(state)} neither fires nor resolves an alert.`);

  const labels = textRecord(at(body, 'tags'));
  const title = name ?? `Grafana rule ${rule}`;
  const event: SourceEvent = {
    title: state === 'no_data' ? `No data: ${title}` : title,
    body: text(body, 'message'),
    labels,
    fields: list(body, 'evalMatches').flatMap((match) =>
      fieldsOf({ [text(match, 'metric') ?? 'Value']: text(match, 'value') }),
    ),
    url: linkAt(body, 'ruleUrl'),
  };
  if (name === 'Test notification') return found({ ...event, type: 'grafana.test' });
  return found({
    ...event,
    type: 'grafana.alert',
    status,
    // A rule's id is unique across organisations.
    dedupKey: keyOf('grafana', rule),
    severity: (state !== 'no_data' && severityOf(labels.severity)) || 'warning',
  });
}
