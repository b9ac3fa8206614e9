import { earliest } from '@/lib/routing/mute';
import type { SilenceView } from '@/lib/routing/noise-schema';
import { windowPhase } from '@/lib/routing/window';

export const SILENCE_GROUPS = ['Active', 'Upcoming', 'Recurring', 'Ended'] as const;

export interface StandingSilence extends SilenceView {
  group: (typeof SILENCE_GROUPS)[number];
  /** When it stops holding, next holds or ended. Null where there is no such time. */
  at: Date | null;
}

/** A recurring silence counts as active while it is inside its window. */
export function withStanding(silence: SilenceView, now: Date): StandingSilence {
  const { window } = silence.filter;
  const [start, end] = [new Date(silence.startsAt), silence.endsAt ? new Date(silence.endsAt) : null];
  if (end && (end <= now || end <= start)) return { ...silence, group: 'Ended', at: end };
  const { inside, until } = windowPhase(window, start > now ? start : now);
  if (inside && start <= now) return { ...silence, group: 'Active', at: earliest(until, end) };
  const next = inside ? start : until;
  return {
    ...silence,
    group: window && window.kind !== 'always' ? 'Recurring' : 'Upcoming',
    at: next && end && next >= end ? null : next,
  };
}
