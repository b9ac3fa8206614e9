import type { Severity } from '@/lib/events/severity';
import { messageOf } from '@/lib/platform/errors';
import { asList, link, meaning } from '../lenient';
import { combined, found, ignored, notUnderstood, quote } from '../reading';
import { severityOf } from '../severity';
import type { Reading } from '../types';
import type { MAPPED_STATUSES, Mapping } from './schema';
import { compilePath, compileTemplate, createMeter, type Scope, type Template } from './template';

type MappedStatus = (typeof MAPPED_STATUSES)[number];
type Render = (template: string | undefined) => string | undefined;

const COMMON_WORDS = {
  firing:
    'firing alerting alarm alert triggered trigger open opened active problem down failed failure error critical warning',
  acknowledged: 'acknowledged acknowledge ack acked',
  resolved: 'resolved resolve ok up closed close recovered recovery cleared normal success succeeded passed',
  notice: 'notice',
};

const COMMON_STATUSES = Object.fromEntries(
  Object.entries(COMMON_WORDS).flatMap(([status, words]) =>
    words.split(' ').map((word) => [word, status as MappedStatus]),
  ),
);

/** The table's own row first, then its `*`, then what the word commonly means. */
function translate<To>(
  word: string,
  rows: { from: string; to: To }[] = [],
  common: To | undefined,
): To | undefined {
  const row = rows.find(({ from }) => from.toLowerCase() === word) ?? rows.find(({ from }) => from === '*');
  return row?.to ?? common;
}

function severityFor(mapping: Mapping, render: Render): Severity | undefined {
  const word = render(mapping.severity)?.toLowerCase() ?? '';
  return translate(word, mapping.severityValues, severityOf(word));
}

function mapAlert(mapping: Mapping, render: Render): Reading {
  const word = render(mapping.status)?.toLowerCase() ?? '';
  const status = mapping.status
    ? translate(word, mapping.statusValues, meaning(COMMON_STATUSES, word))
    : 'notice';
  if (!status) {
    return notUnderstood(
      word
        ? `The status ${quote(word)} has no row in the mapping.`
        : `The status, ${mapping.status}, came out empty.`,
    );
  }
  if (status === 'ignore') return ignored(`The mapping ignores the status ${quote(word)}.`);

  const title = render(mapping.title);
  const dedupKey = status === 'notice' ? undefined : (render(mapping.dedupKey) ?? title);
  if (!title && !dedupKey) return notUnderstood(`The title, ${mapping.title}, came out empty.`);
  const rendered = (name: string, template: string): [string, string][] => {
    const value = render(template);
    return value ? [[name, value]] : [];
  };
  return found({
    type: render(mapping.type),
    status: status === 'notice' ? undefined : status,
    // A later event needs only the key, and then shows under its alert's title.
    title: title ?? dedupKey,
    body: render(mapping.body),
    severity: severityFor(mapping, render),
    dedupKey,
    groupKey: dedupKey && render(mapping.groupKey),
    url: link(render(mapping.url)),
    labels: Object.fromEntries((mapping.labels ?? []).flatMap(({ name, value }) => rendered(name, value))),
    fields: (mapping.fields ?? [])
      .flatMap(({ label, value }) => rendered(label, value))
      .map(([label, value]) => ({ label, value })),
  });
}

/** Pure, and safe to run in a browser. It never throws, even on a mapping that is still being typed. */
export function applyMapping(mapping: Mapping, body: unknown): Reading {
  const spend = createMeter();
  const compiled = new Map<string, Template>();
  const render = (source: string | undefined, scope: Scope): string | undefined => {
    if (!source) return undefined;
    const template = compiled.get(source) ?? compileTemplate(source);
    compiled.set(source, template);
    return template(scope) || undefined;
  };
  try {
    const { alertsPath } = mapping;
    const alerts = alertsPath ? compilePath(alertsPath)({ item: body, body, spend }) : body;
    if (alertsPath && (typeof alerts !== 'object' || alerts === null)) {
      return notUnderstood(`There is no list of alerts at ${alertsPath}.`);
    }
    return combined(asList(alerts), (item) =>
      mapAlert(mapping, (source) => render(source, { item, body, spend })),
    );
  } catch (error) {
    return notUnderstood(messageOf(error));
  }
}
