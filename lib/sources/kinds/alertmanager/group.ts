import { severityRank } from '@/lib/events/severity';
import { sha256 } from '@/lib/platform/secrets';
import { plural } from '@/lib/platform/text';
import {
  asTime,
  at,
  fieldsOf,
  joined,
  link,
  list,
  number,
  text,
  textRecord,
  timeText,
  word,
} from '../lenient';
import { combined, found, notUnderstood } from '../reading';
import { severityOf } from '../severity';
import type { Reading, SourceEvent } from '../types';
import { fingerprintOf } from './fingerprint';

const LONGEST_GROUP_KEY = 400;
const SHOWN_ELSEWHERE = /^(summary|title|description|message|runbook_url|__.*)$/;

/** Changes an event by what only one sender's alerts hold. */
export type Refine = (event: SourceEvent, alert: unknown) => SourceEvent;

function groupKeyOf(body: unknown): string | undefined {
  const labels = textRecord(at(body, 'groupLabels'));
  const key = text(body, 'groupKey') ?? (Object.keys(labels).length > 0 ? fingerprintOf(labels) : undefined);
  return key && key.length > LONGEST_GROUP_KEY ? sha256(key) : key;
}

function isResolved(alert: unknown, groupStatus: string): boolean {
  const status = word(alert, 'status', 'status.state') || groupStatus;
  return status ? status === 'resolved' : asTime(at(alert, 'endsAt')) !== undefined;
}

function readAlert(alert: unknown, groupStatus: string): SourceEvent | undefined {
  const labels = textRecord(at(alert, 'labels'));
  const annotations = textRecord(at(alert, 'annotations'));
  const summary = text(annotations, 'summary', 'title');
  const body = joined('\n\n', annotations.description, annotations.message);
  const identity = Object.keys(labels).length > 0 ? labels : annotations;
  const fingerprint = text(alert, 'fingerprint');
  if (!fingerprint && Object.keys(identity).length === 0) return undefined;
  const name = joined(' on ', text(labels, 'rulename', 'alertname'), labels.instance);
  return {
    status: isResolved(alert, groupStatus) ? 'resolved' : 'firing',
    dedupKey: fingerprint ?? fingerprintOf(identity),
    title: summary ?? name ?? body ?? 'Unnamed alert',
    body,
    severity:
      severityOf(labels.severity, labels.Severity, labels.priority, annotations.severity) ?? 'warning',
    labels: Object.fromEntries(Object.entries(labels).filter(([label]) => !label.startsWith('__'))),
    fields: fieldsOf({
      Started: timeText(alert, 'startsAt'),
      Runbook: link(annotations.runbook_url) ?? annotations.runbook_url,
      ...Object.fromEntries(Object.entries(annotations).filter(([label]) => !SHOWN_ELSEWHERE.test(label))),
    }),
    url: link(at(alert, 'generatorURL')),
  };
}

/**
 * The worst alert comes first and so names the incident. Resolves come last, or the incident would end
 * when one alert takes over from another.
 */
function urgency({ status, severity = 'warning' }: SourceEvent): number {
  return status === 'resolved' ? -1 : severityRank(severity);
}

/** Reads the body that Alertmanager and Grafana share. */
export function readGroup(body: unknown, type: string, refine: Refine = (event) => event): Reading {
  if (typeof (at(body, 'alerts') ?? '') !== 'object')
    return notUnderstood('The body has no list of “alerts”.');
  const [groupKey, groupStatus] = [groupKeyOf(body), word(body, 'status')];
  const home = link(at(body, 'externalURL'));
  const cut = number(body, 'truncatedAlerts') ?? 0;
  const leftOut = fieldsOf({ 'Left out by the sender': cut > 0 ? plural(cut, 'alert') : undefined });
  const read = (alert: unknown): Reading => {
    const event = readAlert(alert, groupStatus);
    if (!event) return notUnderstood('An alert has neither “labels” nor a “fingerprint”.');
    const fields = [...(event.fields ?? []), ...leftOut];
    return found(refine({ ...event, type, groupKey, fields, url: event.url ?? home }, alert));
  };
  const reading = combined(list(body, 'alerts'), read);
  if (reading.outcome === 'events') reading.events.sort((a, b) => urgency(b) - urgency(a));
  return reading;
}
