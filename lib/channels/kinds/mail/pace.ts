import { MINUTE } from '@/lib/platform/clock';
import { numberField } from '../settings';
import type { Pace } from '../types';

export const messagesPerMinuteField = numberField({
  label: 'Messages a minute',
  help: 'The average pace, 60 if empty. Raise it for bulk mail only as far as your provider allows.',
  min: 1,
  max: 6000,
  optional: true,
  advanced: true,
});

/** A slower pace has a smaller burst too, and a faster one a second's worth at least. */
export function chosenPace({ messagesPerMinute }: { messagesPerMinute?: number }, usual: Pace): Pace {
  if (!messagesPerMinute) return usual;
  const intervalMs = MINUTE / messagesPerMinute;
  const scaled = Math.floor(usual.burst * Math.min(1, usual.intervalMs / intervalMs));
  return { intervalMs, burst: Math.max(scaled, Math.ceil(messagesPerMinute / 60)) };
}
