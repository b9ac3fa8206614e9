import type { Pace } from '@/lib/channels/kinds/types';
import { later } from '@/lib/platform/clock';

// A token bucket kept as one time, `fullAt`, so that every worker can share it through one column.

function debtMs(fullAt: Date | null, now: Date): number {
  return Math.max(0, (fullAt?.getTime() ?? 0) - now.getTime());
}

export function allowedNow({ intervalMs, burst }: Pace, fullAt: Date | null, now: Date): number {
  return Math.max(0, burst - Math.ceil(debtMs(fullAt, now) / intervalMs));
}

/** The new `fullAt` after `count` sends. */
export function spend({ intervalMs }: Pace, fullAt: Date | null, now: Date, count: number): Date {
  return later(now, debtMs(fullAt, now) + Math.ceil(count * intervalMs));
}

export function nextAllowedAt({ intervalMs, burst }: Pace, fullAt: Date): Date {
  return later(fullAt, -Math.floor((burst - 1) * intervalMs));
}
