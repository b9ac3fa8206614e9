import type { Severity } from '@/lib/events/severity';
import { asText } from './lenient';

const WORDS: Record<Severity, string> = {
  critical:
    'critical crit page fatal error err high highest urgent emergency emerg disaster severe major blocker p0 p1 p2 sev0 sev1 sev2',
  warning: 'warning warn medium moderate average minor p3 sev3',
  info: 'info information informational notice low lowest none debug ok success notclassified p4 p5 sev4 sev5',
};

const SEVERITY_OF_WORD = new Map(
  Object.entries(WORDS).flatMap(([severity, words]) =>
    words.split(' ').map((word) => [word, severity as Severity] as const),
  ),
);

/** What the first known word among senders' words for severity or priority means, in any case. */
export function severityOf(...values: unknown[]): Severity | undefined {
  return values
    .map((value) => SEVERITY_OF_WORD.get((asText(value) ?? '').toLowerCase().replace(/[\s_-]/g, '')))
    .find(Boolean);
}

/** Like `severityOf`, where a bare number stands for P1 to P5. */
export function severityOfPriority(priority: unknown): Severity | undefined {
  return severityOf(priority, `p${asText(priority) ?? ''}`);
}
