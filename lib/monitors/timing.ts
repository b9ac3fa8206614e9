import { later, SECOND } from '@/lib/platform/clock';
import { sha256 } from '@/lib/platform/secrets';
import type { Probe } from './open';
import type { MonitorRecord } from './rows';

const CONFIRM_AFTER_MS = 10 * SECOND;

type Timed = Pick<MonitorRecord, 'id' | 'intervalSeconds'>;

/** Each monitor keeps a place in its interval that follows from its id, so many are spread out and none drifts. */
export function nextSlot({ id, intervalSeconds }: Timed, after: Date): Date {
  const intervalMs = intervalSeconds * SECOND;
  const place = Number.parseInt(sha256(id).slice(0, 12), 16) % intervalMs;
  return later(after, intervalMs - ((after.getTime() - place) % intervalMs));
}

/** The next check, or when silence becomes a failure. */
export function nextDue(
  monitor: Timed & Pick<MonitorRecord, 'suspectSince' | 'waitingSince'>,
  { reporting, config }: Probe,
  now: Date,
): Date {
  const { intervalSeconds, waitingSince: since } = monitor;
  if (reporting) return reporting.overdueAt({ config, intervalSeconds, since });
  if (!monitor.suspectSince) return nextSlot(monitor, now);
  return later(now, Math.min(CONFIRM_AFTER_MS, (intervalSeconds * SECOND) / 2));
}
