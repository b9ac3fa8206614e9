import type { Severity } from '@/lib/events/severity';
import type { IncidentSnapshot } from './message';

export type Tone = Severity | 'acknowledged' | 'resolved';

/** Icons differ in shape as well as colour. */
export interface Badge {
  icon: string;
  word: string;
}

export const SEVERITY_BADGES: Record<Severity, Badge> = {
  info: { icon: 'ℹ️', word: 'Info' },
  warning: { icon: '⚠️', word: 'Warning' },
  critical: { icon: '🚨', word: 'Critical' },
};

export const STATE_BADGES: Record<IncidentSnapshot['status'], Badge> = {
  open: { icon: '🔔', word: 'Open' },
  acknowledged: { icon: '👀', word: 'Acknowledged' },
  resolved: { icon: '✅', word: 'Resolved' },
  closed: { icon: '✅', word: 'Closed' },
};

export const TONE_COLOURS: Record<Tone, string> = {
  info: '#2563eb',
  warning: '#d97706',
  critical: '#dc2626',
  acknowledged: '#7c3aed',
  resolved: '#16a34a',
};
