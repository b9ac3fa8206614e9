import { normaliseEvent } from '@/lib/events/normalise';
import type { NormalEvent } from '@/lib/events/schema';
import { invalid } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import {
  asText,
  at,
  link,
  linkAt,
  list,
  meaning,
  text,
  textRecord,
  timeText,
  word,
} from '../../kinds/lenient';
import { severityOf } from '../../kinds/severity';
import type { SourceEvent } from '../../kinds/types';
import { splitDetails } from '../details';

const STATUS_OF_ACTION = { trigger: 'firing', acknowledge: 'acknowledged', resolve: 'resolved' } as const;

/** In PagerDuty's own words, which some clients look for. */
export function refuse(...messages: string[]): never {
  throw invalid(...messages.map((message) => ({ field: '', message })));
}

/** Only the summary must hold text: clients fill the others from templates, which may come out blank. */
function requirePayload(body: unknown, ...names: string[]): void {
  if (!at(body, 'payload')) refuse("'payload' is missing or blank");
  const missing = names.filter((name) => at(body, `payload.${name}`) === undefined);
  if (!text(body, 'payload.summary')) missing.unshift('summary');
  if (missing.length > 0) refuse(...missing.map((name) => `'payload.${name}' is missing or blank`));
}

function readContent(body: unknown): SourceEvent {
  const payload = at(body, 'payload');
  const details = splitDetails(at(payload, 'custom_details'));
  const [first, ...others] = [
    ...list(body, 'links').map((item) => ({
      label: text(item, 'text') ?? 'Link',
      value: linkAt(item, 'href'),
    })),
    { label: text(body, 'client') ?? 'Client', value: link(at(body, 'client_url')) },
  ].filter(({ value }) => value);
  const images = list(body, 'images').map((item) => ({
    label: text(item, 'alt') ?? 'Image',
    value: linkAt(item, 'src'),
  }));
  const time = { label: 'Time', value: timeText(payload, 'timestamp') };
  const labels = ['source', 'component', 'group', 'class'].map((name) => [name, at(payload, name)] as const);
  return {
    title: text(payload, 'summary'),
    body: details.text,
    labels: textRecord(Object.fromEntries(labels)),
    fields: [...details.fields, time, ...others, ...images].filter(({ value }) => value),
    url: first?.value,
  };
}

/** An alert event, and the key to answer with: the sender's own, however long. */
export function readAlertEvent(body: unknown): { event: NormalEvent; dedupKey: string } {
  const action = word(body, 'event_action');
  const status = meaning(STATUS_OF_ACTION, action);
  if (!action) refuse("'event_action' is missing or blank");
  if (!status)
    refuse("'event_action' is invalid (must be one of the following: 'trigger', 'acknowledge' or 'resolve')");
  const given = asText(at(body, 'dedup_key'));
  if (status !== 'firing') {
    if (!given) refuse("'dedup_key' is missing or blank");
    return { event: normaliseEvent({ status, dedupKey: given }), dedupKey: given };
  }
  requirePayload(body, 'source', 'severity');
  const dedupKey = given ?? newId();
  const severity = severityOf(at(body, 'payload.severity'));
  return { event: normaliseEvent({ ...readContent(body), status, severity, dedupKey }), dedupKey };
}

/** A change is a notice, so it opens no incident. */
export function readChangeEvent(body: unknown): NormalEvent {
  requirePayload(body);
  return normaliseEvent({ ...readContent(body), type: 'change' });
}
