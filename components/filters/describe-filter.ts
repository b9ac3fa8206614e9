import { describeWeeklyHours } from '@/components/common/weekly-hours-editor';
import type { Severity } from '@/lib/events/severity';
import type { Filter, TimeWindow } from '@/lib/routing/filter-schema';
import { toWindowValues } from './window-values';

export const MINIMUM_SEVERITY_WORDS: Record<Severity, string> = {
  info: 'Info and above',
  warning: 'Warning and above',
  critical: 'Critical only',
};

/** "Outside Mon to Fri, 09:00 to 17:00 (Europe/Paris)". Empty for a window that is always open. */
export function describeWindow(window: TimeWindow | undefined): string {
  if (!window || window.kind === 'always') return '';
  const hours = `${describeWeeklyHours(toWindowValues(window))} (${window.timeZone})`;
  const when = window.kind === 'after-hours' ? `Outside ${hours.replace('Every', 'every')}` : hours;
  return window.outside === 'hold' ? `${when}, held until then` : when;
}

/** One line, for a row in a list. */
export function describeFilter({ minSeverity, types = [], labels = [], window }: Filter): string {
  const parts = [
    minSeverity && MINIMUM_SEVERITY_WORDS[minSeverity],
    types.join(', '),
    ...labels.map(({ name, op, value }) => `${name}${op}${value || '""'}`),
    describeWindow(window),
  ];
  return parts.filter(Boolean).join(' · ') || 'Every event';
}
