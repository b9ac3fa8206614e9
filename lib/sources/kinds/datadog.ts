import type { Severity } from '@/lib/events/severity';
import { isRecord } from '@/lib/platform/json';
import { at, joined, keyOf, labelsOfTags, linkAt, marks, text, textRecord, texts, word } from './lenient';
import { bounded } from './plain-text';
import { found, notUnderstood } from './reading';
import { jsonStep, urlStep } from './setup';
import { severityOf, severityOfPriority } from './severity';
import type { Reading, SourceEvent, SourceKind } from './types';
import { SHARED_SECRET } from './verify';

const TEMPLATE = {
  id: '$ID',
  title: '$EVENT_TITLE',
  body: '$EVENT_MSG',
  event_type: '$EVENT_TYPE',
  alert_id: '$ALERT_ID',
  alert_scope: '$ALERT_SCOPE',
  alert_cycle_key: '$ALERT_CYCLE_KEY',
  alert_transition: '$ALERT_TRANSITION',
  alert_type: '$ALERT_TYPE',
  alert_priority: '$ALERT_PRIORITY',
  hostname: '$HOSTNAME',
  tags: '$TAGS',
  link: '$LINK',
};

const UNFILLED = /^(\$[A-Z_]+|null)$/;
const TITLE_TAG =
  /\s*\[(?:(P\d)|(TEST)|((?:Re-)?(?:Triggered|Warn|No Data)|Renotify|Recovered)(?: on \{?([^\]}]*)\}?)?)\]/giy;

interface Heading {
  name: string;
  priority?: string;
  test?: string;
  transition?: string;
  scope?: string;
}

/** Datadog's default body says these only in its title: `[P1] [Triggered on {host:a}] Name`. */
function readHeading(title: string): Heading {
  const tags = [...title.matchAll(TITLE_TAG)];
  const [priority, test, transition, scope] = [1, 2, 3, 4].map(
    (part) => tags.find((tag) => tag[part])?.[part],
  );
  const name = title.slice(tags.reduce((length, [tag]) => length + tag.length, 0)).trim();
  return { name, priority, test, transition, scope };
}

/** Without the fences, graph, mention of the webhook and row of links that Datadog adds. */
function readMessage(message: string): string {
  return message
    .replaceAll('%%%', '')
    .replace(/\n- - -\s+\[\[[^]*/, '')
    .replace(/\[!\[[^[\]]*\]\([^()\s]*\)\]\([^()\s]*\)|@webhook-[\w.-]+/g, '')
    .replace(/\[([^[\]]*)\]\((http[^()\s]*)\)/g, '$1 ($2)')
    .replace(/(\r?\n){3,}/g, '\n\n')
    .trim();
}

function scopeOf(body: unknown, heading: Heading, monitorUrl: string | undefined): string {
  const given = texts(at(body, 'alert_scope') ?? at(body, 'scopes') ?? at(body, 'scope')).join(',');
  const scope = given || heading.scope || URL.parse(monitorUrl ?? '')?.searchParams.get('group') || '';
  return texts(scope.split(','))
    .filter((tag) => tag !== '*')
    .sort()
    .join(',');
}

function severityFor(transition: string, priority: string | undefined, alertType: string): Severity {
  const given = severityOfPriority(priority) ?? severityOf(alertType);
  // Kept below critical, so that crossing the alert threshold later raises the incident.
  if (transition.includes('warn')) return given === 'info' ? 'info' : 'warning';
  return given ?? (transition.includes('triggered') ? 'critical' : 'warning');
}

function readEvent(sent: unknown): Reading {
  const entries = Object.entries(isRecord(sent) ? sent : {});
  const body = Object.fromEntries(
    entries.filter(([, value]) => typeof value !== 'string' || !UNFILLED.test(value)),
  );
  const heading = readHeading(bounded(text(body, 'title', 'event_title', 'alert_title')));
  const message = bounded(text(body, 'body', 'event_msg', 'message', 'text'));
  const [monitorUrl, linkedId] = /https:\/\/[\w.-]{1,200}\/monitors[#/](\d+)[^\s)]*/.exec(message) ?? [];
  const monitor = text(body, 'alert_id', 'monitor_id') ?? linkedId;
  const name = heading.name || (monitor && `Datadog monitor ${monitor}`);
  if (!name)
    return notUnderstood(
      'The body has neither a “title” nor an “alert_id”. Use the template of the set-up steps.',
    );

  const scope = scopeOf(body, heading, monitorUrl);
  const priority = text(body, 'alert_priority') ?? heading.priority ?? text(body, 'severity');
  const alertType = word(body, 'alert_type');
  const transition =
    word(body, 'alert_transition', 'transition') || (heading.transition?.toLowerCase() ?? '');
  const event: SourceEvent = {
    title: joined(
      ' ',
      heading.test && '[TEST]',
      transition.includes('no data') && 'No data:',
      name,
      scope && !name.includes(scope) && `on ${scope}`,
    ),
    body: readMessage(message),
    labels: {
      ...labelsOfTags(body.tags),
      ...labelsOfTags(scope),
      ...textRecord({ host: body.hostname, priority }),
    },
    url: linkAt(body, 'link', 'url') ?? monitorUrl,
  };
  if (!transition && !(monitor && alertType)) {
    return found({ ...event, type: 'datadog.event', severity: severityOf(alertType) });
  }
  const identity = monitor ?? text(body, 'alert_cycle_key', 'aggreg_key') ?? name;
  return found({
    ...event,
    type: 'datadog.monitor',
    status: (transition ? transition.includes('recovered') : alertType === 'success') ? 'resolved' : 'firing',
    // A test has a key of its own, or its recovery would end a real alert.
    dedupKey: keyOf(heading.test ? 'datadog-test' : 'datadog', identity, scope),
    severity: severityFor(transition, priority, alertType),
  });
}

export const datadog: SourceKind = {
  id: 'datadog',
  name: 'Datadog',
  summary: 'Monitors, with one alert for each scope.',
  ...SHARED_SECRET,
  detect: ({ body }) =>
    marks(body, 'alert_transition', 'alert_cycle_key', 'aggreg_key') >= 1 ||
    (marks(body, 'event_type', 'org', 'last_updated', 'alert_type', 'alert_id') >= 2 &&
      marks(body, 'title', 'body') >= 1),
  parse: ({ body }) => readEvent(body),
  setup: ({ url }) => [
    urlStep('Under Integrations → Webhooks, add a webhook named tocsin with this URL.', url),
    jsonStep('Replace its payload with this template.', TEMPLATE),
    {
      text: 'Mention it in each monitor’s message, outside any {{#is_alert}} block so that recoveries come too.',
      snippet: { language: 'text', code: '@webhook-tocsin' },
    },
  ],
};
