import type { z } from 'zod';
import { sha256 } from '@/lib/platform/secrets';
import { cutText, shorten, shortenToBytes, storableText } from '@/lib/platform/text';
import type { eventInputSchema, Field, Findings, NormalEvent } from './schema';

type ParsedEvent = z.output<typeof eventInputSchema>;

export const EVENT_LIMITS = {
  title: 1024,
  bodyBytes: 256 * 1024,
  type: 200,
  key: 512,
  items: 100,
  name: 200,
  value: 4096,
  url: 8192,
  findings: 200,
};

/** Cuts what is too long and keeps a note of each cut. */
class Trimmer {
  readonly notes = new Set<string>();

  text(text: string, limit: number, what: string): string {
    const clean = storableText(text).trim();
    if (clean.length > limit) this.notes.add(`${what} was shortened to ${limit} characters.`);
    return shorten(clean, limit);
  }

  list<Item>(items: Item[], limit: number, what: string): Item[] {
    if (items.length > limit) this.notes.add(`Only the first ${limit} of ${items.length} ${what} were kept.`);
    return items.slice(0, limit);
  }

  body(text: string): string {
    const clean = storableText(text).replaceAll('\r\n', '\n').trimEnd();
    const body = shortenToBytes(clean, EVENT_LIMITS.bodyBytes, '… (shortened)');
    if (body !== clean) this.notes.add('The body was shortened to 256 KiB.');
    return body;
  }

  link(text: string | undefined): string | null {
    if (!text?.trim()) return null;
    const url = URL.parse(text.trim());
    if (url && /^https?:$/.test(url.protocol) && url.href.length <= EVENT_LIMITS.url) return url.href;
    this.notes.add(
      `A link was left out, as it is not an http(s) address of at most ${EVENT_LIMITS.url} characters.`,
    );
    return null;
  }
}

/** A long key ends in its hash, so that it fits an index and still differs from every other. */
function normaliseKey(key: string | undefined): string | null {
  const clean = storableText(key ?? '').trim();
  if (clean.length <= EVENT_LIMITS.key) return clean || null;
  return `${cutText(clean, EVENT_LIMITS.key - 65)}#${sha256(clean)}`;
}

function normaliseFields(trim: Trimmer, fields: ParsedEvent['fields'] = [], what = 'field'): Field[] {
  return trim.list(fields, EVENT_LIMITS.items, `${what}s`).map(({ label, value = '' }) => ({
    label: trim.text(label, EVENT_LIMITS.name, `A ${what}’s name`),
    value: trim.text(value, EVENT_LIMITS.value, `A ${what}’s value`),
  }));
}

function normaliseLabels(trim: Trimmer, labels: ParsedEvent['labels'] = {}): Record<string, string> {
  const given = Object.entries(labels).flatMap(([label, value]) =>
    value === null ? [] : [{ label, value }],
  );
  return Object.fromEntries(normaliseFields(trim, given, 'label').map(({ label, value }) => [label, value]));
}

function normaliseFindings(
  trim: Trimmer,
  { findings, findingCount, reportUrl }: ParsedEvent,
): Findings | null {
  if (!findings && findingCount === undefined) return null;
  const part = (text: string): string => trim.text(text, EVENT_LIMITS.title, 'A finding’s text');
  return {
    total: Math.max(findingCount ?? 0, findings?.length ?? 0),
    items: trim.list(findings ?? [], EVENT_LIMITS.findings, 'findings').map((finding) => ({
      title: part(finding.title),
      severity: finding.severity,
      location: finding.location && part(finding.location),
      snippet: finding.snippet && part(finding.snippet),
      url: trim.link(finding.url) ?? undefined,
    })),
    reportUrl: trim.link(reportUrl),
  };
}

/** Fills in defaults and makes any text storable. It never refuses: an alert matters more than its form. */
export function normaliseEvent(event: ParsedEvent): NormalEvent {
  const trim = new Trimmer();
  const status = event.status ?? null;
  const dedupKey = normaliseKey(event.dedupKey);
  return {
    type: trim.text(event.type ?? '', EVENT_LIMITS.type, 'The type') || (status ? 'alert' : 'notice'),
    title: trim.text(event.title ?? '', EVENT_LIMITS.title, 'The title') || (dedupKey ?? ''),
    body: trim.body(event.body ?? '') || null,
    severity: event.severity ?? (status ? 'warning' : 'info'),
    status,
    dedupKey,
    groupKey: normaliseKey(event.groupKey),
    labels: normaliseLabels(trim, event.labels),
    fields: normaliseFields(trim, event.fields),
    url: trim.link(event.url),
    findings: normaliseFindings(trim, event),
    shortened: trim.notes.size > 0 ? [...trim.notes] : null,
  };
}
