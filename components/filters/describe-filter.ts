import type { Severity } from '@/lib/events/severity';
import type { Filter } from '@/lib/routing/filter-schema';

export const MINIMUM_SEVERITY_WORDS: Record<Severity, string> = {
  info: 'Info and above',
  warning: 'Warning and above',
  critical: 'Critical only',
};

/** One line, for a row in a list. */
export function describeFilter({ minSeverity, types = [], labels = [] }: Filter): string {
  const parts = [
    minSeverity && MINIMUM_SEVERITY_WORDS[minSeverity],
    types.join(', '),
    ...labels.map(({ name, op, value }) => `${name}${op}${value || '""'}`),
  ];
  return parts.filter(Boolean).join(' · ') || 'Every event';
}
