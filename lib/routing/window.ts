import { describeTime, type Phase, phaseAt, WEEKDAYS } from '@/lib/platform/weekly-hours';
import type { TimeWindow } from './filter-schema';

const ALWAYS: Phase = { inside: true, until: null };

export function windowPhase(window: TimeWindow | undefined, at: Date): Phase {
  if (!window || window.kind === 'always') return ALWAYS;
  const { kind, timeZone, from = '09:00', to = '17:00' } = window;
  const days = window.days ?? WEEKDAYS.slice(0, kind === 'custom' ? 7 : 5);
  const { inside, until } = phaseAt({ days, from, to }, timeZone, at);
  return { inside: inside !== (kind === 'after-hours'), until };
}

/** Whether a window lets something through now, later, or not at all. */
export type Admission = { notBefore: Date | null } | { reason: string };

export function admission(window: TimeWindow | undefined, at: Date): Admission {
  const { inside, until } = windowPhase(window, at);
  if (inside || !window) return { notBefore: null };
  if (window.outside === 'hold' && until) return { notBefore: until };
  const opening = until ? `, which opens ${describeTime(until, window.timeZone)}` : '';
  return { reason: `It came outside the time window${opening}.` };
}
