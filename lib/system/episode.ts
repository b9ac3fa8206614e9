import { MINUTE } from '@/lib/platform/clock';
import type { Reading } from './readings';

export const DEGRADED_AFTER_MS = MINUTE;
export const RECOVERED_AFTER_MS = 5 * MINUTE;
/** An episode ends only well below the threshold, so that a reading which hovers at it makes one episode. */
const RECOVERED_BELOW = 0.8;
/** Nothing is known of a longer gap between readings, as while no worker ran. */
const LONGEST_GAP_MS = 2 * MINUTE;

export interface CheckState {
  checkedAt: Date;
  degradedAt: Date | null;
  changingSince: Date | null;
}

/** What one more reading makes of a check. */
export function advance(
  { checkedAt, degradedAt, changingSince }: CheckState,
  { value, threshold }: Pick<Reading, 'value' | 'threshold'>,
  now: Date,
): CheckState {
  const limit = threshold ?? Infinity;
  const speaksForChange = degradedAt ? value < limit * RECOVERED_BELOW : value > limit;
  if (!speaksForChange) return { checkedAt: now, degradedAt, changingSince: null };
  const since = changingSince && now.getTime() - checkedAt.getTime() <= LONGEST_GAP_MS ? changingSince : now;
  if (now.getTime() - since.getTime() < (degradedAt ? RECOVERED_AFTER_MS : DEGRADED_AFTER_MS))
    return { checkedAt: now, degradedAt, changingSince: since };
  return { checkedAt: now, degradedAt: degradedAt ? null : since, changingSince: null };
}
