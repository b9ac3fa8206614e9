import { type Severity, severityRank } from '@/lib/events/severity';
import { isRecord } from '@/lib/platform/json';
import { sha256 } from '@/lib/platform/secrets';
import { plural } from '@/lib/platform/text';
import {
  at,
  fieldsOf,
  has,
  joined,
  keyOf,
  link,
  list,
  marks,
  number,
  text,
  textRecord,
  word,
} from './lenient';
import { withoutUrlSecrets } from './plain-text';
import { found, notUnderstood } from './reading';
import { shellQuote } from './setup';
import type { Reading, SourceEvent, SourceKind } from './types';
import { SHARED_SECRET } from './verify';

type RatedFinding = NonNullable<SourceEvent['findings']>[number] & { severity: Severity };

function severityFor(validation: string): Severity {
  if (validation.startsWith('active')) return 'critical';
  return validation.startsWith('inactive') ? 'info' : 'warning';
}

/** The validation's response and the commands beside it may hold the secret, and are never read. */
function readFinding(item: unknown): RatedFinding {
  const snippet = text(item, 'finding.snippet');
  const line = text(item, 'finding.line');
  const path = withoutUrlSecrets(text(item, 'finding.path'));
  return {
    title: text(item, 'rule.name', 'rule.id') ?? 'Secret',
    severity: severityFor(word(item, 'finding.validation.status')),
    location: path && (line ? `${path}:${line}` : path),
    snippet: snippet === '<redacted>' ? undefined : snippet,
    url: link(at(item, 'finding.git_metadata.file.url')),
  };
}

/** Far more than an event keeps. The summary still gives the true count. */
const MOST_FINDINGS_READ = 10_000;

function count(summary: unknown, name: string): number {
  const given = Math.trunc(number(summary, name) ?? 0);
  return given > 0 && Number.isSafeInteger(given) ? given : 0;
}

function readScan(body: unknown): Reading {
  const summary = at(body, 'summary');
  const items = list(body, 'findings').slice(0, MOST_FINDINGS_READ).filter(isRecord);
  const findings = items.map(readFinding).sort((a, b) => severityRank(b.severity) - severityRank(a.severity));
  const rated = (severity: Severity): number =>
    findings.filter((finding) => finding.severity === severity).length;
  const active = Math.max(count(summary, 'active'), rated('critical'));
  const inactive = Math.max(count(summary, 'inactive'), rated('info'));
  // A large scan lists no findings, so only the summary can say that one was clean.
  const total = Math.max(count(summary, 'total'), count(summary, 'unknown'), active, inactive, items.length);
  if (total === 0 && number(summary, 'total') !== 0) return notUnderstood('The body has no “summary.total”.');

  const target = withoutUrlSecrets(text(summary, 'target'));
  const where = target ? ` in ${target}` : '';
  const reportUrl = link(at(summary, 'report_url'));
  const scan: SourceEvent = { labels: textRecord({ target }), url: reportUrl };
  if (total === 0) return found({ ...scan, type: 'kingfisher.clean', title: `No secrets found${where}` });

  const rules = list(summary, 'by_rule').flatMap(
    (rule) => joined(': ', text(rule, 'rule_id'), text(rule, 'count')) ?? [],
  );
  const fingerprints = items.map((item) => text(item, 'finding.fingerprint') ?? readFinding(item).location);
  const result = sha256(JSON.stringify([total, items.length > 0 ? fingerprints.sort() : rules.toSorted()]));
  return found({
    ...scan,
    type: 'kingfisher.findings',
    status: 'firing',
    // The same findings again are a repeat. Any others are news, even while an earlier incident is acknowledged.
    dedupKey: keyOf('kingfisher', target, result.slice(0, 16)),
    title: `${plural(total, 'secret')} found${where}${active > 0 ? `, ${active} active` : ''}`,
    body: rules.join('\n'),
    severity: active > 0 ? 'critical' : inactive === total ? 'info' : 'warning',
    fields: fieldsOf({
      Active: active,
      Inactive: inactive,
      'Not validated': Math.max(0, total - active - inactive),
    }),
    findings,
    findingCount: total,
    reportUrl,
  });
}

export const kingfisher: SourceKind = {
  id: 'kingfisher',
  name: 'Kingfisher',
  summary: 'Secrets found by a scan, as one incident with a list of findings.',
  ...SHARED_SECRET,
  detect: ({ body }) =>
    has(body, 'kingfisher_version') ||
    marks(body, 'summary.by_rule', 'findings_omitted', 'findings.0.finding') >= 2,
  parse: ({ body }) => readScan(body),
  setup: ({ url }) => [
    {
      text: 'Give the scan this address. Kingfisher needs https, except to the same machine, and cannot send a shared secret.',
      snippet: {
        language: 'shell',
        code: `kingfisher scan . --alert-format generic \\\n  --alert-webhook ${shellQuote(url)}`,
      },
    },
  ],
};
