import type { Finding, Findings } from '@/lib/events/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { oneLine } from '@/lib/platform/text';
import type { CardOptions } from './message';

const MOST_LISTED_AUTOMATICALLY = 25;
const REDACTED = '[redacted]';

export function redactSnippets(findings: Findings | null): Findings | null {
  if (!findings) return null;
  const items = findings.items.map((item) => (item.snippet ? { ...item, snippet: REDACTED } : item));
  return { ...findings, items };
}

export function selectFindings(findings: Findings | null, detail: CardOptions['detail']): Findings | null {
  if (!findings || detail === 'detail') return findings;
  return detail === 'auto' && findings.total <= MOST_LISTED_AUTOMATICALLY
    ? findings
    : { ...findings, items: [] };
}

/** "40 (3 critical, 37 warning)". Severities are counted only when every finding is at hand. */
export function countFindings({ total, items }: Findings): string {
  const tallies = SEVERITIES.toReversed().flatMap((severity) => {
    const count = items.filter((item) => item.severity === severity).length;
    return count > 0 ? [`${count} ${severity}`] : [];
  });
  const count = total.toLocaleString('en');
  return items.length === total && tallies.length > 0 ? `${count} (${tallies.join(', ')})` : count;
}

function describeFinding({ title, severity, location, snippet, url }: Finding): string {
  const heading = `• ${severity ? `[${severity}] ` : ''}${oneLine(title)}`;
  const details = [location, snippet, url].flatMap((part) => (part ? [`   ${oneLine(part)}`] : []));
  return [heading, ...details].join('\n');
}

export function listFindings({ total, items }: Findings): string {
  const lines = items.map(describeFinding);
  if (total > items.length) lines.push(`and ${(total - items.length).toLocaleString('en')} more`);
  return lines.join('\n');
}
