import type { EventStatus } from '@/lib/events/schema';
import type { Severity } from '@/lib/events/severity';
import {
  at,
  fieldsOf,
  has,
  keyOf,
  labelsOfPairs,
  linkAt,
  list,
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
import type { Reading, SourceKind, SourceRequest } from './types';
import { signedWith } from './verify';

const LEVELS: Record<string, Severity> = { fatal: 'critical', info: 'info', debug: 'info' };
const ISSUE_STATUSES: Record<string, EventStatus> = {
  created: 'firing',
  unresolved: 'firing',
  resolved: 'resolved',
};
const METRIC_STATUSES: Record<string, EventStatus> = {
  critical: 'firing',
  warning: 'firing',
  resolved: 'resolved',
};

/** Other tags may name a user or hold an address with a token. */
const SAFE_TAGS = ['environment', 'release', 'server_name', 'logger'];

function tagsOf(event: unknown): Record<string, string> {
  const tags = list(event, 'tags').filter((tag) => SAFE_TAGS.includes(word(tag, '0', 'key')));
  return labelsOfPairs(tags.map((tag) => [word(tag, '0', 'key'), text(tag, '1', 'value')]));
}

interface Issue {
  status: EventStatus;
  id: string | undefined;
  url: string | undefined;
  /** An issue, or an event of one. */
  subject: unknown;
  rule?: string;
}

/** Issues, alerts on their events and the legacy plugin share a key, so resolving an issue ends any of them. */
function readIssue({ status, id: givenId, url, subject, rule }: Issue): Reading {
  const id = givenId ?? /\/issues\/(\d+)/.exec(url ?? '')?.[1];
  if (!id) return notUnderstood('The body does not say which issue it is about.');
  const level = word(subject, 'level', 'event.level');
  const project =
    text(subject, 'project.slug', 'project_slug') ??
    /\/projects\/[^/]+\/([^/]+)/.exec(text(subject, 'url') ?? '')?.[1] ??
    text(subject, 'project');
  const tags = tagsOf(at(subject, 'event') ?? subject);
  return found({
    type: 'sentry.issue',
    status,
    dedupKey: keyOf('sentry', id),
    title:
      text(subject, 'title', 'event.title', 'message', 'metadata.value', 'culprit') ?? `Sentry issue ${id}`,
    body: text(subject, 'culprit'),
    severity: meaning(LEVELS, level) ?? 'warning',
    labels: { ...tags, ...textRecord({ project, level }) },
    fields: fieldsOf({
      Issue: text(subject, 'shortId'),
      Rule: rule,
      'First seen': timeText(subject, 'firstSeen'),
    }),
    url,
  });
}

function readMetricAlert(action: string, data: unknown): Reading {
  const status = meaning(METRIC_STATUSES, action);
  if (!status) return ignored(`The action ${quote(action)} does not change a metric alert’s state.`);
  const rule = at(data, 'metric_alert.alert_rule');
  const id = text(rule, 'id') ?? text(data, 'metric_alert.id');
  if (!id) return notUnderstood('The metric alert has no “alert_rule.id”.');
  const project = texts(at(rule, 'projects') ?? at(data, 'metric_alert.projects')).join(',');
  const environment = text(rule, 'environment');
  return found({
    type: 'sentry.metric',
    status,
    dedupKey: keyOf('sentry', 'metric', id),
    title: text(rule, 'name') ?? text(data, 'description_title') ?? `Sentry metric alert ${id}`,
    body: text(data, 'description_text'),
    severity: action === 'critical' ? 'critical' : 'warning',
    labels: textRecord({ project, environment }),
    url: linkAt(data, 'web_url'),
  });
}

function isLegacy(body: unknown): boolean {
  return marks(body, 'culprit', 'triggering_rules', 'project_slug', 'project_name', 'event.event_id') >= 2;
}

function readHook({ headers, body }: SourceRequest): Reading {
  if (isLegacy(body)) {
    const rule = texts(at(body, 'triggering_rules')).join(', ');
    return readIssue({
      status: 'firing',
      id: text(body, 'id'),
      url: linkAt(body, 'url'),
      subject: body,
      rule,
    });
  }
  const [action, data] = [word(body, 'action', 'data.issue.status'), at(body, 'data')];
  if (!action || !data) return notUnderstood('The body needs an “action” and its “data”.');
  if (at(data, 'metric_alert')) return readMetricAlert(action, data);
  const [event, issue] = [at(data, 'event'), at(data, 'issue')];
  if (event && action === 'triggered') {
    const rule = text(data, 'triggered_rule');
    return readIssue({
      status: 'firing',
      id: text(event, 'issue_id'),
      url: linkAt(event, 'web_url'),
      subject: event,
      rule,
    });
  }
  const resource = headers.get('sentry-hook-resource') ?? (issue ? 'issue' : undefined);
  const status = resource === 'issue' && meaning(ISSUE_STATUSES, action);
  if (!status)
    return ignored(
      `The event ${quote(resource ? `${resource}.${action}` : action)} does not change an issue’s state.`,
    );
  return readIssue({
    status,
    id: text(issue, 'id'),
    url: linkAt(issue, 'web_url', 'permalink'),
    subject: issue,
  });
}

export const sentry: SourceKind = {
  id: 'sentry',
  name: 'Sentry',
  summary: 'Issues, issue alerts and metric alerts.',
  ...signedWith(
    { header: 'Sentry-Hook-Signature' },
    'The integration’s client secret. The legacy WebHooks plugin cannot sign.',
  ),
  detect: ({ headers, body }) =>
    headers.get('sentry-hook-resource') !== null ||
    has(body, 'installation.uuid') ||
    (has(body, 'action') &&
      marks(at(body, 'data'), 'issue.culprit', 'issue.shortId', 'triggered_rule', 'metric_alert') >= 1) ||
    isLegacy(body),
  parse: readHook,
  setup: ({ url }) => [
    urlStep(
      'Under Settings → Custom Integrations, create an internal integration with this webhook URL.',
      url,
    ),
    { text: 'Turn on “Alert Rule Action”, and add the integration as an action of your alert rules.' },
    {
      text: 'To open an incident for every new issue, and resolve it with the issue, allow reading issues and tick the “issue” webhook.',
    },
    { text: 'Copy its client secret into this source’s signing secret.' },
  ],
};
