import { DAY, HOUR, MINUTE, SECOND } from '@/lib/platform/clock';

// Close together at first, so that a brief outage costs a page only seconds.
const GAPS_MS = [
  ...[1, 2, 3, 5, 8, 15, 30].map((seconds) => seconds * SECOND),
  ...[1, 2, 5, 10, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2].map((hours) => hours * HOUR),
];
const LONGEST_GAP_MS = 4 * HOUR;
const JITTER = 0.2;

export const RETRY_FOR_MS = DAY;

/** The wait after a message's `failures`th failure in a row. `random` is in [0, 1). */
export function retryGap(failures: number, random: number): number {
  return Math.round((GAPS_MS[failures - 1] ?? LONGEST_GAP_MS) * (1 + JITTER * random));
}

/** Leaves room for a probe's own timeout within the minute. */
const LONGEST_PROBE_GAP_MS = 45 * SECOND;

export function probeGap(pausedMs: number): number {
  return Math.min(Math.max(SECOND, Math.round(pausedMs / 2)), LONGEST_PROBE_GAP_MS);
}
